//! A generated module behind one type, so that a test can take any of them.

use std::mem::replace;

use iis_protocol::__support::Facts;
use iis_protocol::__verify::explore::{Broken, Cost, Machine, Refusal, RunOn};
use iis_protocol::__verify::{machine, refusal};
use iis_protocol::Error;

use super::{Access, Halted, Intercepted};

/// A generated module, with its inputs and outputs as numbers. See [`subject!`](crate::subject).
pub struct Subject {
    /// Its path.
    pub name: &'static str,
    /// Its constants and arguments.
    pub facts: Facts,
    /// Its `COST`.
    pub cost: Vec<Cost>,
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
        (self.run_on)(&Intercepted::new(&mut answer), id, input)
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
        // Restarts are tried with the same input only.
        machine(&self.facts, self, &self.cost, 0)
    }

    /// What a search gave, unless it found a promise broken.
    #[track_caller]
    pub(super) fn keeps<T>(&self, searched: Result<T, Broken>) -> T {
        searched.unwrap_or_else(|broken| panic!("{}: {broken}", self.name))
    }
}

impl RunOn for Subject {
    fn run_on(
        &self,
        id: usize,
        input: usize,
        answer: &mut dyn FnMut(Access) -> Option<u32>,
    ) -> Result<usize, Refusal> {
        match (self.run_on)(&Intercepted::new(answer), id, input as u32) {
            Ok(output) => Ok(output as usize),
            Err(error) => Err(refusal(error)),
        }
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
            cost: $crate::explorer::costs(&$($module)::+::COST),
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
