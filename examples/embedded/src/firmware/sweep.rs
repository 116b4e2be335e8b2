//! Interrupts one call after each of its instructions in turn.
//!
//! QEMU is told to let an instruction take a little more than one tick. So a delay that grows by a
//! tick at a time passes over none, which [`is_fine_enough`] confirms.

use core::arch::asm;
use core::sync::atomic::Ordering::SeqCst;
use core::sync::atomic::{AtomicBool, AtomicU8, AtomicUsize};

use super::board;

/// Runs `main` with `handler` at each point from before it to after it, and gives their number.
///
/// Each time, `memory` is zeroed and `before` runs first, and `after` runs last. The handler must
/// have come before the first write to `memory`, and between every two.
pub fn sweep(
    memory: &[AtomicU8],
    before: impl Fn(),
    (main, handler): (impl Fn(), impl Fn() + Sync),
    mut after: impl FnMut(),
) -> Result<u32, &'static str> {
    let written = || memory.iter().filter(|byte| byte.load(SeqCst) != 0).count();
    let mut last = None;
    for ticks in 1.. {
        memory.iter().for_each(|byte| byte.store(0, SeqCst));
        before();
        let most = last.map_or_else(written, |last| last + 1);
        let (found, returned, was_late) =
            (AtomicUsize::new(0), AtomicBool::new(false), AtomicBool::new(false));
        let main = || {
            // SAFETY: it does nothing, so that the shortest delay ends before `main` begins.
            unsafe { asm!("nop", "nop", "nop", "nop") };
            main();
            returned.store(true, SeqCst);
        };
        board::interrupted(ticks, main, &|| {
            found.store(written(), SeqCst);
            was_late.store(returned.load(SeqCst), SeqCst);
            handler();
        });
        after();
        if found.load(SeqCst) > most {
            return Err("a write went by with no interrupt before it");
        } else if was_late.load(SeqCst) {
            return Ok(ticks);
        }
        last = Some(found.load(SeqCst));
    }
    Err("the call does not end")
}

/// Whether a sweep comes between every two of 32 stores that have no instruction between them.
pub fn is_fine_enough() -> bool {
    let memory = [const { AtomicU8::new(0) }; 32];
    let stores = || {
        // SAFETY: each store is of one byte of `memory`, and so is atomic.
        unsafe {
            asm!(
                ".set offset, 0",
                ".rept 32",
                "strb {one}, [{memory}, #offset]",
                ".set offset, offset + 1",
                ".endr",
                one = in(reg) 1,
                memory = in(reg) memory.as_ptr(),
            );
        }
    };
    sweep(&memory, || {}, (stores, || {}), || {}).is_ok()
}
