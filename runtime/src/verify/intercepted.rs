//! The registers on which the verifier runs a machine.

use core::cell::RefCell;
use core::convert::Infallible;

use iis_protocol_verifier::explore::{Access, Refusal};

use crate::{Error, Registers, TestAndSet};

/// The error of an access that was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Halted(pub Access);

/// Registers that leave each access to a closure, as the verifier's `RunOn` asks.
pub struct Intercepted<'a>(RefCell<&'a mut dyn FnMut(Access) -> Option<u32>>);

impl<'a> Intercepted<'a> {
    /// Registers that leave each access to `answer`.
    #[inline(always)]
    pub fn new(answer: &'a mut dyn FnMut(Access) -> Option<u32>) -> Self {
        Self(RefCell::new(answer))
    }

    /// Makes an access.
    #[inline(always)]
    pub fn make(&self, access: Access) -> Result<u32, Halted> {
        match self.0.borrow_mut()(access) {
            Some(held) => Ok(held),
            None => Err(Halted(access)),
        }
    }
}

impl Registers for Intercepted<'_> {
    type Error = Halted;

    #[inline]
    fn write(&self, register: usize, value: u32) -> Result<(), Halted> {
        self.make(Access::Write(register, value)).map(drop)
    }

    #[inline]
    fn read(&self, register: usize) -> Result<u32, Halted> {
        self.make(Access::Read(register))
    }

    #[inline]
    fn wait(&self) -> Result<(), Halted> {
        self.make(Access::Wait).map(drop)
    }
}

impl TestAndSet for Intercepted<'_> {
    #[inline]
    fn test_and_set(&self, register: usize) -> Result<bool, Halted> {
        Ok(self.make(Access::TestAndSet(register))? == 0)
    }
}

/// The error of some registers.
pub trait Failure {
    /// The access that failed.
    fn access(self) -> Access;
}

impl Failure for Halted {
    #[inline]
    fn access(self) -> Access {
        self.0
    }
}

impl Failure for Infallible {
    #[inline]
    fn access(self) -> Access {
        match self {}
    }
}

/// An error of a machine, for the verifier.
pub fn refusal(error: Error<impl Failure>) -> Refusal {
    match error {
        Error::Registers(failure) => Refusal::Halted(failure.access()),
        Error::NoSuchProcess => Refusal::NoSuchProcess,
        Error::UnknownInput => Refusal::UnknownInput,
        Error::AlreadyRan => Refusal::AlreadyRan,
        Error::DifferentInput => Refusal::DifferentInput,
        Error::OutsideModel => Refusal::OutsideModel,
    }
}
