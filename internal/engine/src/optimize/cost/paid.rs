//! What processes have paid, and the most that they can have paid to get somewhere.

use crate::dense::{Config, ConfigSet, Index, ProcessId, ProcessSet, ScanId};
use crate::machine::Cost;

/// 1 in each lane.
const ONES: u128 = u128::MAX / 0xFFFF;

/// The accesses of each process so far, in lanes of 16 bits whose top bit stays clear.
#[derive(Clone, Copy)]
pub(super) struct Paid {
    writes: u128,
    reads: u128,
}

impl Paid {
    pub const NOTHING: Self = Self { writes: 0, reads: 0 };

    pub fn of(self, process: ProcessId) -> Cost {
        let lane = |lanes: u128| usize::from((lanes >> (16 * process.index())) as u16);
        Cost { writes: lane(self.writes), reads: lane(self.reads) }
    }

    /// With one more scan by `process`, of this many reads.
    pub fn and_scan(self, process: ProcessId, reads: usize) -> Self {
        let one = 1 << (16 * process.index());
        Self { writes: self.writes + one, reads: self.reads + one * reads as u128 }
    }

    /// With one more test-and-set by each of `processes`.
    pub fn and_bit(self, processes: ProcessSet) -> Self {
        Self { writes: self.writes + (processes.lanes() & ONES), ..self }
    }

    /// The reads here for `processes`, and all else from `rest`.
    pub fn for_only(self, processes: ProcessSet, rest: Self) -> Self {
        let lanes = processes.lanes();
        Self { reads: self.reads & lanes | rest.reads & !lanes, ..rest }
    }

    /// The greater in each lane.
    pub fn max(self, other: Self) -> Self {
        fn lanewise(a: u128, b: u128) -> u128 {
            const TOPS: u128 = ONES * 0x8000;
            // A lane keeps its top bit through the subtraction where a is at least b.
            let at_least = ((a | TOPS) - b) & TOPS;
            let from_a = at_least - (at_least >> 15);
            a & from_a | b & !from_a
        }
        Self {
            writes: lanewise(self.writes, other.writes),
            reads: lanewise(self.reads, other.reads),
        }
    }
}

/// Configurations, each with the most that each process has paid on a way to it.
#[derive(Default)]
pub(super) struct Tally {
    configs: ConfigSet<ScanId>,
    most: Vec<Paid>,
}

impl Tally {
    pub fn add(&mut self, config: Config<ScanId>, paid: Paid) {
        match self.most.get_mut(self.configs.insert(config)) {
            Some(most) => *most = most.max(paid),
            None => self.most.push(paid),
        }
    }

    pub fn entries(&self) -> impl Iterator<Item = (Config<ScanId>, Paid)> {
        self.configs.iter().copied().zip(self.most.iter().copied())
    }
}
