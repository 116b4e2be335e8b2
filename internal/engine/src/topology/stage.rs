//! Names for the subdivisions between an input complex and Ch<sup>K</sup>.

use std::cmp::Ordering;

/// The subdivision reached when every process is past WOScan at `level` in `round`.
///
/// Rounds count from 1, and a round's levels run from the number of processes down to 1. Stages
/// are ordered in time, so a later stage is a finer subdivision.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Stage {
    /// The round under way: it subdivides Ch<sup>round − 1</sup>.
    pub round: usize,
    /// The simplices of that complex with at least this many vertices are subdivided.
    pub level: usize,
}

impl Stage {
    /// The input complex.
    pub const INPUT: Self = Self::after_round(0);

    /// Ch<sup>round</sup> of the input complex.
    pub const fn after_round(round: usize) -> Self {
        Self { round, level: 1 }
    }
}

impl Ord for Stage {
    fn cmp(&self, other: &Self) -> Ordering {
        self.round.cmp(&other.round).then(other.level.cmp(&self.level))
    }
}

impl PartialOrd for Stage {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
