//! Drives a machine one access at a time, knowing only its `run_on` and its constants.
//!
//! `histories` learns what one process does after each sequence of answers, and holds it to the
//! promises that concern it alone. `traces` puts the processes together.

mod calls;
mod clock;
mod histories;
mod traces;

use core::cell::RefCell;
use std::string::String;

pub use self::histories::{Histories, Next, NodeId};
pub use self::traces::{Choice, End, Explorer};
use super::{Access, Halted, Intercepted};
use crate::{Cost, Error};

/// `run_on`, with numbers for its input and output.
pub type RunOn<'a> = &'a dyn Fn(&Intercepted<'_>, usize, usize) -> Result<usize, Error<Halted>>;

/// A machine, and what it promises.
#[derive(Clone, Copy)]
pub struct Machine<'a> {
    /// Its `run_on`.
    pub run_on: RunOn<'a>,
    /// Its `REGISTERS`.
    pub registers: usize,
    /// The most that a register of its `Protocol` holds.
    pub widest: u32,
    /// Its `COST`.
    pub cost: &'a [Cost],
    /// Its `crashes`, if it may wait.
    pub crashes: Option<usize>,
    /// If it is `resumable`, how many inputs there are to run again with.
    pub resumable: Option<usize>,
}

impl Machine<'_> {
    /// Runs process `id`, with `answer` for its registers.
    #[inline]
    pub fn run(
        &self,
        id: usize,
        input: usize,
        answer: &mut dyn FnMut(Access) -> Option<u32>,
    ) -> Result<usize, Error<Halted>> {
        (self.run_on)(&Intercepted(RefCell::new(answer)), id, input)
    }
}

/// How a promise was broken, as a sentence.
pub type Broken = String;

/// Numbers that look random, and are the same each time.
#[derive(Debug)]
pub struct Dice(pub u64);

impl Dice {
    /// The next number below `bound`.
    #[inline]
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(1);
        (self.0 >> 33) as usize % bound
    }
}
