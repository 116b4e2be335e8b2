//! What the examples share: racing threads, counting accesses and tallying outcomes.

mod metered;
mod names;
mod race;
mod tally;

pub use metered::Metered;
pub use names::assert_renamed;
pub use race::race;
pub use tally::Tally;

include!(concat!(env!("OUT_DIR"), "/at_each_level.rs"));

/// How many times an example runs its protocol.
pub const TRIALS: usize = 500;
