//! Drives a machine one access at a time, knowing only its `run_on` and its constants.
//!
//! `histories` learns what one process does after each sequence of answers, and holds it to the
//! promises that concern it alone. `traces` puts the processes together.

mod calls;
mod clock;
mod histories;
mod machine;
mod order;
mod traces;

pub use self::histories::{Histories, Next, NodeId};
pub use self::machine::{Access, Cost, Machine, Refusal, RunOn};
pub use self::traces::{Choice, End, Explorer};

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
