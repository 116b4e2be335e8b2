//! One run, a *trace*, for all the interleavings in which each access gets the same answer.
//!
//! A register is written once, so a read either sees its write or comes before it. The search makes
//! each write as soon as it is due, and then lets a read *miss* it unless the write must precede
//! that read. The order of accesses so stays free of cycles: some interleaving has it. A bit is a
//! register that its winner writes and the losers see.
//!
//! Reads of lower registers go first, since in generated code a register that is then unwritten
//! mostly stays so. If one does not, it is marked *late* and the search begins again: a read of it
//! may then also stand still until the write comes. So the order is only a matter of speed.
//!
//! A run with crashes is the start of a run without, so it has a part of the same outcome and costs
//! no more. Only where processes wait does it matter that one never goes on. There the search also
//! stops processes before each write, and fails if the rest are left idle.

use std::mem::replace;

use super::clock::Clock;
use super::histories::idle_pass;
use super::order::{Cell, Trace};
use super::{Access, Broken, Histories, Machine, Next, NodeId};
use crate::{Ids, MOST, Row};

/// The work of a step of a trace, where an access that is replayed is 1.
const STEP_WORK: usize = 3;

/// What a process may do in place of the plain step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    /// Read this register before it is written.
    Miss(usize),
    /// Let another process set this bit first.
    Lose(usize),
    /// Stop for ever.
    Stop,
    /// Go on as if restarted elsewhere.
    Fork,
}

/// The end of a trace in which nobody has stopped.
#[derive(Clone, Copy, Debug)]
pub struct End {
    /// What was returned. Only where too few take part for a round to end can a process be missing.
    pub outputs: Row,
    /// The history of each participant.
    pub nodes: [Option<NodeId>; MOST],
}

/// The searches of one machine.
pub struct Explorer<'a> {
    /// What is known of each process alone.
    pub histories: Histories<'a>,
    late: Vec<bool>,
    has_new_late: bool,
}

impl<'a> Explorer<'a> {
    /// Nothing is known yet.
    #[inline]
    pub fn new(machine: Machine<'a>) -> Self {
        let late = vec![false; machine.registers];
        Self { histories: Histories::new(machine), late, has_new_late: false }
    }

    /// Gives `found` the end of every trace of the participants that have `inputs`, some perhaps
    /// twice. Tells how many there were, or gives up if the work on this machine passes `limit` or
    /// some restarts were left out.
    #[inline]
    pub fn every_trace(
        &mut self,
        inputs: Row,
        limit: usize,
        found: &mut dyn FnMut(End) -> Result<(), Broken>,
    ) -> Result<Option<usize>, Broken> {
        let (mut open, mut count) = (vec![self.start(inputs)?], 0);
        while let Some(mut trace) = open.pop() {
            if self.histories.work > limit || self.histories.has_dropped_calls {
                return Ok(None);
            }
            while let Some((id, node)) = self.turn(&trace) {
                if self.choice(&trace, id, node).is_some() {
                    let mut other = trace.clone();
                    self.step(&mut other, id, node, true)?;
                    open.push(other);
                }
                self.step(&mut trace, id, node, false)?;
            }
            if let Some(end) = self.end(&trace)? {
                count += 1;
                found(end)?;
            }
            if self.has_new_late {
                (open, count) = (vec![self.start(inputs)?], 0);
            }
        }
        Ok((!self.histories.has_dropped_calls).then_some(count))
    }

    /// Follows the one trace in which each process takes the choices that `takes` says it does.
    ///
    /// One that has waited and seen nothing since is not offered a miss of what is written. That
    /// could leave it idle, and a long trace would then hardly ever have an end.
    #[inline]
    pub fn one_trace(
        &mut self,
        inputs: Row,
        takes: &mut dyn FnMut(usize, Choice) -> bool,
    ) -> Result<Option<End>, Broken> {
        let (mut trace, mut is_waiting) = (self.start(inputs)?, [false; MOST]);
        while let Some((id, node)) = self.turn(&trace) {
            let is_offered = match self.histories.next(node) {
                Next::Access(Access::Read(register)) if trace.cells[register].value == 0 => true,
                next => !replace(&mut is_waiting[id], next == Next::Access(Access::Wait)),
            };
            let is_taken =
                is_offered && self.choice(&trace, id, node).is_some_and(|choice| takes(id, choice));
            self.step(&mut trace, id, node, is_taken)?;
        }
        self.end(&trace)
    }

    #[inline]
    fn start(&mut self, inputs: Row) -> Result<Trace, Broken> {
        let Machine { registers, cost, crashes, .. } = self.histories.machine;
        let mut nodes = [None; MOST];
        for (id, input) in inputs.entries() {
            nodes[id] = Some(self.histories.root(id, input)?);
        }
        self.has_new_late = false;
        self.histories.work += STEP_WORK * MOST;
        let absent = cost.len() - inputs.ids().size();
        Ok(Trace {
            nodes,
            clocks: [Clock::default(); MOST],
            cells: vec![Cell::default(); registers],
            standing: Ids::default(),
            stopped: Ids::default(),
            spare: crashes.map_or(Some(0), |crashes| crashes.checked_sub(absent)),
        })
    }

