//! The plain search: in each global state, any process may start or make its next access.

use std::collections::HashSet;

use super::{Access, Explorer, MOST, Next, NodeId, Positions, Row};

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
        assert!(self.subject.processes() * NodeId::BITS <= 128, "there are too many processes");
        self.record(&[None; MOST], &[None; MOST]);
        for &inputs in facets {
            let memory = vec![0; self.subject.registers];
            Search { explorer: self, inputs, memory, visited: HashSet::new() }
                .visit([None; MOST], 0);
        }
    }
}

impl Search<'_, '_> {
    fn visit(&mut self, positions: Positions, state: u128) {
        for id in 0..self.explorer.subject.processes() {
            let Some((node, written)) = self.step(id, positions[id]) else { continue };
            let mut moved = positions;
            let old = moved[id].replace(node).map_or(0, NodeId::number);
            let state = state ^ (old ^ node.number()) << (NodeId::BITS * id);
            if self.visited.insert(state) {
                // Only a start or a return changes how the run would end.
                if old == 0 || matches!(self.explorer.histories.next(node), Next::Return(..)) {
                    self.explorer.record(&self.inputs, &moved);
                }
                self.visit(moved, state);
            }
            if let Some(register) = written {
                self.memory[register] = 0;
            }
        }
    }

    /// Moves process `id` on, unless it has returned. Gives its history and what it wrote to.
    fn step(&mut self, id: usize, node: Option<NodeId>) -> Option<(NodeId, Option<usize>)> {
        let histories = &mut self.explorer.histories;
        let Some(node) = node else { return Some((histories.root(id, self.inputs[id]?), None)) };
        match histories.next(node) {
            Next::Return(..) => None,
            Next::Access(Access::Read(register)) => {
                Some((histories.after(node, self.memory[register]), None))
            }
            Next::Access(Access::Write(register, value)) => {
                assert_eq!(self.memory[register], 0, "a register is written twice");
                self.memory[register] = value;
                Some((histories.after(node, 0), Some(register)))
            }
        }
    }
}
