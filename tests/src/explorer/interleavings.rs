//! The plain search: in each global state, any process may start or make its next access.

use std::collections::HashSet;

use iis_protocol::__verify::explore::{Access, Next, NodeId};
use iis_protocol::__verify::{self as verify, MOST};

use super::{Explorer, Row};

/// Where each process is in its history; `None` for one that has not started.
type Positions = [Option<NodeId>; MOST];

/// The bits that the number of a history takes.
const BITS: usize = 25;

struct Search<'a, 'b> {
    explorer: &'a mut Explorer<'b>,
    inputs: Row,
    memory: Vec<u32>,
    /// Global states, as the number of each process's history. Those settle what `memory` holds.
    visited: HashSet<u128>,
}

impl Explorer<'_> {
    /// Visits every global state that can be reached from one of `facets`, and notes it as the end
    /// of a run in which all who have not returned crash.
    pub fn every_interleaving(&mut self, facets: &[Row]) {
        assert!(self.subject.processes() * BITS <= 128, "there are too many processes");
        self.endings.insert(Default::default());
        for &inputs in facets {
            let memory = vec![0; self.subject.facts.registers];
            Search { explorer: self, inputs, memory, visited: HashSet::new() }
                .visit([None; MOST], 0);
        }
    }
}

impl Search<'_, '_> {
    fn visit(&mut self, positions: Positions, state: u128) {
        let subject = self.explorer.subject;
        for id in 0..subject.processes() {
            let Some(input) = self.inputs[id] else { continue };
            let histories = &mut self.explorer.explorer.histories;
            let Some(node) = positions[id] else {
                let root = subject.keeps(histories.root(id, input as usize));
                self.enter(positions, state, id, root);
                continue;
            };
            // The answers that it may get, and what it then leaves in a register.
            let (answers, written) = match histories.next(node) {
                Next::Return(_) | Next::Idle => continue,
                Next::Fork => (0..=1, None),
                Next::Access(Access::Wait) => (0..=0, None),
                Next::Access(Access::Read(at)) => (self.memory[at]..=self.memory[at], None),
                Next::Access(Access::Write(at, value)) => (0..=0, Some((at, value))),
                Next::Access(Access::TestAndSet(at)) => {
                    (self.memory[at]..=self.memory[at], Some((at, 1)))
                }
            };
            let old =
                written.map(|(at, value)| (at, std::mem::replace(&mut self.memory[at], value)));
            for answer in answers {
                let node = subject.keeps(self.explorer.explorer.histories.after(node, answer));
                self.enter(positions, state, id, node);
            }
            if let Some((at, value)) = old {
                self.memory[at] = value;
            }
        }
    }

    /// Puts process `id` at `node`, and goes on from there if that is a new state.
    fn enter(&mut self, mut positions: Positions, state: u128, id: usize, node: NodeId) {
        let number = |node: NodeId| node.index() as u128 + 1;
        assert!(number(node) >> BITS == 0, "there are too many histories");
        let old = positions[id].replace(node).map_or(0, number);
        let state = state ^ (old ^ number(node)) << (BITS * id);
        if self.visited.insert(state) {
            // Only a start or a return changes how the run would end.
            if old == 0 || matches!(self.explorer.explorer.histories.next(node), Next::Return(_)) {
                self.record(&positions);
            }
            self.visit(positions, state);
        }
    }

    fn record(&mut self, positions: &Positions) {
        let (mut inputs, mut outputs) = (verify::Row::default(), verify::Row::default());
        for (id, node) in positions.iter().enumerate() {
            let (Some(node), Some(input)) = (*node, self.inputs[id]) else { continue };
            inputs = inputs.with(id, input as usize);
            if let Next::Return(output) = self.explorer.explorer.histories.next(node) {
                outputs = outputs.with(id, output);
            }
        }
        self.explorer.endings.insert((inputs, outputs));
    }
}
