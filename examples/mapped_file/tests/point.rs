//! The places at which a process can be interrupted.

use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;
use std::convert::Infallible;

use iis_protocol::Registers;

use crate::renaming::{COST, run_on};

/// What a process is about to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Point {
    Write(usize),
    Read(usize),
    Return,
}

impl Point {
    /// Every point in the machine of process `id`, found by giving its reads every answer.
    ///
    /// A register of this protocol holds 0 or 1.
    pub fn all(id: usize) -> BTreeSet<Self> {
        let probe = Probe { answers: Cell::new(0), points: RefCell::new([Self::Return].into()) };
        for answers in 0..1 << COST[id].reads {
            probe.answers.set(answers);
            run_on(&probe, id).unwrap();
        }
        probe.points.into_inner()
    }
}

/// Registers that note each access, and answer each read with the next bit of `answers`.
struct Probe {
    answers: Cell<u32>,
    points: RefCell<BTreeSet<Point>>,
}

impl Registers for Probe {
    type Error = Infallible;

    fn write(&self, register: usize, value: u32) -> Result<(), Infallible> {
        assert_eq!(value, 1, "the reads are not given every answer");
        self.points.borrow_mut().insert(Point::Write(register));
        Ok(())
    }

    fn read(&self, register: usize) -> Result<u32, Infallible> {
        self.points.borrow_mut().insert(Point::Read(register));
        Ok(self.answers.replace(self.answers.get() >> 1) & 1)
    }
}
