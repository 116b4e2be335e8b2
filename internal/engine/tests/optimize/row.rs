//! The tests' own configurations, so that a fault in the compiler's cannot hide itself.

use std::fmt;

use iis_protocol_engine::dense::{Config, Index};

/// The most processes in a random definition.
pub const MOST: usize = 4;

/// A number for each of some processes.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Row(u64);

impl Row {
    pub fn get(self, id: usize) -> Option<usize> {
        usize::from((self.0 >> (16 * id)) as u16).checked_sub(1)
    }

    pub fn at(self, id: usize) -> usize {
        self.get(id).expect("the process is present")
    }

    /// The row in which `id` has `value`.
    pub fn with(self, id: usize, value: usize) -> Self {
        let lane = u16::try_from(value + 1).expect("the definition is small");
        Self(self.0 & !(0xFFFF << (16 * id)) | u64::from(lane) << (16 * id))
    }

    /// The row with the entries of `other` in place of its own.
    pub fn overlaid(self, other: Self) -> Self {
        other.entries().fold(self, |row, (id, value)| row.with(id, value))
    }

    pub fn entries(self) -> impl Iterator<Item = (usize, usize)> {
        (0..MOST).filter_map(move |id| Some((id, self.get(id)?)))
    }

    pub fn len(self) -> usize {
        self.entries().count()
    }

    /// The ids that are present, as a mask.
    pub fn ids(self) -> usize {
        self.entries().map(|(id, _)| 1 << id).sum()
    }

    /// The entries whose ids are in the mask `ids`.
    pub fn only(self, ids: usize) -> Self {
        self.entries().filter(|(id, _)| ids >> id & 1 == 1).collect()
    }

    pub fn map(self, mut change: impl FnMut(usize, usize) -> usize) -> Self {
        self.entries().map(|(id, value)| (id, change(id, value))).collect()
    }

    pub fn bits(self) -> u64 {
        self.0
    }
}

impl FromIterator<(usize, usize)> for Row {
    fn from_iter<I: IntoIterator<Item = (usize, usize)>>(entries: I) -> Self {
        entries.into_iter().fold(Self(0), |row, (id, value)| row.with(id, value))
    }
}

impl<T: Index> From<Config<T>> for Row {
    fn from(config: Config<T>) -> Self {
        config.iter().map(|(process, value)| (process.index(), value.index())).collect()
    }
}

impl fmt::Debug for Row {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.entries()).finish()
    }
}

/// The subsets of the mask `ids` that are not empty.
pub fn subsets(ids: usize) -> impl Iterator<Item = usize> {
    (1..=ids).filter(move |subset| subset & !ids == 0)
}
