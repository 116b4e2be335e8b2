//! The kinds of round, and the ways in which each can go.
//!
//! In every kind, a view is a face of the configuration that the round starts from, and any face
//! that is large enough can be one. The kinds differ only in which views occur together. So the
//! other stages are written once, over [`Kind::run`] and [`Way`].

mod collect;
mod snapshot;
mod way;

pub use snapshot::Exit;
pub use way::Way;

use crate::budget::{Budget, Halt};
use crate::dense::{Config, ConfigSet, ProcessSet, StateId};
use crate::limits;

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

    /// Whether a round is one write and a read of each other process, whether or not it waits.
    pub fn is_collect(self) -> bool {
        matches!(self, Self::Collect | Self::Waiting { .. })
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

    /// The most processes that may have the same view.
    pub fn largest_block(self) -> usize {
        if self == Self::TestAndSet { 1 } else { limits::PROCESSES }
    }

    /// All that `configs` can become in a round in which nobody crashes, where `exit` says what
    /// each view leads to.
    pub fn run(
        self,
        configs: &[Config<StateId>],
        exit: &mut dyn FnMut(Config<StateId>) -> Exit,
        budget: &mut Budget,
    ) -> Result<ConfigSet<StateId>, Halt> {
        match self {
            Self::Snapshot => snapshot::subdivide(configs, false, exit, budget),
            Self::TestAndSet => snapshot::subdivide(configs, true, exit, budget),
            Self::Collect | Self::Waiting { .. } => {
                let next = &mut |view| match exit(view) {
                    Exit::Seen(next) => next,
                    Exit::Returned(_) => unreachable!("a collect has no level to return at"),
                };
                collect::collect(configs, self.quorum(), next, budget)
            }
        }
    }
}
