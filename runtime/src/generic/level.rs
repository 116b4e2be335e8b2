//! WScan and WOScan: one write, then one read of every register.

use core::fmt;
use core::sync::atomic::{Ordering, fence};
use std::sync::Arc;

use super::Snapshot;
use super::array::{Array, Cells};
use crate::Error;

/// One level of an immediate snapshot: a register for each process, to write and then scan.
///
/// A scan holds the caller's own value, and that of every call that happened before. Of any set of
/// processes that finish a scan, at least one sees the whole set. A scan is not atomic, so two
/// results need not contain one another: [`ImmediateSnapshot`](super::ImmediateSnapshot) adds that.
///
/// ```
/// use iis_protocol::generic::Level;
///
/// let level = Level::new(3, 2);
/// assert_eq!(level.woscan(0, "first")?, None);
/// assert!(level.woscan(2, "second")?.is_some_and(|seen| seen.ids().eq([0, 2])));
/// # Ok::<(), iis_protocol::Error>(())
/// ```
pub struct Level<T> {
    array: Cells<T>,
    level: usize,
}

impl<T> Level<T> {
    /// Empty registers for the ids `0..processes`, which `level` processes fill.
    ///
    /// The paper's d is `level - 1`. Only [`woscan`](Self::woscan) looks at it.
    ///
    /// ```
    /// let last = iis_protocol::generic::Level::new(3, 1);
    /// assert!(last.woscan(2, ())?.is_some());
    /// # Ok::<(), iis_protocol::Error>(())
    /// ```
    pub fn new(processes: usize, level: usize) -> Self {
        Self { array: Cells::new(processes), level }
    }

    /// WScan: writes `value` as process `id`, then returns all that it finds written.
    ///
    /// # Errors
    ///
    /// [`Error::NoSuchProcess`] if `id` is out of range, and [`Error::AlreadyRan`] if it has
    /// written here before, by either method.
    ///
    /// ```
    /// use iis_protocol::{Error, generic::Level};
    ///
    /// let level = Level::new(3, 3);
    /// level.wscan(1, 'b')?;
    /// assert!(level.wscan(0, 'a')?.values().eq(&['a', 'b']));
    /// assert_eq!(level.wscan(0, 'z'), Err(Error::AlreadyRan));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn wscan(&self, id: usize, value: T) -> Result<Snapshot<T>, Error> {
        wscan(&self.array, id, Arc::new(value))
    }

    /// WOScan: like [`wscan`](Self::wscan), but gives `None` unless it finds exactly as many values
    /// as fill this level.
    ///
    /// If just that many processes call it, they do not all get `None`.
    ///
    /// # Errors
    ///
    /// As for [`wscan`](Self::wscan).
    ///
    /// ```
    /// let level = iis_protocol::generic::Level::new(2, 2);
    /// assert!(level.woscan(0, 'a')?.is_none());
    /// assert!(level.woscan(1, 'b')?.is_some());
    /// # Ok::<(), iis_protocol::Error>(())
    /// ```
    pub fn woscan(&self, id: usize, value: T) -> Result<Option<Snapshot<T>>, Error> {
        woscan(&self.array, self.level, id, Arc::new(value))
    }
}

impl<T> fmt::Debug for Level<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Level")
            .field("processes", &self.array.processes())
            .field("level", &self.level)
            .finish_non_exhaustive()
    }
}

pub(super) fn wscan<T>(
    array: &impl Array<T>,
    id: usize,
    value: Arc<T>,
) -> Result<Snapshot<T>, Error> {
    array.write(id, value)?;
    // Of the processes that scan here, one must see them all. The register's release and acquire
    // publish a value, but would let two processes each miss the other's write. `SeqCst` fences are
    // totally ordered, and a read after one sees a write made before an earlier one. So the process
    // whose fence comes last sees the write of every process that passed its own.
    fence(Ordering::SeqCst);
    Ok(Snapshot::new((0..array.processes()).map(|other| array.read(other))))
}

pub(super) fn woscan<T>(
    array: &impl Array<T>,
    level: usize,
    id: usize,
    value: Arc<T>,
) -> Result<Option<Snapshot<T>>, Error> {
    let seen = wscan(array, id, value)?;
    Ok((seen.len() == level).then_some(seen))
}
