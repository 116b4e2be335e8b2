//! Runs a machine that is too large to be emitted as code.

use core::cmp::Ordering;

use super::woscan::{Collect, MAX_READS, woscan_into};
use crate::Registers;

/// A machine as little-endian words of `WIDTH` bytes each.
///
/// A *step* is `2 * output` to return, or `2 * offset + 1` to make the scan at that word offset.
/// The table opens with the first step of each entry. A scan is:
///
/// | Words | Meaning |
/// |---|---|
/// | 2 | the register to write, and its value |
/// | 3 | how many registers to read, how many must be written, and 1 to read them all regardless |
/// | 2 | the step if the level is not filled, and the step if it is but no row matches |
/// | 1 | how many rows there are |
/// | one for each read | the registers to read |
/// | the rows, sorted | a value for each read, then the step for that view |
///
/// Steps only lead to later levels and register values are only compared, so a run ends whatever
/// the registers hold.
#[derive(Debug)]
pub struct Table<const WIDTH: usize>(pub &'static [u8]);

impl<const WIDTH: usize> Table<WIDTH> {
    /// Runs from `entry`, and gives the number of the output.
    #[inline]
    pub fn run<R: Registers>(&self, registers: &R, entry: usize) -> Result<usize, R::Error> {
        let mut step = self.word(entry);
        while step % 2 == 1 {
            step = self.scan(registers, step / 2)?;
        }
        Ok(step / 2)
    }

    #[inline]
    fn scan<R: Registers>(&self, registers: &R, scan: usize) -> Result<usize, R::Error> {
        let field = |at| self.word(scan + at);
        let (own, value, reads, needed) = (field(0), field(1) as u32, field(2), field(3));
        let collect = if field(4) == 1 { Collect::Exactly(needed) } else { Collect::Until(needed) };
        let view = &mut [0; MAX_READS][..reads.min(MAX_READS)];
        if !woscan_into(registers, (own, value), |at| field(8 + at), collect, view)? {
            return Ok(field(5));
        }
        Ok(self.search(scan + 8 + reads, field(7), view).unwrap_or_else(|| field(6)))
    }

    /// The step of the row for `view`, among `rows` rows from the offset `first`.
    #[inline]
    fn search(&self, first: usize, rows: usize, view: &[u32]) -> Option<usize> {
        let (mut low, mut high) = (0, rows);
        while low < high {
            let middle = (low + high) / 2;
            let row = first + middle * (view.len() + 1);
            let key = (0..view.len()).map(|at| self.word(row + at) as u32);
            match key.cmp(view.iter().copied()) {
                Ordering::Less => low = middle + 1,
                Ordering::Equal => return Some(self.word(row + view.len())),
                Ordering::Greater => high = middle,
            }
        }
        None
    }

    #[inline]
    fn word(&self, offset: usize) -> usize {
        let bytes = self.0.get(offset * WIDTH..).and_then(<[u8]>::first_chunk::<WIDTH>);
        bytes.map_or(0, |bytes| bytes.iter().rfold(0, |word, &byte| word << 8 | usize::from(byte)))
    }
}
