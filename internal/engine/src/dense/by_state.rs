//! A table over the states of one round.
//!
//! It has many element types, and a chain of iterators would be compiled anew for each of them and
//! for each closure. So the methods are plain loops.

use std::convert::Infallible;
use std::ops;

use super::{Index, ProcessId, StateId};

/// A `T` for each state of each process, after one round.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ByState<T>(Box<[Box<[T]>]>);

impl<T> ByState<T> {
    /// The table in which process `p` has the row `rows[p]`.
    pub fn new(rows: Vec<Vec<T>>) -> Self {
        let mut boxed = Vec::with_capacity(rows.len());
        for row in rows {
            boxed.push(row.into_boxed_slice());
        }
        Self(boxed.into_boxed_slice())
    }

    /// The entries of `process`, by state.
    pub fn of(&self, process: ProcessId) -> &[T] {
        &self.0[process.index()]
    }

    /// How many states there are, of all processes together.
    pub fn count(&self) -> usize {
        let mut count = 0;
        for row in &self.0 {
            count += row.len();
        }
        count
    }

    /// Every state, by process.
    pub fn states(&self) -> Vec<(ProcessId, StateId)> {
        let mut states = Vec::with_capacity(self.count());
        for process in 0..self.0.len() {
            for state in 0..self.0[process].len() {
                states.push((ProcessId::new(process), StateId::new(state)));
            }
        }
        states
    }

    /// A table over the same states, of what `change` makes of each entry.
    pub fn map<U>(&self, mut change: impl FnMut(&T) -> U) -> ByState<U> {
        let Ok(table) = self.try_map(|entry| Ok::<U, Infallible>(change(entry)));
        table
    }

    /// [`Self::map`], ending at the first error.
    pub fn try_map<U, E>(
        &self,
        mut change: impl FnMut(&T) -> Result<U, E>,
    ) -> Result<ByState<U>, E> {
        let mut rows = Vec::with_capacity(self.0.len());
        for row in &self.0 {
            let mut changed = Vec::with_capacity(row.len());
            for entry in row {
                changed.push(change(entry)?);
            }
            rows.push(changed.into_boxed_slice());
        }
        Ok(ByState(rows.into_boxed_slice()))
    }

    /// A table over the same states, with `value` throughout.
    pub fn filled<U: Clone>(&self, value: U) -> ByState<U> {
        let mut rows = Vec::with_capacity(self.0.len());
        for row in &self.0 {
            rows.push(vec![value.clone(); row.len()].into_boxed_slice());
        }
        ByState(rows.into_boxed_slice())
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
