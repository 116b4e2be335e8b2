//! The paper's write and oblivious scan: one level of an immediate snapshot.

use crate::Registers;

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
#[inline(always)]
pub fn woscan<R: Registers, const N: usize>(
    registers: &R,
    (own, value): (usize, u32),
    others: [usize; N],
    collect: Collect,
) -> Result<Option<[u32; N]>, R::Error> {
    let mut view = [0; N];
    let filled = woscan_into(registers, (own, value), |at| others[at], collect, &mut view)?;
    Ok(filled.then_some(view))
}

/// [`woscan`] of the registers `other(0..view.len())`, into a zeroed `view`.
#[inline(always)]
pub(super) fn woscan_into<R: Registers>(
    registers: &R,
    (own, value): (usize, u32),
    other: impl Fn(usize) -> usize,
    collect: Collect,
    view: &mut [u32],
) -> Result<bool, R::Error> {
    registers.write(own, value)?;
    let (Collect::Exactly(needed) | Collect::Until(needed)) = collect;
    let count = view.len();
    let mut found = 0;
    for (at, seen) in view.iter_mut().enumerate() {
        let settled = found == needed || found + (count - at) < needed;
        if settled && matches!(collect, Collect::Until(_)) {
            break;
        }
        *seen = registers.read(other(at))?;
        found += usize::from(*seen != 0);
    }
    Ok(found == needed)
}
