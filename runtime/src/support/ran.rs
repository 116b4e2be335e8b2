//! Which ids have been used.

#[if_atomics]
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

use super::if_atomics;

/// A flag for each of `N` processes. They are bytes, not `AtomicBool`s, so that mapped memory is
/// valid whatever it holds.
#[if_atomics]
#[derive(Debug)]
#[repr(transparent)]
pub struct Ran<const N: usize>([AtomicU8; N]);

#[if_atomics]
impl<const N: usize> Ran<N> {
    /// No id has been used.
    #[inline]
    pub const fn nobody() -> Self {
        Self([const { AtomicU8::new(0) }; N])
    }

    /// Marks `id` as used, and tells whether it was free.
    ///
    /// Coherence alone shows a use to every use that happens after it, so no ordering is needed.
    /// Two uses at once may both find the id free: telling them apart would solve consensus.
    #[inline]
    pub fn claim(&self, id: usize) -> bool {
        match self.0.get(id) {
            Some(flag) if flag.load(Relaxed) == 0 => {
                flag.store(1, Relaxed);
                true
            }
            _ => false,
        }
    }
}
