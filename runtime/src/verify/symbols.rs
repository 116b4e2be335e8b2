//! The values on which a generic module is verified, and the slots in which it publishes them.

use core::cell::Cell;
use core::fmt::{self, Write};

use iis_protocol_verifier::MOST;

use super::{Halted, Intercepted};
use crate::__support::Publishing;
use crate::{Error, Registers, TestAndSet};

/// A value that is written as a letter, as the attribute writes it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Symbol(u8);

impl Symbol {
    /// `a`, `b` and so on: as many as `N` processes can have.
    pub fn first<const N: usize>() -> [Self; N] {
        core::array::from_fn(|number| Self(number as u8))
    }
}

impl fmt::Debug for Symbol {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char(char::from(b'a' + self.0))
    }
}

/// A machine's registers, and after them one for each input.
///
/// So the verifier sees each slot written and read, and finds a run that reads one too soon.
pub struct WithSlots<'a, 'b> {
    registers: &'a Intercepted<'b>,
    first_slot: usize,
    /// A slot never changes, so it is not read again.
    known: [Cell<Option<Symbol>>; MOST],
}

impl<'a, 'b> WithSlots<'a, 'b> {
    /// `registers`, of which the machine has the first `count`.
    #[inline]
    pub fn new(registers: &'a Intercepted<'b>, count: usize) -> Self {
        Self { registers, first_slot: count, known: Default::default() }
    }
}

impl Publishing<Symbol> for WithSlots<'_, '_> {
    #[inline]
    fn publish(&self, id: usize, input: Symbol) -> Result<(), Halted> {
        self.known[id].set(Some(input));
        self.write(self.first_slot + id, u32::from(input.0) + 1)
    }

    #[inline]
    fn input(&self, id: usize) -> Result<Symbol, Error<Halted>> {
        if self.known[id].get().is_none() {
            let held = self.read(self.first_slot + id).map_err(Error::Registers)?;
            self.known[id].set(held.checked_sub(1).map(|number| Symbol(number as u8)));
        }
        self.known[id].get().ok_or(Error::OutsideModel)
    }
}

impl Registers for WithSlots<'_, '_> {
    type Error = Halted;

    #[inline]
    fn write(&self, register: usize, value: u32) -> Result<(), Halted> {
        self.registers.write(register, value)
    }

    #[inline]
    fn read(&self, register: usize) -> Result<u32, Halted> {
        self.registers.read(register)
    }

    #[inline]
    fn wait(&self) -> Result<(), Halted> {
        self.registers.wait()
    }
}

impl TestAndSet for WithSlots<'_, '_> {
    #[inline]
    fn test_and_set(&self, register: usize) -> Result<bool, Halted> {
        self.registers.test_and_set(register)
    }
}
