//! The little of a Cortex-M0 that the firmware needs: a timer's interrupt, and a line to the host.

use core::arch::asm;
use core::fmt::{self, Write};
use core::ptr;
use core::sync::atomic::AtomicPtr;
use core::sync::atomic::Ordering::SeqCst;

const TIMER_CONTROL: usize = 0xE000_E010;
const TIMER_RELOAD: usize = 0xE000_E014;
const TIMER_COUNT: usize = 0xE000_E018;
const INTERRUPT_CONTROL: usize = 0xE000_ED04;

/// Counts the processor's clock, and interrupts at zero.
const TIMER_ON: u32 = 0b111;
const CLEAR_PENDING_TICK: u32 = 1 << 25;

type Handler<'a> = &'a (dyn Fn() + Sync);

/// What the next tick is to run, or null once it has.
static HANDLER: AtomicPtr<Handler<'static>> = AtomicPtr::new(ptr::null_mut());

/// Runs `main`, and has an interrupt run `handler` once after `ticks`. Waits for both.
pub fn interrupted(ticks: u32, main: impl FnOnce(), handler: Handler<'_>) {
    HANDLER.store((&raw const handler).cast_mut().cast(), SeqCst);
    set(TIMER_RELOAD, ticks);
    set(TIMER_COUNT, 0);
    set(TIMER_CONTROL, TIMER_ON);
    main();
    while !HANDLER.load(SeqCst).is_null() {}
}

#[unsafe(no_mangle)]
extern "C" fn sys_tick() {
    set(TIMER_CONTROL, 0);
    set(INTERRUPT_CONTROL, CLEAR_PENDING_TICK);
    // SAFETY: the timer runs only within `interrupted`, which keeps the handler until this is null.
    unsafe { (*HANDLER.load(SeqCst))() };
    HANDLER.store(ptr::null_mut(), SeqCst);
}

#[unsafe(no_mangle)]
extern "C" fn hard_fault() -> ! {
    print(format_args!("hard fault\n"));
    exit(false)
}

fn set(register: usize, value: u32) {
    // SAFETY: every Cortex-M0 with a timer has these registers, and they are no Rust object.
    unsafe { ptr::with_exposed_provenance_mut::<u32>(register).write_volatile(value) }
}

/// Writes to the host's console.
pub fn print(text: fmt::Arguments<'_>) {
    struct Console;

    impl Write for Console {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            const WRITE_CHARACTER: usize = 3;
            for byte in text.as_bytes() {
                semihost(WRITE_CHARACTER, ptr::from_ref(byte).expose_provenance());
            }
            Ok(())
        }
    }

    _ = Console.write_fmt(text);
}

/// Ends the emulator, with the status 0 or 1.
pub fn exit(success: bool) -> ! {
    const EXIT: usize = 0x18;
    const FINISHED: usize = 0x2_0026;
    const FAILED: usize = 0x2_0023;
    loop {
        semihost(EXIT, if success { FINISHED } else { FAILED });
    }
}

fn semihost(operation: usize, argument: usize) {
    // SAFETY: the host answers in `r0`, and for these operations writes no memory.
    unsafe { asm!("bkpt 0xAB", inout("r0") operation => _, in("r1") argument) }
}
