//! What a process does next, for each history of answers that it has had.
//!
//! Generated code cannot be paused. So to learn what follows a history, the process is run again
//! from its start, on registers that replay the history and fail at the access after it.

use std::collections::BTreeMap;

use iis_protocol::{Cost, Error};

use super::{Access, Halted, Subject};

/// One history of one process.
#[derive(Clone, Copy)]
pub(super) struct NodeId(u32);

impl NodeId {
    /// The bits that a history's number takes.
    pub const BITS: usize = 25;

    /// A number for the history, which is not 0.
    pub fn number(self) -> u128 {
        u128::from(self.0) + 1
    }
}

/// What follows a history.
#[derive(Clone, Copy)]
pub(super) enum Next {
    Access(Access),
    /// The output, and what it cost.
    Return(u32, Cost),
}

struct Node {
    /// The process and its input.
    start: (usize, u32),
    /// The history without its last answer, and that answer. A write is answered with 0.
    parent: Option<(NodeId, u32)>,
    children: Vec<(u32, NodeId)>,
    next: Next,
}

/// A tree of histories for each process and input, grown as it is walked.
pub(super) struct Histories<'a> {
    subject: &'a Subject,
    nodes: Vec<Node>,
    roots: BTreeMap<(usize, u32), NodeId>,
    writers: Vec<Option<usize>>,
}

impl<'a> Histories<'a> {
    pub fn new(subject: &'a Subject) -> Self {
        let writers = vec![None; subject.registers];
        Self { subject, nodes: Vec::new(), roots: BTreeMap::new(), writers }
    }

    /// The empty history of process `id`.
    pub fn root(&mut self, id: usize, input: u32) -> NodeId {
        let root = self.roots.get(&(id, input)).copied();
        let root = root.unwrap_or_else(|| self.add((id, input), None));
        self.roots.insert((id, input), root);
        root
    }

    #[inline(always)]
    pub fn next(&self, node: NodeId) -> Next {
        self.nodes.as_slice()[node.0 as usize].next
    }

    /// The history `node`, and then `answer`.
    pub fn after(&mut self, node: NodeId, answer: u32) -> NodeId {
        let Node { start, children, .. } = &self.nodes.as_slice()[node.0 as usize];
        let mut children = children.as_slice();
        while let [(known, child), rest @ ..] = children {
            if *known == answer {
                return *child;
            }
            children = rest;
        }
        let child = self.add(*start, Some((node, answer)));
        self.nodes[node.0 as usize].children.push((answer, child));
        child
    }

    pub fn all_have_writers(&self) -> bool {
        self.writers.iter().all(Option::is_some)
    }

    fn add(&mut self, start: (usize, u32), parent: Option<(NodeId, u32)>) -> NodeId {
        let next = self.replay(start, parent);
        let (name, id) = (self.subject.name, start.0);
        match next {
            Next::Access(Access::Write(register, value)) => {
                assert!(register < self.subject.registers && value != 0, "{name}: a stray write");
                let writer = *self.writers[register].get_or_insert(id);
                assert_eq!(writer, id, "{name}: register {register} has two writers");
            }
            Next::Access(Access::Read(register)) => {
                assert!(register < self.subject.registers, "{name}: a stray read");
            }
            Next::Return(..) => {}
        }
        self.nodes.push(Node { start, parent, children: Vec::new(), next });
        assert!(self.nodes.len() >> NodeId::BITS == 0, "{name} has too many histories");
        NodeId(self.nodes.len() as u32 - 1)
    }

    fn replay(&self, (id, input): (usize, u32), mut link: Option<(NodeId, u32)>) -> Next {
        let Subject { name, cost, .. } = self.subject;
        let (nodes, mut paid) = (self.nodes.as_slice(), Cost::default());
        let mut answers = Vec::with_capacity(cost[id].writes + cost[id].reads);
        while let Some((node, answer)) = link {
            let node = &nodes[node.0 as usize];
            match node.next {
                Next::Access(Access::Write(..)) => paid.writes += 1,
                _ => paid.reads += 1,
            }
            answers.push(answer);
            link = node.parent;
        }
        let is_within = paid.writes <= cost[id].writes && paid.reads <= cost[id].reads;
        assert!(is_within, "{name}: process {id} pays {paid:?}, which is over its cost");
        match self.subject.run(id, input, |_| answers.pop()) {
            Ok(output) => Next::Return(output, paid),
            Err(Error::Registers(Halted(access))) => Next::Access(access),
            Err(error) => panic!("{name}: process {id} is refused {input}: {error:?}"),
        }
    }
}
