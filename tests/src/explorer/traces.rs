//! The reduced search: one run for all the interleavings in which each read gets the same answer.
//!
//! A register is written once, so a read either sees its write or comes before it. The search makes
//! each write as soon as it is due, and then lets a read *miss* it unless the write must precede
//! that read. The order of accesses so stays free of cycles: some interleaving has it.
//!
//! Reads of lower registers go first. In generated code a register that is then unwritten stays
//! so, and the search panics if not. A run with crashes is the start of a run without, so it has a
//! face of the same outcome and costs no more.

use super::{Access, Explorer, MOST, Next, NodeId, Positions, Row, participations};

/// A set of registers, or of the writes to them.
pub(super) type Writes = u128;

/// A run in progress.
#[derive(Clone, Copy)]
struct Trace {
    positions: Positions,
    /// For each process, the writes that it has made or seen.
    behind: [Writes; MOST],
    written: Writes,
    /// The registers that were read when nobody was about to write them.
    given_up: Writes,
}

/// What to try when a process may see a write or miss it.
pub(super) enum Try {
    See,
    Miss,
    Both,
}

struct Search<'a, 'b> {
    explorer: &'a mut Explorer<'b>,
    inputs: Row,
    choose: &'a mut dyn FnMut(usize, Writes) -> Try,
    /// For each register that is written, its value and some writes that precede that one.
    memory: [(u32, Writes); Writes::BITS as usize],
}

impl Explorer<'_> {
    /// Tries every trace of every set of participants, with inputs from one of `facets`.
    pub fn every_trace(&mut self, facets: &[Row]) {
        for inputs in participations(facets) {
            self.search(inputs, &mut |_, _| Try::Both);
        }
    }

    /// Tries the traces that `choose` asks for, by reader and write. Gives where the last ends.
    pub(super) fn search(
        &mut self,
        inputs: Row,
        choose: &mut dyn FnMut(usize, Writes) -> Try,
    ) -> Positions {
        assert!(self.subject.registers <= Writes::BITS as usize, "there are too many registers");
        let positions = std::array::from_fn(|id| Some(self.histories.root(id, inputs[id]?)));
        let mut trace = Trace { positions, behind: [0; MOST], written: 0, given_up: 0 };
        let mut search =
            Search { explorer: self, inputs, choose, memory: [(0, 0); Writes::BITS as usize] };
        for (id, node) in positions.into_iter().enumerate() {
            node.into_iter().for_each(|node| search.advance(&mut trace, id, node));
        }
        search.finish(trace)
    }
}

impl Search<'_, '_> {
    /// Takes `trace` to each of its ends, and gives the last.
    fn finish(&mut self, mut trace: Trace) -> Positions {
        while let Some((id, node, register)) = self.lowest_read(&trace) {
            let write = 1 << register;
            if trace.written & write == 0 {
                trace.given_up |= write;
                self.answer(&mut trace, id, node, 0);
                continue;
            }
            let may_miss = !self.precedes(write, trace.behind[id]);
            let choice = if may_miss { (self.choose)(id, write) } else { Try::See };
            if !matches!(choice, Try::See) {
                let (mut missing, earlier) = (trace, self.memory[register].1);
                self.memory[register].1 |= trace.behind[id];
                self.answer(&mut missing, id, node, 0);
                let end = self.finish(missing);
                self.memory[register].1 = earlier;
                if matches!(choice, Try::Miss) {
                    return end;
                }
            }
            trace.behind[id] |= write;
            self.answer(&mut trace, id, node, self.memory[register].0);
        }
        self.explorer.record(&self.inputs, &trace.positions);
        trace.positions
    }

    /// The process that is to read the lowest register, its history, and that register.
    fn lowest_read(&self, trace: &Trace) -> Option<(usize, NodeId, usize)> {
        let (mut lowest, mut id) = (None::<(usize, NodeId, usize)>, 0);
        let processes = self.explorer.subject.processes();
        while id < processes {
            if let Some(node) = trace.positions[id] {
                match (self.explorer.histories.next(node), lowest) {
                    (Next::Access(Access::Read(register)), Some((.., low))) if low <= register => {}
                    (Next::Access(Access::Read(register)), _) => {
                        lowest = Some((id, node, register))
                    }
                    _ => {}
                }
            }
            id += 1;
        }
        lowest
    }

    /// Whether `write` is one of `later`, or must precede one of them.
    fn precedes(&self, write: Writes, mut later: Writes) -> bool {
        let mut followed = 0;
        while later & write == 0 && later != followed {
            let register = (later & !followed).ilog2();
            followed |= 1 << register;
            later |= self.memory[register as usize].1;
        }
        later & write != 0
    }

    fn answer(&mut self, trace: &mut Trace, id: usize, node: NodeId, value: u32) {
        let node = self.explorer.histories.after(node, value);
        self.advance(trace, id, node);
    }

    /// Puts process `id` at `node`, and makes the writes that come next.
    fn advance(&mut self, trace: &mut Trace, id: usize, mut node: NodeId) {
        while let Next::Access(Access::Write(register, value)) = self.explorer.histories.next(node)
        {
            let write = 1 << register;
            assert!(trace.written & write == 0, "a register is written twice");
            assert!(trace.given_up & write == 0, "registers are not used in ascending order");
            self.memory[register] = (value, trace.behind[id]);
            trace.written |= write;
            trace.behind[id] |= write;
            node = self.explorer.histories.after(node, 0);
        }
        trace.positions[id] = Some(node);
    }
}
