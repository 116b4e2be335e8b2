//! One function for each fault that `.ci/embedded` looks for, to show that it finds them.

use core::arch::asm;
use core::ffi::c_int;
use core::sync::atomic::AtomicU8;
use core::sync::atomic::Ordering::{Acquire, Release};

static FLAGS: [AtomicU8; 2] = [const { AtomicU8::new(0) }; 2];

unsafe extern "C" {
    /// What a compiler calls for a read-modify-write that the chip does not have.
    fn __atomic_exchange_1(byte: *mut u8, value: u8, order: c_int) -> u8;
}

#[unsafe(no_mangle)]
extern "C" fn fault_helper() -> u8 {
    // SAFETY: the byte is a static, and every access to it is atomic.
    unsafe { __atomic_exchange_1(FLAGS[0].as_ptr(), 1, 0) }
}

#[unsafe(no_mangle)]
extern "C" fn fault_masking() {
    // SAFETY: disabling interrupts touches no memory and no general register.
    unsafe {
        #[cfg(target_arch = "arm")]
        asm!("cpsid i");
        #[cfg(target_arch = "riscv32")]
        asm!("csrci mstatus, 8");
    }
}

#[unsafe(no_mangle)]
extern "C" fn fault_panic(id: usize) -> u8 {
    FLAGS[id].load(Acquire)
}

/// Release and acquire have barriers of their own, but none keeps the load after the store.
#[unsafe(no_mangle)]
extern "C" fn fault_unfenced() -> u8 {
    FLAGS[0].store(1, Release);
    FLAGS[1].load(Acquire)
}
