//! Registers in ordinary memory.

use core::convert::Infallible;
use core::sync::atomic::{self, Ordering};

use crate::{Registers, TestAndSet};

/// The atomic operations that a register needs. Every access passes through here, so that a model
/// checker can stand in for the hardware while [`Memory`] still chooses the orderings.
pub trait Atomic {
    /// Loads the value.
    fn load(&self, order: Ordering) -> u32;

    /// Stores `value`, which the compiler has made sure fits.
    fn store(&self, value: u32, order: Ordering);

    /// Issues a fence.
    #[inline]
    fn fence(order: Ordering) {
        atomic::fence(order);
    }

    /// Lets others run.
    #[inline]
    fn pause() {
        core::hint::spin_loop();
        #[cfg(feature = "std")]
        std::thread::yield_now();
    }
}

/// The one more operation that a bit needs.
pub trait Swap: Atomic {
    /// Stores `value`, and gives the value before.
    fn swap(&self, value: u32, order: Ordering) -> u32;
}

/// Registers are little-endian on every target, so that one fingerprint stands for one layout.
macro_rules! impl_atomic {
    ($gate:ident, $atomic:ident, $integer:ty) => {
        #[super::$gate]
        impl Atomic for atomic::$atomic {
            #[inline]
            fn load(&self, order: Ordering) -> u32 {
                <$integer>::from_le(self.load(order)).into()
            }

            #[inline]
            fn store(&self, value: u32, order: Ordering) {
                self.store((value as $integer).to_le(), order);
            }
        }
    };
}

impl_atomic!(if_atomics, AtomicU8, u8);
impl_atomic!(if_atomics, AtomicU16, u16);
impl_atomic!(if_wide_atomics, AtomicU32, u32);

macro_rules! impl_swap {
    ($atomic:ident, $integer:ty) => {
        #[super::if_swap]
        impl Swap for atomic::$atomic {
            #[inline]
            fn swap(&self, value: u32, order: Ordering) -> u32 {
                <$integer>::from_le(self.swap((value as $integer).to_le(), order)).into()
            }
        }
    };
}

impl_swap!(AtomicU8, u8);
impl_swap!(AtomicU16, u16);

/// `N` registers, packed side by side.
///
/// This is a little weaker than [`Registers`] asks of others: two readers may see two writes in
/// opposite orders. The argument in `write` shows that no round cares.
#[derive(Debug)]
#[repr(transparent)]
pub struct Memory<A, const N: usize>(pub [A; N]);

impl<A: Atomic, const N: usize> Registers for Memory<A, N> {
    type Error = Infallible;

    #[inline]
    fn write(&self, register: usize, value: u32) -> Result<(), Infallible> {
        if let Some(register) = self.0.get(register) {
            register.store(value, Ordering::Release);
        }
        // A level is correct if, of the processes that write there, at least one sees them all:
        // then fewer go on to the level below, and all else follows by counting. Each process
        // stores, fences and only then loads. `SeqCst` fences have one total order, and the
        // process whose fence is last in it sees every store that precedes an earlier fence.
        // A collect needs just the same: each sees all whose fences come before its own.
        //
        // Release and acquire alone would let each of two processes miss the other's store. They
        // are here for the caller: a process that reads another's register also sees what that
        // one did before it ran.
        A::fence(Ordering::SeqCst);
        Ok(())
    }

    #[inline]
    fn read(&self, register: usize) -> Result<u32, Infallible> {
        Ok(self.0.get(register).map_or(0, |register| register.load(Ordering::Acquire)))
    }

    #[inline]
    fn wait(&self) -> Result<(), Infallible> {
        A::pause();
        Ok(())
    }
}

impl<A: Swap, const N: usize> TestAndSet for Memory<A, N> {
    #[inline]
    fn test_and_set(&self, register: usize) -> Result<bool, Infallible> {
        // One winner needs only that the swap is atomic. Release and acquire are for the caller, as
        // in `write`: a loser sees what the winner did before it ran.
        Ok(self.0.get(register).is_some_and(|bit| bit.swap(1, Ordering::AcqRel) == 0))
    }
}

impl<A: Atomic, const N: usize> Memory<A, N> {
    /// The registers of a resumable run. An earlier run may have died between a store and its
    /// fence, and this one will make the reads that should have followed that fence.
    #[inline]
    pub fn fenced(&self) -> &Self {
        A::fence(Ordering::SeqCst);
        self
    }
}
