//! All that the verifier knows of a `Node`, and of its network.

use super::Graph;
use crate::MOST;
use crate::explore::Refusal;

/// By sender, the message that came.
pub type Heard = [Option<u32>; MOST];

/// The functions of a `Node` and of its network, with numbers for inputs, nodes and outputs.
pub trait Nodes {
    /// `Node::new`.
    fn begin(&self, id: usize, input: usize) -> Result<usize, Refusal>;
    /// `Node::message`.
    fn message(&self, node: usize) -> u32;
    /// `Node::receive`: what a copy of `node` becomes, and what the call gives.
    fn receive(&self, node: usize, heard: &Heard) -> (usize, Result<(), Refusal>);
    /// `Node::output`.
    fn output(&self, node: usize) -> Option<usize>;
    /// `linked`, or true.
    fn linked(&self, from: usize, to: usize) -> bool;
    /// `delivers`. It is asked only of a module that has it.
    fn delivers(&self, round: usize, graph: Graph) -> bool;
}

/// What a module says of lost messages.
#[derive(Clone, Copy)]
pub enum Losses {
    /// It has no `delivers`.
    None,
    /// Its `delivers` is the same in every round.
    Alike,
    /// Its `delivers` takes the round.
    ByRound,
}

/// A `Node`, and what it promises.
#[derive(Clone, Copy)]
pub struct Network<'a> {
    /// Its functions.
    pub nodes: &'a dyn Nodes,
    /// Its `MESSAGE_BITS`.
    pub message_bits: u32,
    /// Its `crashes`.
    pub crashes: usize,
    /// The kind of its `delivers`.
    pub losses: Losses,
}
