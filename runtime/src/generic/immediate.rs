//! IS and IS′: the immediate snapshot of Borowsky and Gafni.
//!
//! A process goes down the levels until it sees one filled. At most ℓ processes reach level ℓ: if
//! ℓ + 1 scan the level above, one of them sees it filled and stops there. So a process that stops
//! at level ℓ has seen exactly those that ever reach it, and these sets shrink with the level.

use core::fmt;
use std::boxed::Box;
use std::sync::Arc;

use super::Snapshot;
use super::array::{Array, Cells};
use super::level::{woscan, wscan};
use crate::Error;

/// A one-shot immediate snapshot: each process writes a value and learns some of the others'.
///
/// It is as if the processes ran in groups, each group writing at once and then reading at once:
///
/// - a process sees itself;
/// - of any two snapshots, one contains the other;
/// - if `j` sees `i`, then `j` sees all that `i` sees.
///
/// The snapshots of a run are thus a simplex of the standard chromatic subdivision. For `n`
/// processes the object has `n`² registers, and a run takes at most `n` writes and `n`² reads.
///
/// ```
/// use iis_protocol::generic::ImmediateSnapshot;
///
/// let object = ImmediateSnapshot::new(3);
/// assert!(object.run(2, vec![2])?.ids().eq([2]));
/// assert_eq!(object.run(0, vec![0])?.get(2), Some(&vec![2]));
/// # Ok::<(), iis_protocol::Error>(())
/// ```
pub struct ImmediateSnapshot<T> {
    levels: Box<[Cells<T>]>,
}

impl<T> ImmediateSnapshot<T> {
    /// A fresh object for the ids `0..processes`.
    ///
    /// ```
    /// use iis_protocol::{Error, generic::ImmediateSnapshot};
    ///
    /// assert_eq!(ImmediateSnapshot::new(2).run(2, ()), Err(Error::NoSuchProcess));
    /// ```
    pub fn new(processes: usize) -> Self {
        Self { levels: Cells::levels(processes) }
    }

    /// IS, Algorithm 1: writes `value` as process `id`, and returns its snapshot.
    ///
    /// # Errors
    ///
    /// [`Error::NoSuchProcess`] if `id` is out of range, and [`Error::AlreadyRan`] if it has run
    /// here before, by either method.
    ///
    /// ```
    /// use iis_protocol::{Error, generic::ImmediateSnapshot};
    ///
    /// let object = ImmediateSnapshot::new(2);
    /// assert!(object.run(1, 'b')?.iter().eq([(1, &'b')]));
    /// assert_eq!(object.run(1, 'z'), Err(Error::AlreadyRan));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn run(&self, id: usize, value: T) -> Result<Snapshot<T>, Error> {
        is(&self.levels, id, &Arc::new(value))
    }

    /// IS′, Algorithm 2: [`run`](Self::run), written with WOScan in place of WScan.
    ///
    /// The two make the same accesses and give the same results, so processes may mix them.
    ///
    /// # Errors
    ///
    /// As for [`run`](Self::run).
    ///
    /// ```
    /// let object = iis_protocol::generic::ImmediateSnapshot::new(2);
    /// object.run(1, 'b')?;
    /// assert!(object.run_oblivious(0, 'a')?.values().eq(&['a', 'b']));
    /// # Ok::<(), iis_protocol::Error>(())
    /// ```
    pub fn run_oblivious(&self, id: usize, value: T) -> Result<Snapshot<T>, Error> {
        is_oblivious(&self.levels, id, &Arc::new(value))
    }
}

impl<T> fmt::Debug for ImmediateSnapshot<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ImmediateSnapshot")
            .field("processes", &self.levels.len())
            .finish_non_exhaustive()
    }
}

/// Algorithm 1. Level ℓ is `levels[ℓ - 1]`.
pub(super) fn is<T>(
    levels: &[impl Array<T>],
    id: usize,
    value: &Arc<T>,
) -> Result<Snapshot<T>, Error> {
    descend(levels, |array, level| {
        let seen = wscan(array, id, Arc::clone(value))?;
        Ok((seen.len() == level).then_some(seen))
    })
}

/// Algorithm 2. Level ℓ is `levels[ℓ - 1]`.
pub(super) fn is_oblivious<T>(
    levels: &[impl Array<T>],
    id: usize,
    value: &Arc<T>,
) -> Result<Snapshot<T>, Error> {
    descend(levels, |array, level| woscan(array, level, id, Arc::clone(value)))
}

/// Scans each level from the top, and returns the first snapshot that `scan` gives.
fn descend<A, T>(
    levels: &[A],
    scan: impl Fn(&A, usize) -> Result<Option<Snapshot<T>>, Error>,
) -> Result<Snapshot<T>, Error> {
    for (index, array) in levels.iter().enumerate().rev() {
        if let Some(seen) = scan(array, index + 1)? {
            return Ok(seen);
        }
    }
    // A process that reaches level 1 fills it alone, so there were no levels: no processes at all.
    Err(Error::NoSuchProcess)
}
