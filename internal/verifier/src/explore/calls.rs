//! One call of `run_on`, on registers that replay a history and fail at the access after it.
//!
//! Generated code cannot be paused, so this is how to learn what a process does next. It also makes
//! every access fail once.

use super::{Access, Broken, Cost, Machine, Next, Refusal};

/// An access that was made, and its answer.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub access: Access,
    pub answer: u32,
    /// Whether it reads again, after a wait, a register that was empty. `COST` leaves those out.
    pub is_repeated: bool,
}

/// A process with its input.
pub(super) struct Caller {
    pub id: usize,
    pub input: usize,
    /// If the process is resumable: by register, `Some(0)` for those in which it looks for its
    /// earlier calls. Nobody else may write them, so reads of them are in no history.
    pub own: Vec<Option<u32>>,
}

impl Caller {
    #[inline]
    pub fn new(machine: &Machine<'_>, id: usize, input: usize) -> Self {
        let mut own = Vec::new();
        if machine.resumable.is_some() {
            own.resize(machine.registers, None);
            let _ = machine.run_on.run_on(id, input, &mut |access| match access {
                Access::Read(register) if own.get(register) == Some(&None) => {
                    own[register] = Some(0);
                    Some(0)
                }
                _ => None,
            });
        }
        Self { id, input, own }
    }

    /// What a call that began at `history[from]` does after `history`, and what it has then paid.
    #[inline]
    pub fn next(
        &self,
        machine: &Machine<'_>,
        history: &[Step],
        from: usize,
    ) -> Result<(Next, Cost), Broken> {
        let (id, cost) = (self.id, machine.cost[self.id]);
        let (result, mut paid, failed) = self.replay(machine, self.input, history, from);
        let next = match (result, failed) {
            (Ok(output), None) => Next::Return(output),
            (Err(Refusal::Halted(last)), Some(access)) if last == access => {
                match access {
                    _ if machine.is_to_slot(access) => {}
                    Access::Write(..) | Access::TestAndSet(_) => paid.writes += 1,
                    Access::Read(register) => {
                        paid.reads += usize::from(!is_repeated(history, register));
                    }
                    Access::Wait => {}
                }
                Next::Access(access)
            }
            (Err(Refusal::OutsideModel), None) if machine.slots > 0 => {
                return Err(format!("process {id} reads an input that is not published"));
            }
            (Err(error), None) => return Err(format!("process {id} is refused with `{error:?}`")),
            _ => return Err(format!("process {id} goes on after an access has failed")),
        };
        if paid.writes > cost.writes || paid.reads > cost.reads {
            return Err(format!("process {id} pays {paid:?}, and its `COST` is {cost:?}"));
        }
        Ok((next, paid))
    }

    /// Checks that after `history`, which holds a write, no call with another input gets anywhere.
    #[inline]
    pub fn refuses_others(&self, machine: &Machine<'_>, history: &[Step]) -> Result<(), Broken> {
        for input in 0..machine.resumable.unwrap_or(0) {
            let (result, _, failed) = self.replay(machine, input, history, history.len());
            let is_refused = matches!(result, Err(Refusal::DifferentInput | Refusal::UnknownInput));
            if input != self.input && !(is_refused && failed.is_none()) {
                let id = self.id;
                return Err(format!(
                    "process {id} runs again with another input, and does not get `DifferentInput`"
                ));
            }
        }
        Ok(())
    }

    /// Gives the result, the cost of the accesses that were made, and the first that failed.
    #[inline]
    fn replay(
        &self,
        machine: &Machine<'_>,
        input: usize,
        history: &[Step],
        from: usize,
    ) -> (Result<usize, Refusal>, Cost, Option<Access>) {
        let (mut at, mut paid, mut failed) = (from, Cost { writes: 0, reads: 0 }, None);
        let (mut held, most) = (self.held(machine, &history[..from]), machine.cost[self.id].reads);
        let held = held.as_mut_slice();
        let result = machine.run_on.run_on(self.id, input, &mut |access| {
            match access {
                Access::Read(own) if own < held.len() && paid.reads < most && failed.is_none() => {
                    if let Some(value) = held[own] {
                        paid.reads += 1;
                        return Some(value);
                    }
                }
                Access::Write(own, value) if own < held.len() => {
                    held[own] = held[own].map(|_| value);
                }
                _ => {}
            }
            if at == history.len() {
                failed = failed.or(Some(access));
                return None;
            }
            let step = history[at];
            match access {
                _ if machine.is_to_slot(access) => {}
                Access::Write(..) | Access::TestAndSet(_) => paid.writes += 1,
                Access::Read(_) if !step.is_repeated => paid.reads += 1,
                _ => {}
            }
            at += 1;
            Some(step.answer)
        });
        (result, paid, failed)
    }

    /// By register, what it holds after `history` if it is one of the process's own.
    #[inline]
    fn held(&self, machine: &Machine<'_>, mut history: &[Step]) -> Vec<Option<u32>> {
        let mut held = self.own.clone();
        while let ([step, rest @ ..], true) = (history, machine.resumable.is_some()) {
            if let Access::Write(own, value) = step.access {
                held[own] = held[own].map(|_| value);
            }
            history = rest;
        }
        held
    }
}

/// Whether `history` has written to `register`.
#[inline]
pub(super) fn has_written(mut history: &[Step], register: usize) -> bool {
    while let [step, rest @ ..] = history {
        match step.access {
            Access::Write(to, _) if to == register => return true,
            _ => history = rest,
        }
    }
    false
}

/// Whether, since its last write, `history` has found `register` empty and then waited.
#[inline]
pub(super) fn is_repeated(mut history: &[Step], register: usize) -> bool {
    let mut has_waited = false;
    while let [rest @ .., step] = history {
        match step.access {
            Access::Read(read) if read == register => return has_waited && step.answer == 0,
            Access::Read(_) => {}
            Access::Wait => has_waited = true,
            Access::Write(..) | Access::TestAndSet(_) => break,
        }
        history = rest;
    }
    false
}
