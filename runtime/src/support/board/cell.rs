//! A slot for each process, which is written once and then only read.
//!
//! Three facts rule out a data race. None of them rests on a protocol, or on any code of `V`'s:
//! values are only copied here, so an `Eq` that lies or panics has no say.
//!
//! 1. Only a [`Seat`] writes a slot, and that uses the seat up.
//! 2. A slot has a seat only while it is not full, and never two. `seats` has the board to itself,
//!    empties it, and keeps it borrowed while any of its seats lives, so `claim` can be called only
//!    once they are gone. All that they did happens before that call, which so finds `full` set if
//!    one has published. Among the callers of `claim`, the swap lets one through.
//! 3. A slot is read only after an acquiring load has found it full, which a releasing store says
//!    after the write. It stays full until `seats`, when there is no reader.
//!
//! Fact 2 needs that no seat leads back to the board, so `publish` gives only a [`Published`].

#![allow(unsafe_code, reason = "a value of any type is no atomic")]

#[if_atomics]
use core::{array::from_fn, mem::MaybeUninit, sync::atomic::Ordering};

use super::if_atomics;
#[if_atomics]
use super::{AtomicU8, UnsafeCell, if_swap};

/// The slots of `N` processes. The cells make it invariant in `V`.
///
/// It carries the protocol's registers too, so that a seat reaches both by one pointer.
#[if_atomics]
#[repr(C)]
pub struct Board<R, V, const N: usize> {
    /// The registers.
    pub registers: R,
    pub(super) claimed: [AtomicU8; N],
    pub(super) full: [AtomicU8; N],
    pub(super) values: [UnsafeCell<MaybeUninit<V>>; N],
}

#[if_atomics]
// SAFETY: there is no race, as above. No reference to a value is ever made: a thread gets a copy,
// as if the writer had sent it one, and `Copy + Send` allows that.
unsafe impl<R: Sync, V: Copy + Send, const N: usize> Sync for Board<R, V, N> {}

/// The right to write one slot once.
#[if_atomics]
pub struct Seat<'a, R, V, const N: usize> {
    board: &'a Board<R, V, N>,
    id: usize,
}

/// The right to read the slots that are full.
#[if_atomics]
pub struct Published<'a, R, V, const N: usize>(&'a Board<R, V, N>);

#[if_atomics]
impl<R, V, const N: usize> Board<R, V, N> {
    /// Empties the slots, and gives the seat of each slot.
    #[inline]
    pub fn seats(&mut self) -> [Seat<'_, R, V, N>; N] {
        (self.claimed, self.full) =
            (from_fn(|_| AtomicU8::default()), from_fn(|_| AtomicU8::default()));
        from_fn(|id| Seat { board: self, id })
    }

    /// The seat of slot `id`, unless that has been claimed or written.
    #[if_swap]
    #[inline]
    pub fn claim(&self, id: usize) -> Option<Seat<'_, R, V, N>> {
        let (claimed, full) = (self.claimed.get(id)?, self.full.get(id)?);
        let is_free = full.load(Ordering::Relaxed) == 0 && claimed.swap(1, Ordering::Relaxed) == 0;
        is_free.then_some(Seat { board: self, id })
    }
}

#[if_atomics]
impl<'a, R, V, const N: usize> Seat<'a, R, V, N> {
    /// The number of its slot.
    #[inline]
    pub fn id(&self) -> usize {
        self.id
    }

    /// Fills its slot.
    #[inline]
    pub fn publish(self, value: V) -> Published<'a, R, V, N> {
        let Self { board, id } = self;
        if let (Some(slot), Some(full)) = (board.values.get(id), board.full.get(id)) {
            // SAFETY: there is no other writer, by facts 1 and 2, and no reader yet, by fact 3.
            slot.with_mut(|slot| unsafe { slot.write(MaybeUninit::new(value)) });
            full.store(1, Ordering::Release);
        }
        Published(board)
    }
}

#[if_atomics]
impl<R, V: Copy, const N: usize> Published<'_, R, V, N> {
    /// The registers.
    #[inline]
    pub fn registers(&self) -> &R {
        &self.0.registers
    }

    /// The value in slot `id`, if it is full.
    #[inline]
    pub fn get(&self, id: usize) -> Option<V> {
        let (slot, full) = (self.0.values.get(id)?, self.0.full.get(id)?);
        if full.load(Ordering::Acquire) == 0 {
            return None;
        }
        // SAFETY: the one write happens before this read, by fact 3, and it wrote a value.
        Some(slot.with(|slot| unsafe { slot.read().assume_init() }))
    }
}
