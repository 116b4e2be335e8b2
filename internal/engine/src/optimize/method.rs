//! The accesses that make a round.

use crate::explore::Model;
use crate::iterators::CollectVec;
use crate::round::Kind;

/// How a round is run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Method {
    /// Down the levels of the paper. Leaving a contested level takes its bit too.
    Levels { contested: bool },
    /// One write, and reads until at least `quorum` are seen.
    Collect { quorum: usize },
    /// Bits alone.
    Race,
}

impl Method {
    /// For each round of `model`, a method that always works.
    pub fn of_each(model: &Model) -> Vec<Self> {
        let method = |kind| match kind {
            Kind::Snapshot => Self::Levels { contested: false },
            Kind::TestAndSet => Self::Levels { contested: true },
            Kind::Collect | Kind::Waiting { .. } => Self::Collect { quorum: kind.quorum() },
            // To step 1, which alone asks, sending is as writing once.
            Kind::Messages { .. } => Self::Collect { quorum: 1 },
        };
        model.rounds.iter().map(|round| method(round.kind)).collect_vec()
    }

    /// Whether a process can return in the middle of the round, and be missed from the rest of it.
    pub fn has_levels(self) -> bool {
        matches!(self, Self::Levels { .. })
    }
}
