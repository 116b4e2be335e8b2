//! A `Node` and its network on numbers, as the verifier takes them.

use core::array::from_fn;
use core::cell::RefCell;
use core::hash::Hash;
use std::collections::HashMap;
use std::vec::Vec;

use iis_protocol_verifier::explore::Refusal;
use iis_protocol_verifier::messages::{Graph, Heard, Losses, Nodes};

use super::numbered::Numbered;
use super::{Delivers, InRounds, refusal};

/// An [`InRounds`], and the nodes that it has given.
pub(super) struct NumberedNodes<'a, T, I, S, O, const N: usize> {
    machine: InRounds<T, I, O, N>,
    values: &'a Numbered<'a, I, S, O, N>,
    list: RefCell<Vec<T>>,
    numbers: RefCell<HashMap<T, usize>>,
}

impl<'a, T: Copy + Eq + Hash, I, S, O, const N: usize> NumberedNodes<'a, T, I, S, O, N> {
    pub fn new(machine: InRounds<T, I, O, N>, values: &'a Numbered<'a, I, S, O, N>) -> Self {
        Self { machine, values, list: RefCell::default(), numbers: RefCell::default() }
    }

    pub fn losses(&self) -> Losses {
        match self.machine.delivers {
            Delivers::All => Losses::None,
            Delivers::Alike(_) => Losses::Alike,
            Delivers::ByRound(_) => Losses::ByRound,
        }
    }

    fn number(&self, node: T) -> usize {
        let mut list = self.list.borrow_mut();
        *self.numbers.borrow_mut().entry(node).or_insert_with(|| {
            list.push(node);
            list.len() - 1
        })
    }

    fn get(&self, number: usize) -> T {
        self.list.borrow()[number]
    }
}

impl<T: Copy + Eq + Hash, I: Copy, S: Copy, O: Copy, const N: usize> Nodes
    for NumberedNodes<'_, T, I, S, O, N>
{
    fn begin(&self, id: usize, input: usize) -> Result<usize, Refusal> {
        let input = self.values.inputs.get(input);
        match self.values.call("Node::new", || (self.machine.new)(id, input)) {
            Ok(node) => Ok(self.number(node)),
            Err(error) => Err(refusal(error)),
        }
    }

    fn message(&self, node: usize) -> u32 {
        self.values.call("message", || (self.machine.message)(&self.get(node)))
    }

    fn receive(&self, node: usize, heard: &Heard) -> (usize, Result<(), Refusal>) {
        let (mut node, heard) = (self.get(node), from_fn(|id| heard[id]));
        let result = self.values.call("receive", || (self.machine.receive)(&mut node, heard));
        (self.number(node), result.map_err(refusal))
    }

    fn output(&self, node: usize) -> Option<usize> {
        let output = self.values.call("output", || (self.machine.output)(&self.get(node)))?;
        Some(self.values.outputs.number(output))
    }

    fn linked(&self, from: usize, to: usize) -> bool {
        self.machine.linked.is_none_or(|linked| self.values.call("linked", || linked(from, to)))
    }

    fn delivers(&self, round: usize, graph: Graph) -> bool {
        let hears = from_fn(|id| from_fn(|other| graph.heard(id).has(other)));
        self.values.call("delivers", || match self.machine.delivers {
            Delivers::All => true,
            Delivers::Alike(delivers) => delivers(hears),
            Delivers::ByRound(delivers) => delivers(round, hears),
        })
    }
}
