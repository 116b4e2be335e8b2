//! A collect that reads every register, and waits while too few are written.

use crate::Registers;

/// Writes `value` to the register `own`, then gives what each of `others` holds, with 0 for the
/// absent, once at least `needed` of them are written.
#[inline]
pub fn gather<R: Registers, const N: usize>(
    registers: &R,
    own: (usize, u32),
    others: [usize; N],
    needed: usize,
) -> Result<[u32; N], R::Error> {
    let mut view = [0; N];
    gather_into(registers, own, |at| others.get(at).copied().unwrap_or(0), needed, &mut view)?;
    Ok(view)
}

/// [`gather`] of the registers `other(0..view.len())`, into a `view` of zeros.
///
/// Every pass is finished. The first must be, since a collect sees all that was written before its
/// own write.
#[inline(always)]
pub(super) fn gather_into<R: Registers>(
    registers: &R,
    (own, value): (usize, u32),
    other: impl Fn(usize) -> usize,
    needed: usize,
    view: &mut [u32],
) -> Result<(), R::Error> {
    registers.write(own, value)?;
    let mut found = 0;
    loop {
        for (at, seen) in view.iter_mut().enumerate() {
            if *seen == 0 {
                *seen = registers.read(other(at))?;
                found += usize::from(*seen != 0);
            }
        }
        if found >= needed {
            return Ok(());
        }
        registers.wait()?;
    }
}
