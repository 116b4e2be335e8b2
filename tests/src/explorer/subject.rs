//! A generated module behind one type, so that a test can take any of them.

use std::mem::replace;

use iis_protocol::__support::{Facts, Model};
use iis_protocol::__verify::explore::{Broken, Machine};
use iis_protocol::{Cost, Error};

use super::{Access, Halted, Intercepted};

/// A generated module, with its inputs and outputs as numbers. See [`subject!`](crate::subject).
pub struct Subject {
    /// Its path.
    pub name: &'static str,
    /// Its constants and arguments.
    pub facts: Facts,
    /// Its `COST`.
    pub cost: &'static [Cost],
    /// Its `run_on`.
    pub run_on: fn(&Intercepted<'_>, usize, usize) -> Result<usize, Error<Halted>>,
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
        Ok(self.machine().run(id, input as usize, &mut answer)? as u32)
    }

    /// Runs process `id` on `memory`, until it returns or would wait.
    pub fn run_in(&self, memory: &mut [u32], id: usize, input: u32) -> Result<u32, Error<Halted>> {
        self.run(id, input, |access| match access {
            Access::Write(register, value) => Some(replace(&mut memory[register], value)),
            Access::TestAndSet(register) => Some(replace(&mut memory[register], 1)),
            Access::Read(register) => Some(memory[register]),
            Access::Wait => None,
        })
    }

    pub(super) fn machine(&self) -> Machine<'_> {
        let Facts { registers, model, resumable, .. } = self.facts;
        Machine {
            run_on: &self.run_on,
            registers,
            widest: u32::MAX,
            cost: self.cost,
            crashes: if let Model::Waiting { crashes } = model { Some(crashes) } else { None },
            // Restarts are tried with the same input only.
            resumable: resumable.then_some(0),
        }
    }

    /// What a search gave, unless it found a promise broken.
    #[track_caller]
    pub(super) fn keeps<T>(&self, searched: Result<T, Broken>) -> T {
        searched.unwrap_or_else(|broken| panic!("{}: {broken}", self.name))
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
            facts: <$($module)::+::Protocol as iis_protocol::Compiled>::__FACTS,
            cost: &$($module)::+::COST,
            run_on: |registers, id, input| {
                let $input = input;
                let output: u32 = $($module)::+::run_on(registers, id, $($argument)?).map($output)?;
                Ok(output as usize)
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
