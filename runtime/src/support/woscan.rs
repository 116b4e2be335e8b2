//! The paper's write and oblivious scan: one level of an immediate snapshot.

use crate::Registers;

/// The most registers that one scan reads: one for each process.
pub(super) const MAX_READS: usize = 8;

/// Which registers a scan reads, and how many of them must be written for the level to be filled.
#[derive(Clone, Copy, Debug)]
pub enum Collect {
    /// Read them all, as the paper does; exactly this many must be written.
    Exactly(usize),
    /// Read until this many are found written, or too few are left for that.
    Until(usize),
}

/// Writes `value` to the register `own`, then scans `others`.
///
/// If the level is filled, gives what each of `others` holds, with 0 for the absent. If not, what
/// was seen is forgotten: that is what makes the scan oblivious.
// Inlining it into each scan of a debug build would only give rustc more to compile.
#[cfg_attr(not(debug_assertions), inline(always))]
#[cfg_attr(debug_assertions, inline)]
pub fn woscan<R: Registers, const N: usize>(
    registers: &R,
    (own, value): (usize, u32),
    others: [usize; N],
    collect: Collect,
) -> Result<Option<[u32; N]>, R::Error> {
    const { assert!(N <= MAX_READS) };
    registers.write(own, value)?;
    let (mut scan, mut view) = (Scan::new(collect, N), [0; N]);
    // A build for size does not unroll a loop, and then cannot fold the constants into it. That
    // makes the code much larger as well as slower.
    macro_rules! read_each {
        ($($at:literal)*) => {$(
            if const { $at < N } {
                view[$at] = scan.read(registers, others[$at])?;
            }
        )*};
    }
    read_each!(0 1 2 3 4 5 6 7);
    Ok(if scan.is_filled() { Some(view) } else { None })
}

/// [`woscan`] of the registers `other(0..view.len())`, into `view`.
#[inline(always)]
pub(super) fn woscan_into<R: Registers>(
    registers: &R,
    (own, value): (usize, u32),
    other: impl Fn(usize) -> usize,
    collect: Collect,
    view: &mut [u32],
) -> Result<bool, R::Error> {
    registers.write(own, value)?;
    let mut scan = Scan::new(collect, view.len());
    for (at, seen) in view.iter_mut().enumerate() {
        *seen = scan.read(registers, other(at))?;
    }
    Ok(scan.is_filled())
}

/// How far a scan has come.
struct Scan {
    needed: usize,
    stops_early: bool,
    found: usize,
    unread: usize,
}

impl Scan {
    #[inline(always)]
    fn new(collect: Collect, unread: usize) -> Self {
        let (Collect::Exactly(needed) | Collect::Until(needed)) = collect;
        Self { needed, stops_early: matches!(collect, Collect::Until(_)), found: 0, unread }
    }

    /// Reads the next register, or gives 0 if the scan has stopped.
    #[inline(always)]
    fn read<R: Registers>(&mut self, registers: &R, register: usize) -> Result<u32, R::Error> {
        if self.stops_early && (self.is_filled() || self.found + self.unread < self.needed) {
            return Ok(0);
        }
        let seen = registers.read(register)?;
        self.found += usize::from(seen != 0);
        self.unread -= 1;
        Ok(seen)
    }

    #[inline(always)]
    fn is_filled(&self) -> bool {
        self.found == self.needed
    }
}
