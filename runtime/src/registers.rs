//! The shared memory that a protocol runs on.

use crate::Error;

/// Shared memory for a protocol's `run_on`: registers `0..REGISTERS`, each holding a `u32`.
///
/// An implementation must be sequentially consistent: all reads and writes appear to happen in one
/// order, which keeps each process's own order. Every register starts at 0, which means not yet
/// written. A protocol writes a register at most once, always from the same process, and never
/// writes 0.
///
/// ```
/// use std::convert::Infallible;
/// use std::sync::atomic::{AtomicU32, Ordering::SeqCst};
///
/// use iis_protocol::{Registers, iis_protocol};
///
/// #[iis_protocol(processes = 2, rounds = 1)]
/// mod alone {
///     fn decide(w: iis_protocol::Vertex) -> bool {
///         w.view().len() == 1
///     }
/// }
///
/// struct Words([AtomicU32; alone::REGISTERS]);
///
/// impl Registers for Words {
///     type Error = Infallible;
///
///     fn write(&self, register: usize, value: u32) -> Result<(), Infallible> {
///         self.0[register].store(value, SeqCst);
///         Ok(())
///     }
///
///     fn read(&self, register: usize) -> Result<u32, Infallible> {
///         Ok(self.0[register].load(SeqCst))
///     }
/// }
///
/// let words = Words(Default::default());
/// assert_eq!(alone::run_on(&words, 1), Ok(true));
/// assert_eq!(alone::run_on(&words, 0), Ok(false));
/// ```
pub trait Registers {
    /// Why an access can fail. It comes back as [`Error::Registers`].
    type Error;

    /// Puts `value` in `register`.
    ///
    /// # Errors
    ///
    /// If the write is not known to have happened. The run ends there, as a crash would end it.
    fn write(&self, register: usize, value: u32) -> Result<(), Self::Error>;

    /// What `register` holds, or 0 if it has not been written.
    ///
    /// # Errors
    ///
    /// If the value is not known. The run ends there, as a crash would end it.
    fn read(&self, register: usize) -> Result<u32, Self::Error>;

    /// Called under `crashes = t` when a process has seen too few others, before each pass in
    /// which it reads again the registers that were empty. It may sleep. By default it returns at
    /// once.
    ///
    /// # Errors
    ///
    /// To give up. The run ends there, as a crash would end it.
    #[inline]
    fn wait(&self) -> Result<(), Self::Error> {
        Ok(())
    }

    /// Not public interface. `run_on` makes all its accesses inside `run`, so that a store can
    /// tell where a run begins and ends, and refuse one that it was not joined for.
    #[doc(hidden)]
    #[inline(always)]
    fn __run<T>(
        &self,
        _fingerprint: u64,
        _id: usize,
        run: impl FnOnce() -> Result<T, Error<Self::Error>>,
    ) -> Result<T, Error<Self::Error>>
    where
        Self: Sized,
    {
        run()
    }
}

/// What `run_on` asks for under `model = "test-and-set"`.
///
/// Some of the registers are then bits, which every process may try to set and nobody reads or
/// writes. A hardware spinlock that is never released is such a bit.
pub trait TestAndSet: Registers {
    /// Sets `register` to 1 and tells whether it was 0, as one access in the order of all accesses.
    /// `COST` counts it as a write.
    ///
    /// # Errors
    ///
    /// If the answer is not known. The run ends there, as a crash would end it.
    fn test_and_set(&self, register: usize) -> Result<bool, Self::Error>;
}