    /// The process that moves next: any that is not to read, or else the lowest read's.
    #[inline]
    fn turn(&self, trace: &Trace) -> Option<(usize, NodeId)> {
        let (mut turn, mut lowest, mut id) = (None, usize::MAX, 0);
        while id < self.histories.machine.cost.len() {
            if let (Some(node), false) = (trace.nodes[id], trace.stopped.has(id)) {
                match self.histories.next(node) {
                    Next::Return(_) | Next::Idle => {}
                    Next::Access(Access::Read(register) | Access::TestAndSet(register))
                        if trace.standing.has(id) && trace.cells[register].value == 0 => {}
                    Next::Access(Access::Read(register)) if register >= lowest => {}
                    Next::Access(Access::Read(register)) => {
                        (turn, lowest) = (Some((id, node)), register);
                    }
                    _ => return Some((id, node)),
                }
            }
            id += 1;
        }
        turn
    }

    /// What else process `id` may do than its plain step.
    #[inline]
    fn choice(&self, trace: &Trace, id: usize, node: NodeId) -> Option<Choice> {
        match self.histories.next(node) {
            _ if trace.standing.has(id) => None,
            Next::Access(Access::Read(register)) => {
                let Cell { value, write: (writer, count), .. } = trace.cells.as_slice()[register];
                let is_open = match value {
                    0 => self.late.as_slice()[register],
                    _ => trace.clocks[id].writes(writer) < count,
                };
                if is_open { Some(Choice::Miss(register)) } else { None }
            }
            Next::Access(Access::TestAndSet(bit)) if trace.cells[bit].value == 0 => {
                let others = Trace { stopped: trace.stopped.and(Ids::only(id)), ..trace.clone() };
                self.turn(&others).map(|_| Choice::Lose(bit))
            }
            // To stop before the first write is not to take part.
            Next::Access(Access::Write(..))
                if matches!(trace.spare, Some(1..)) && trace.clocks[id].writes(id) > 0 =>
            {
                Some(Choice::Stop)
            }
            Next::Fork => Some(Choice::Fork),
            _ => None,
        }
    }

    /// Moves process `id` by its plain step, or by its [`Choice`] if that `is_taken`.
    #[inline]
    fn step(
        &mut self,
        trace: &mut Trace,
        id: usize,
        node: NodeId,
        is_taken: bool,
    ) -> Result<(), Broken> {
        self.histories.work += STEP_WORK;
        let answer = match self.histories.next(node) {
            Next::Access(Access::Write(..)) if is_taken => {
                trace.stopped = trace.stopped.and(Ids::only(id));
                trace.spare = trace.spare.map(|spare| spare - 1);
                return Ok(());
            }
            Next::Access(Access::Write(register, value)) => {
                if trace.cells[register].is_given_up {
                    (self.late[register], self.has_new_late) = (true, true);
                }
                trace.write(id, register, value)
            }
            Next::Access(Access::Read(register)) if is_taken => {
                self.histories.work += trace.cells.len() / 8;
                trace.miss(id, register)
            }
            Next::Access(Access::Read(register) | Access::TestAndSet(register))
                if trace.cells.as_slice()[register].value != 0 =>
            {
                trace.see(id, register)
            }
            Next::Access(Access::Read(register)) if !self.late.as_slice()[register] => {
                trace.cells.as_mut_slice()[register].is_given_up = true;
                trace.miss(id, register)
            }
            Next::Access(Access::TestAndSet(bit)) if !is_taken => trace.write(id, bit, 1),
            Next::Access(Access::Read(_) | Access::TestAndSet(_)) => {
                trace.standing = trace.standing.and(Ids::only(id));
                return Ok(());
            }
            _ => u32::from(is_taken),
        };
        trace.nodes[id] = Some(self.histories.after(node, answer)?);
        Ok(())
    }

    /// Judges a trace in which nobody can move. Gives its end unless another trace has all of it.
    #[inline]
    fn end(&self, trace: &Trace) -> Result<Option<End>, Broken> {
        if trace.standing.size() > 0 {
            return Ok(None);
        }
        let (mut outputs, mut idle) = (Row::default(), None);
        for id in 0..self.histories.machine.cost.len() {
            let Some(node) = trace.nodes[id] else { continue };
            match self.histories.next(node) {
                Next::Return(output) => outputs = outputs.with(id, output),
                Next::Idle => {
                    for step in idle_pass(&self.histories.history(node)).unwrap_or_default() {
                        if matches!(step.access, Access::Read(at) if trace.cells[at].value != 0) {
                            // It will see that write in a later pass, as it does in another trace.
                            return Ok(None);
                        }
                    }
                    idle = Some(id);
                }
                _ => {}
            }
        }
        if let (Some(id), Some(_)) = (idle, trace.spare) {
            let stopped: Vec<_> = trace.stopped.collect();
            let returned: Vec<_> = outputs.ids().collect();
            return Err(format!(
                "process {id} waits for ever, once {returned:?} have returned and {stopped:?} have \
                 crashed"
            ));
        }
        Ok((trace.stopped.size() == 0).then_some(End { outputs, nodes: trace.nodes }))
    }
}
