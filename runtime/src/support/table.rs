//! Runs a machine that is too large to be emitted as code.

use core::cmp::Ordering;

use super::gather::gather_into;
use super::woscan::{Collect, MAX_READS, woscan_into};
use crate::{Registers, TestAndSet};

/// A machine as little-endian words of `WIDTH` bytes each.
///
/// A *step* is `2 * output` to return, or `2 * offset + 1` to go on with the node at that word
/// offset. The table opens with the first step of each entry. A node opens with its form:
///
/// | Form | Words that follow |
/// |---|---|
/// | 0 `UNTIL`, 1 `EXACTLY`, 2 `GATHER` | a register and the value to write; how many registers to read, and how many must be written; the step if they are not, and the step if they are but no row matches; how many rows there are; the registers to read; the rows |
/// | 3 `WRITE` | a register, the value to write, and the next step |
/// | 4 `READ` | a register; the step if it is empty, and the step if no row matches; how many rows there are; the rows |
/// | 5 `BIT` | a register to test and set; the step if that wins, and the step if not |
///
/// A row is a value for each register that is read, and then a step. Rows are sorted.
///
/// Steps only lead to earlier offsets and register values are only compared, so whatever the
/// registers hold, a run ends unless it waits.
#[derive(Debug)]
pub struct Table<const WIDTH: usize>(pub &'static [u8]);

const EXACTLY: usize = 1;
const GATHER: usize = 2;
const WRITE: usize = 3;
const READ: usize = 4;
const BIT: usize = 5;

impl<const WIDTH: usize> Table<WIDTH> {
    /// Runs from `entry`, and gives the number of the output.
    #[inline]
    pub fn run<R: Registers>(&self, registers: &R, entry: usize) -> Result<usize, R::Error> {
        self.run_from(registers, self.word(entry))
    }

    /// [`Self::run`], for a table with bits.
    #[inline]
    pub fn race<R: TestAndSet>(&self, registers: &R, entry: usize) -> Result<usize, R::Error> {
        let mut step = self.word(entry);
        while step % 2 == 1 {
            let node = step / 2;
            step = match self.word(node) {
                BIT if registers.test_and_set(self.word(node + 1))? => self.word(node + 2),
                BIT => self.word(node + 3),
                _ => self.node(registers, node)?,
            };
        }
        Ok(step / 2)
    }

    #[inline]
    pub(super) fn run_from<R: Registers>(
        &self,
        registers: &R,
        mut step: usize,
    ) -> Result<usize, R::Error> {
        while step % 2 == 1 {
            step = self.node(registers, step / 2)?;
        }
        Ok(step / 2)
    }

    /// Makes the reads and writes of one node, and gives the next step.
    #[inline]
    fn node<R: Registers>(&self, registers: &R, node: usize) -> Result<usize, R::Error> {
        let field = |at| self.word(node + at);
        let (form, own) = (field(0), (field(1), self.value(node + 2)));
        match form {
            WRITE => return registers.write(own.0, own.1).map(|()| field(3)),
            READ => {
                return Ok(match registers.read(field(1))? {
                    0 => field(2),
                    seen => self.search(node + 5, field(4), &[seen]).unwrap_or_else(|| field(3)),
                });
            }
            _ => {}
        }
        let (reads, needed, other) = (field(3), field(4), |at| field(8 + at));
        let mut room = [0; MAX_READS];
        let view = room.get_mut(..reads).unwrap_or_default();
        let collect =
            if form == EXACTLY { Collect::Exactly(needed) } else { Collect::Until(needed) };
        if form == GATHER {
            gather_into(registers, own, other, needed, view)?;
        } else if !woscan_into(registers, own, other, collect, view)? {
            return Ok(field(5));
        }
        Ok(self.search(node + 8 + reads, field(7), view).unwrap_or_else(|| field(6)))
    }

    /// The step of the row for `view`, among `rows` rows from the offset `first`.
    #[inline]
    pub(super) fn search(&self, first: usize, rows: usize, view: &[u32]) -> Option<usize> {
        let (mut low, mut high) = (0, rows);
        while low < high {
            let middle = (low + high) / 2;
            let row = first + middle * (view.len() + 1);
            let key = (0..view.len()).map(|at| self.value(row + at));
            match key.cmp(view.iter().copied()) {
                Ordering::Less => low = middle + 1,
                Ordering::Equal => return Some(self.word(row + view.len())),
                Ordering::Greater => high = middle,
            }
        }
        None
    }

    /// A word that counts or locates something, and so fits a `usize` of any width.
    #[inline]
    pub(super) fn word(&self, offset: usize) -> usize {
        self.value(offset) as usize
    }

    /// A word that goes into a register.
    #[inline]
    pub(super) fn value(&self, offset: usize) -> u32 {
        let bytes = self.0.get(offset * WIDTH..).and_then(<[u8]>::first_chunk::<WIDTH>);
        bytes.map_or(0, |bytes| bytes.iter().rfold(0, |word, &byte| word << 8 | u32::from(byte)))
    }
}
