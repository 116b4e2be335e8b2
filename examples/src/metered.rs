//! Registers that count their accesses.

use std::cell::Cell;
use std::convert::Infallible;
use std::hash::{BuildHasher, RandomState};
use std::sync::atomic::{AtomicU32, Ordering::SeqCst};
use std::thread;

use iis_protocol::{Cost, Registers};

/// One process's use of shared words.
///
/// It yields the core before about one access in four, so that a few cores show many schedules.
pub struct Metered<'a> {
    words: &'a [AtomicU32],
    cost: Cell<Cost>,
    dice: RandomState,
}

impl<'a> Metered<'a> {
    /// Starts counting.
    pub fn new(words: &'a [AtomicU32]) -> Self {
        Self { words, cost: Cell::default(), dice: RandomState::new() }
    }

    /// The accesses so far.
    pub fn cost(&self) -> Cost {
        self.cost.get()
    }

    fn count(&self, cost: Cost) {
        self.cost.set(cost);
        if self.dice.hash_one(cost) < u64::MAX / 4 {
            thread::yield_now();
        }
    }
}

impl Registers for Metered<'_> {
    type Error = Infallible;

    fn write(&self, register: usize, value: u32) -> Result<(), Infallible> {
        self.count(Cost { writes: self.cost().writes + 1, ..self.cost() });
        self.words[register].store(value, SeqCst);
        Ok(())
    }

    fn read(&self, register: usize) -> Result<u32, Infallible> {
        self.count(Cost { reads: self.cost().reads + 1, ..self.cost() });
        Ok(self.words[register].load(SeqCst))
    }
}
