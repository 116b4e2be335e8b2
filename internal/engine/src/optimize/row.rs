//! What the steps of the optimiser hand to one another about one slot.

use crate::dense::{Config, ProcessSet, StateId};
use crate::machine::Step;

/// A view that a process can leave the slot with.
pub(super) struct Row {
    pub view: Config<StateId>,
    /// Where it leads each process that can have it. States that take the same step are equal here.
    pub next: Config<StateId>,
}

/// What a state does in the slot, apart from its views. Only states of one plan may be merged.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Plan {
    pub reads: ProcessSet,
    /// What follows if it finds nobody, unless it would then wait.
    pub alone: Option<Step>,
}
