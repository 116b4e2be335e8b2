//! Where the processes of a generic protocol publish their inputs.
//!
//! `cell.rs` has all of the crate's `unsafe`. It takes its primitives from here, so that the tests
//! can compile the same file on loom's.

mod cell;

#[if_atomics]
use core::{mem::MaybeUninit, panic::RefUnwindSafe, sync::atomic::AtomicU8};

#[if_atomics]
pub use self::cell::{Board, Seat};
use super::if_atomics;
#[if_atomics]
use super::if_swap;

/// A cell with the methods of loom's.
#[if_atomics]
struct UnsafeCell<T>(core::cell::UnsafeCell<T>);

#[if_atomics]
impl<T> UnsafeCell<T> {
    #[inline]
    fn with<R>(&self, read: impl FnOnce(*const T) -> R) -> R {
        read(self.0.get())
    }

    #[inline]
    fn with_mut<R>(&self, write: impl FnOnce(*mut T) -> R) -> R {
        write(self.0.get())
    }
}

/// No code of `V`'s runs while a slot is written, so no panic leaves one half full.
#[if_atomics]
impl<R: RefUnwindSafe, V: RefUnwindSafe, const N: usize> RefUnwindSafe for Board<R, V, N> {}

#[if_atomics]
impl<R, V, const N: usize> Board<R, V, N> {
    /// Nothing is published, and no seat is taken.
    #[inline]
    pub const fn new(registers: R) -> Self {
        Self {
            registers,
            claimed: [const { AtomicU8::new(0) }; N],
            full: [const { AtomicU8::new(0) }; N],
            values: [const { UnsafeCell(core::cell::UnsafeCell::new(MaybeUninit::uninit())) }; N],
        }
    }
}
