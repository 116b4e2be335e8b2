//! Test-and-set from a chip's hardware spinlocks, such as the RP2040's.
//!
//! With no atomic swap, a `model = "test-and-set"` module has no `Protocol`, but it has `run_on`.

use core::convert::Infallible;
use core::sync::atomic::Ordering::SeqCst;
use core::sync::atomic::{AtomicU32, fence};

use iis_protocol::{Registers, TestAndSet};

include!("../../protocols/leader.rs");

static WORDS: [AtomicU32; leader::REGISTERS] = [const { AtomicU32::new(0) }; leader::REGISTERS];

/// The address of one spinlock for each register. Reading one takes it, and gives 0 if it was taken.
struct Spinlocks(*const u32);

impl Registers for Spinlocks {
    type Error = Infallible;

    fn write(&self, register: usize, value: u32) -> Result<(), Infallible> {
        WORDS[register].store(value, SeqCst);
        Ok(())
    }

    fn read(&self, register: usize) -> Result<u32, Infallible> {
        Ok(WORDS[register].load(SeqCst))
    }
}

impl TestAndSet for Spinlocks {
    fn test_and_set(&self, register: usize) -> Result<bool, Infallible> {
        fence(SeqCst);
        // SAFETY: the caller of `elect` has given a spinlock for each register.
        let taken = unsafe { self.0.add(register).read_volatile() };
        fence(SeqCst);
        Ok(taken != 0)
    }
}

/// Gives 1 to exactly one of up to four processes, and 0 to the others. Each id may call once.
///
/// # Safety
///
/// `spinlocks` is the address of `leader::REGISTERS` free spinlocks, which nothing else uses.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn elect(spinlocks: *const u32, id: usize) -> i32 {
    leader::run_on(&Spinlocks(spinlocks), id).map_or(-1, i32::from)
}
