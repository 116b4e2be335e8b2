//! A generated module behind one type, so that a test can take any of them.

use std::cell::RefCell;

use iis_protocol::{Cost, Error, Registers};

/// One call of [`Registers`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    /// A write to this register, of this value.
    Write(usize, u32),
    /// A read of this register.
    Read(usize),
}

/// The error of an access that was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Halted(pub Access);

/// Registers that leave each access to a closure. If that gives `None`, the access fails.
pub struct Intercepted<'a>(RefCell<&'a mut dyn FnMut(Access) -> Option<u32>>);

impl Registers for Intercepted<'_> {
    type Error = Halted;

    fn write(&self, register: usize, value: u32) -> Result<(), Halted> {
        let access = Access::Write(register, value);
        self.0.borrow_mut()(access).map(drop).ok_or(Halted(access))
    }

    fn read(&self, register: usize) -> Result<u32, Halted> {
        let access = Access::Read(register);
        self.0.borrow_mut()(access).ok_or(Halted(access))
    }
}

/// A generated module, with its inputs and outputs as numbers. See [`subject!`](crate::subject).
pub struct Subject {
    /// Its path.
    pub name: &'static str,
    /// Its `REGISTERS`.
    pub registers: usize,
    /// Its `COST`.
    pub cost: &'static [Cost],
    /// Its `run_on`.
    pub run_on: fn(&Intercepted<'_>, usize, u32) -> Result<u32, Error<Halted>>,
}

impl Subject {
    /// Its `PROCESSES`.
    pub fn processes(&self) -> usize {
        self.cost.len()
    }

    /// Runs process `id`, with `answer` for its registers.
    pub fn run(
        &self,
        id: usize,
        input: u32,
        mut answer: impl FnMut(Access) -> Option<u32>,
    ) -> Result<u32, Error<Halted>> {
        (self.run_on)(&Intercepted(RefCell::new(&mut answer)), id, input)
    }

    /// Runs process `id` to its end on `memory`.
    pub fn run_in(&self, memory: &mut [u32], id: usize, input: u32) -> Result<u32, Error<Halted>> {
        self.run(id, input, |access| match access {
            Access::Write(register, value) => Some(std::mem::replace(&mut memory[register], value)),
            Access::Read(register) => Some(memory[register]),
        })
    }
}

/// The [`Subject`] for a module, given how to call its `run_on`.
///
/// `subject!(m, |input| (input as u8), |output| output.into())` is for a module with inputs, and
/// `subject!(m, |_| (), |output| output.into())` for one without.
#[macro_export]
macro_rules! subject {
    ($($module:ident)::+, |$input:pat_param| ($($argument:expr)?), $output:expr) => {
        $crate::explorer::Subject {
            name: stringify!($($module)::+),
            registers: $($module)::+::REGISTERS,
            cost: &$($module)::+::COST,
            run_on: |registers, id, $input| {
                $($module)::+::run_on(registers, id, $($argument)?).map($output)
            },
        }
    };
}

/// [`subject!`] for each of the modules `none`, `early` and `full` within a module.
#[macro_export]
macro_rules! subjects {
    ($module:ident, $($calling:tt)*) => {
        [
            $crate::subject!($module::none, $($calling)*),
            $crate::subject!($module::early, $($calling)*),
            $crate::subject!($module::full, $($calling)*),
        ]
    };
}
