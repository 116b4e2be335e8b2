//! The kinds of round.

use crate::dense::ProcessSet;

/// The ways in which a round can go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// An immediate snapshot: an ordered partition, in which each sees its block and those before.
    Snapshot,
    /// The writes come in some order, and each sees those before its own and any of the rest.
    Collect,
    /// The collects in which each sees at least `quorum` processes, itself included.
    Waiting {
        /// The processes less `crashes`.
        quorum: usize,
    },
    /// The immediate snapshots in which no two get the same view: the total orders.
    TestAndSet,
}

impl Kind {
    /// Each kind that `model` can name without `crashes`.
    pub const MODELS: [Self; 3] = [Self::Snapshot, Self::Collect, Self::TestAndSet];

    /// What `model = "..."` calls it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Snapshot => "immediate-snapshot",
            Self::Collect | Self::Waiting { .. } => "collect",
            Self::TestAndSet => "test-and-set",
        }
    }

    /// Whether such rounds solve just the tasks that reads and writes solve wait-free.
    pub fn is_wait_free_read_write(self) -> bool {
        matches!(self, Self::Snapshot | Self::Collect)
    }

    /// The fewest processes in a view.
    pub fn quorum(self) -> usize {
        match self {
            Self::Waiting { quorum } => quorum,
            Self::Snapshot | Self::Collect | Self::TestAndSet => 1,
        }
    }

    /// Whether a process may have to wait for another.
    pub fn waits(self) -> bool {
        self.quorum() > 1
    }

    /// Whether these processes are enough to be a view, and so to finish a round by themselves.
    pub fn allows(self, view: ProcessSet) -> bool {
        view.len() >= self.quorum()
    }
}
