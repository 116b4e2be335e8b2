//! The pieces from which contenders are built.

use std::convert::Infallible;
use std::sync::atomic::{AtomicU8, Ordering, fence};

use iis_protocol::Registers;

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

/// Registers that share no cache line: the layout that `Protocol` does not use.
pub struct PaddedRegisters<const N: usize>([Padded<AtomicU8>; N]);

impl<const N: usize> PaddedRegisters<N> {
    pub fn new() -> Self {
        Self(std::array::from_fn(|_| Padded::default()))
    }
}

impl<const N: usize> Registers for PaddedRegisters<N> {
    type Error = Infallible;

    #[inline]
    fn write(&self, register: usize, value: u32) -> Result<(), Infallible> {
        write(&self.0[register].0, value as u8);
        Ok(())
    }

    #[inline]
    fn read(&self, register: usize) -> Result<u32, Infallible> {
        Ok(read(&self.0[register].0).into())
    }
}

/// The generated contenders of the protocol `$name`. From an id and an input come the arguments of
/// `run`, and `$finish` makes a byte of its output.
macro_rules! generated {
    ($name:ident, |$id:ident, $input:pat_param| ($($argument:expr),*) => $finish:expr) => {{
        use $crate::run_time::contender::contender;
        use $crate::run_time::shared::PaddedRegisters;
        use $name::{early, full, none};
        vec![
            contender("`optimize = \"full\"`", full::Protocol::new, |protocol, $id, $input| {
                protocol.run($($argument),*).map($finish).unwrap()
            }),
            contender(
                "`\"full\"` on padded registers",
                PaddedRegisters::<{ full::REGISTERS }>::new,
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
