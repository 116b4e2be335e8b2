//! The pieces from which contenders are built.

use std::borrow::Borrow;
use std::convert::Infallible;
use std::sync::atomic::{AtomicU8, Ordering, fence};

use iis_protocol::{Registers, TestAndSet};

/// A value with a pair of cache lines to itself.
#[derive(Default)]
#[repr(align(128))]
pub struct Padded<T>(pub T);

/// The write of a hand-written machine.
#[inline]
pub fn write(register: &AtomicU8, value: u8) {
    register.store(value, Ordering::Release);
    fence(Ordering::SeqCst);
}

/// The read of a hand-written machine.
#[inline]
pub fn read(register: &AtomicU8) -> u8 {
    register.load(Ordering::Acquire)
}

impl<T> Borrow<T> for Padded<T> {
    #[inline]
    fn borrow(&self) -> &T {
        &self.0
    }
}

/// Registers for `run_on`, which keeps no flag against a second use. Each is a byte in a `Cell`:
/// alone, or `Padded`, which is the layout that `Protocol` does not use.
pub struct Bytes<Cell, const N: usize>([Cell; N]);

impl<Cell: Default, const N: usize> Bytes<Cell, N> {
    pub fn new() -> Self {
        Self(std::array::from_fn(|_| Cell::default()))
    }
}

impl<Cell: Borrow<AtomicU8>, const N: usize> Registers for Bytes<Cell, N> {
    type Error = Infallible;

    #[inline]
    fn write(&self, register: usize, value: u32) -> Result<(), Infallible> {
        write(self.0[register].borrow(), value as u8);
        Ok(())
    }

    #[inline]
    fn read(&self, register: usize) -> Result<u32, Infallible> {
        Ok(read(self.0[register].borrow()).into())
    }
}

impl<Cell: Borrow<AtomicU8>, const N: usize> TestAndSet for Bytes<Cell, N> {
    #[inline]
    fn test_and_set(&self, register: usize) -> Result<bool, Infallible> {
        Ok(self.0[register].borrow().swap(1, Ordering::AcqRel) == 0)
    }
}

/// The generated contenders of the protocol `$name`. From an id and an input come the arguments of
/// `run`, and `$finish` makes a byte of its output.
macro_rules! generated {
    ($name:ident, |$id:ident, $input:pat_param| ($($argument:expr),*) => $finish:expr) => {{
        use $crate::run_time::contender::contender;
        use $crate::run_time::shared::{Bytes, Padded};
        use std::sync::atomic::AtomicU8;
        use $name::{early, full, none};
        vec![
            contender("`optimize = \"full\"`", full::Protocol::new, |protocol, $id, $input| {
                protocol.run($($argument),*).map($finish).unwrap()
            }),
            contender(
                "`\"full\"` through `run_on`",
                Bytes::<AtomicU8, { full::REGISTERS }>::new,
                |registers, $id, $input| full::run_on(registers, $($argument),*).map($finish).unwrap(),
            ),
            contender(
                "the same on padded registers",
                Bytes::<Padded<AtomicU8>, { full::REGISTERS }>::new,
                |registers, $id, $input| full::run_on(registers, $($argument),*).map($finish).unwrap(),
            ),
            contender("`optimize = \"early\"`", early::Protocol::new, |protocol, $id, $input| {
                protocol.run($($argument),*).map($finish).unwrap()
            }),
            contender("`optimize = \"none\"`", none::Protocol::new, |protocol, $id, $input| {
                protocol.run($($argument),*).map($finish).unwrap()
            }),
        ]
    }};
}

pub(super) use generated;
