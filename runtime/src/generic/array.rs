//! Arrays of write-once registers: all the shared memory that the algorithms use.

use core::iter;
use std::boxed::Box;
use std::sync::Arc;

use once_cell::race::OnceBox;

use crate::Error;

/// One register for each process: the paper's mem<sub>d</sub>.
///
/// The algorithms are written over this trait so that the tests can run them one access at a time.
pub(super) trait Array<T> {
    fn processes(&self) -> usize;

    /// Fails, and changes nothing, if `id` has no register or has written it.
    fn write(&self, id: usize, value: Arc<T>) -> Result<(), Error>;

    fn read(&self, id: usize) -> Option<Arc<T>>;
}

/// The registers of real threads.
///
/// A `OnceBox` is written in one atomic step. `once_cell::sync::OnceCell` is locked while it is
/// written, so a second writer would wait for ever on one that had stopped there.
pub(super) struct Cells<T>(Box<[OnceBox<Arc<T>>]>);

impl<T> Cells<T> {
    pub(super) fn new(processes: usize) -> Self {
        Self(iter::repeat_with(OnceBox::new).take(processes).collect())
    }

    /// The arrays of one immediate snapshot: one for each level.
    pub(super) fn levels(processes: usize) -> Box<[Self]> {
        iter::repeat_with(|| Self::new(processes)).take(processes).collect()
    }
}

impl<T> Array<T> for Cells<T> {
    fn processes(&self) -> usize {
        self.0.len()
    }

    fn write(&self, id: usize, value: Arc<T>) -> Result<(), Error> {
        let register = self.0.get(id).ok_or(Error::NoSuchProcess)?;
        register.set(Box::new(value)).map_err(|_| Error::AlreadyRan)
    }

    fn read(&self, id: usize) -> Option<Arc<T>> {
        self.0.get(id)?.get().cloned()
    }
}
