//! A trace in progress, with the order that its answers force on its writes.

use super::NodeId;
use super::clock::Clock;
use crate::{Ids, MOST};

/// A register.
#[derive(Clone, Copy, Default)]
pub(super) struct Cell {
    pub value: u32,
    /// Who wrote it, and how many writes that process had then made.
    pub write: (usize, u16),
    /// What must come before the write, and once it is made the write itself.
    pub clock: Clock,
    /// Whether a read found it empty with no choice offered.
    pub is_given_up: bool,
}

/// A run in progress.
#[derive(Clone)]
pub(super) struct Trace {
    pub nodes: [Option<NodeId>; MOST],
    pub clocks: [Clock; MOST],
    pub cells: Vec<Cell>,
    /// Those that stand still until the register of their next access is written.
    pub standing: Ids,
    pub stopped: Ids,
    /// How many more may stop while the rest must still return, if they must.
    pub spare: Option<usize>,
}

/// Each access gives its answer.
impl Trace {
    #[inline]
    pub fn write(&mut self, id: usize, register: usize, value: u32) -> u32 {
        let cell = &mut self.cells.as_mut_slice()[register];
        let clock = self.clocks[id].join(cell.clock).tick(id);
        *cell = Cell { value, write: (id, clock.writes(id)), clock, is_given_up: false };
        self.clocks[id] = clock;
        0
    }

    #[inline]
    pub fn see(&mut self, id: usize, register: usize) -> u32 {
        let Cell { value, clock, .. } = self.cells.as_slice()[register];
        self.clocks[id] = self.clocks[id].join(clock);
        self.standing = self.standing.but(Ids::only(id));
        value
    }

    /// Puts all that is before the read before the write, and so before all that is after that.
    #[inline]
    pub fn miss(&mut self, id: usize, register: usize) -> u32 {
        let (before, cell) = (self.clocks[id], &mut self.cells.as_mut_slice()[register]);
        if cell.value == 0 {
            cell.clock = cell.clock.join(before);
            return 0;
        }
        let (writer, count) = cell.write;
        let (mut cells, mut clocks) = (self.cells.as_mut_slice(), self.clocks.as_mut_slice());
        while let [Cell { clock, .. }, rest @ ..] = cells {
            if clock.writes(writer) >= count {
                *clock = clock.join(before);
            }
            cells = rest;
        }
        while let [clock, rest @ ..] = clocks {
            if clock.writes(writer) >= count {
                *clock = clock.join(before);
            }
            clocks = rest;
        }
        0
    }
}
