//! A table over the states of one round.

use std::ops;

use super::{Index, ProcessId, StateId};

/// A `T` for each state of each process, after one round.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ByState<T>(Box<[Box<[T]>]>);

impl<T> ByState<T> {
    /// The table in which process `p` has the row `rows[p]`.
    pub fn new(rows: Vec<Vec<T>>) -> Self {
        Self(rows.into_iter().map(Vec::into_boxed_slice).collect())
    }

    /// The entries of `process`, by state.
    pub fn of(&self, process: ProcessId) -> &[T] {
        &self.0[process.index()]
    }

    /// How many states there are, of all processes together.
    pub fn count(&self) -> usize {
        self.0.iter().map(|row| row.len()).sum()
    }

    /// Every state, by process.
    pub fn states(&self) -> Vec<(ProcessId, StateId)> {
        let mut states = Vec::with_capacity(self.count());
        for (process, row) in self.0.iter().enumerate() {
            states.extend((0..row.len()).map(|s| (ProcessId::new(process), StateId::new(s))));
        }
        states
    }

    /// A table over the same states, of what `change` makes of each entry.
    pub fn map<U>(&self, mut change: impl FnMut(&T) -> U) -> ByState<U> {
        ByState(self.0.iter().map(|row| row.iter().map(&mut change).collect()).collect())
    }

    /// [`Self::map`], ending at the first error.
    pub fn try_map<U, E>(
        &self,
        mut change: impl FnMut(&T) -> Result<U, E>,
    ) -> Result<ByState<U>, E> {
        let rows = self.0.iter().map(|row| row.iter().map(&mut change).collect());
        rows.collect::<Result<_, E>>().map(ByState)
    }

    /// A table over the same states, with `value` throughout.
    pub fn filled<U: Clone>(&self, value: U) -> ByState<U> {
        ByState(self.0.iter().map(|row| vec![value.clone(); row.len()].into()).collect())
    }
}

impl<T> ops::Index<(ProcessId, StateId)> for ByState<T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, (process, state): (ProcessId, StateId)) -> &T {
        &self.0[process.index()][state.index()]
    }
}

impl<T> ops::IndexMut<(ProcessId, StateId)> for ByState<T> {
    #[inline(always)]
    fn index_mut(&mut self, (process, state): (ProcessId, StateId)) -> &mut T {
        &mut self.0[process.index()][state.index()]
    }
}
