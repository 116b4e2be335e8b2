//! The result of a scan.

use core::fmt;
use std::boxed::Box;
use std::sync::Arc;

/// The values that a process saw, by id, in ascending order.
///
/// It is the owned counterpart of [`View`](crate::View), for values that need not be `Copy` or even
/// `Clone`: they are shared with the other snapshots, and may outlive the object that was scanned.
///
/// ```
/// use iis_protocol::generic::ImmediateSnapshot;
///
/// let seen = ImmediateSnapshot::new(3).run(1, String::from("b"))?;
/// assert_eq!(format!("{seen:?}"), r#"{1: "b"}"#);
/// # Ok::<(), iis_protocol::Error>(())
/// ```
pub struct Snapshot<T> {
    slots: Box<[Option<Arc<T>>]>,
}

impl<T> Snapshot<T> {
    pub(super) fn new(slots: impl Iterator<Item = Option<Arc<T>>>) -> Self {
        Self { slots: slots.collect() }
    }

    /// How many processes were seen. A process sees itself, so this is at least 1.
    ///
    /// ```
    /// # let seen = iis_protocol::generic::ImmediateSnapshot::new(3).run(1, 'b').unwrap();
    /// assert_eq!(seen.len(), 1);
    /// ```
    #[expect(clippy::len_without_is_empty, reason = "a snapshot is never empty")]
    pub fn len(&self) -> usize {
        self.iter().count()
    }

    /// Whether process `id` was seen.
    ///
    /// ```
    /// # let seen = iis_protocol::generic::ImmediateSnapshot::new(3).run(1, 'b').unwrap();
    /// assert!(seen.contains(1) && !seen.contains(0) && !seen.contains(99));
    /// ```
    pub fn contains(&self, id: usize) -> bool {
        self.get(id).is_some()
    }

    /// The value of process `id`, if it was seen.
    ///
    /// ```
    /// # let seen = iis_protocol::generic::ImmediateSnapshot::new(3).run(1, 'b').unwrap();
    /// assert_eq!((seen.get(0), seen.get(1)), (None, Some(&'b')));
    /// ```
    pub fn get(&self, id: usize) -> Option<&T> {
        self.slots.get(id)?.as_deref()
    }

    /// The ids that were seen, ascending.
    ///
    /// ```
    /// # let seen = iis_protocol::generic::ImmediateSnapshot::new(3).run(1, 'b').unwrap();
    /// assert!(seen.ids().eq([1]));
    /// ```
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = usize> + Clone {
        self.iter().map(|(id, _)| id)
    }

    /// The values, in ascending order of id.
    ///
    /// ```
    /// # let seen = iis_protocol::generic::ImmediateSnapshot::new(3).run(1, 'b').unwrap();
    /// assert!(seen.values().eq(&['b']));
    /// ```
    pub fn values(&self) -> impl DoubleEndedIterator<Item = &T> + Clone {
        self.iter().map(|(_, value)| value)
    }

    /// Each id with its value, in ascending order of id.
    ///
    /// ```
    /// # let seen = iis_protocol::generic::ImmediateSnapshot::new(3).run(1, 'b').unwrap();
    /// assert!(seen.iter().eq([(1, &'b')]));
    /// ```
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (usize, &T)> + Clone {
        self.slots.iter().enumerate().filter_map(|(id, slot)| Some((id, slot.as_deref()?)))
    }
}

impl<T> Clone for Snapshot<T> {
    fn clone(&self) -> Self {
        Self { slots: self.slots.clone() }
    }
}

/// Snapshots are equal when they hold the same processes with equal values.
impl<T: PartialEq> PartialEq for Snapshot<T> {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other.iter())
    }
}

impl<T: Eq> Eq for Snapshot<T> {}

impl<T: fmt::Debug> fmt::Debug for Snapshot<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.iter()).finish()
    }
}
