//! What a process does next, for each history of answers that it has had.
//!
//! **Restarts.** A new call knows only what its process has written, and reads leave no mark. So a
//! restart at any access, with a failed write landed or not, is a restart straight after the last
//! write that landed; and two in a row are one. A history therefore carries a call from its start
//! and one from after each write. While they all do the same next, any restarts give the same run.
//! Where they differ, the history forks.

use super::calls::{Caller, Step, has_written, is_repeated};
use super::{Access, Broken, Cost, Machine};

/// The work of a call of `run_on`, where an access that is replayed is 1.
const CALL_WORK: usize = 12;

/// One history of one process.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct NodeId(u32);

impl NodeId {
    /// How many histories were known before it.
    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// What follows a history.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Next {
    /// An access. Its answer is what the register held, and 0 for a write or a wait.
    Access(Access),
    /// The process returns this output.
    Return(usize),
    /// It depends on where the process was restarted. The answers are 0 and 1.
    Fork,
    /// The process would wait again, having seen nothing since it last did. It is taken to be just
    /// where it was then.
    Idle,
}

struct Node {
    caller: usize,
    /// The history without its last answer, and what that answered, unless it was a fork.
    parent: Option<(NodeId, Option<Step>)>,
    children: Vec<(u32, NodeId)>,
    /// Where in the history each call that follows it began. At a fork, 0 leads to the first `split`.
    calls: Vec<usize>,
    split: usize,
    next: Next,
    paid: Cost,
}

/// What a register is for.
#[derive(Clone, Copy, PartialEq)]
enum Use {
    WrittenBy(usize),
    Bit,
}

/// A tree of histories for each process and input, grown as it is walked.
pub struct Histories<'a> {
    pub(super) machine: Machine<'a>,
    nodes: Vec<Node>,
    callers: Vec<Caller>,
    /// By process and input.
    roots: Vec<Vec<Option<NodeId>>>,
    uses: Vec<Option<Use>>,
    /// The most that a call of each process has paid.
    pub worst: Vec<Cost>,
    /// The most calls that a history carries, at least 2. Past that, some are dropped and the
    /// search is a sample.
    pub(crate) most_calls: usize,
    /// Whether some restarts have been left out.
    pub(super) has_dropped_calls: bool,
    /// The work done on this machine.
    pub work: usize,
}

impl<'a> Histories<'a> {
    /// No history is known yet.
    #[inline]
    pub fn new(machine: Machine<'a>) -> Self {
        let processes = machine.cost.len();
        Self {
            machine,
            nodes: Vec::new(),
            callers: Vec::new(),
            roots: vec![Vec::new(); processes],
            uses: vec![None; machine.registers],
            worst: vec![Cost::default(); processes],
            most_calls: 16,
            has_dropped_calls: false,
            work: 0,
        }
    }

    /// The empty history of process `id`.
    #[inline]
    pub fn root(&mut self, id: usize, input: usize) -> Result<NodeId, Broken> {
        if let Some(&Some(root)) = self.roots[id].get(input) {
            return Ok(root);
        }
        let caller = Caller::new(&self.machine, id, input);
        for register in 0..caller.own.len() {
            if caller.own[register].is_some() {
                self.claim(register, Use::WrittenBy(id))?;
            }
        }
        self.callers.push(caller);
        let root = self.add(self.callers.len() - 1, None, vec![0], &[])?;
        let roots = &mut self.roots[id];
        roots.resize(roots.len().max(input + 1), None);
        roots[input] = Some(root);
        Ok(root)
    }

    /// What follows the history `node`.
    #[inline(always)]
    pub fn next(&self, node: NodeId) -> Next {
        self.node(node).next
    }

    /// What has been paid by the end of the history `node`, with the access that follows it.
    #[inline]
    pub fn paid(&self, node: NodeId) -> Cost {
        self.node(node).paid
    }

    /// The history `node`, and then `answer`.
    #[inline]
    pub fn after(&mut self, node: NodeId, answer: u32) -> Result<NodeId, Broken> {
        let Node { caller, children, calls, split, next, .. } = self.node(node);
        let mut children = children.as_slice();
        while let [(known, child), rest @ ..] = children {
            if *known == answer {
                return Ok(*child);
            }
            children = rest;
        }
        let (mut history, mut calls, mut step) = (self.history(node), calls.clone(), None);
        if let Next::Access(access) = *next {
            let is_repeated = matches!(access, Access::Read(read) if is_repeated(&history, read));
            step = Some(Step { access, answer, is_repeated });
            history.extend(step);
        } else if answer == 0 {
            calls.truncate(*split);
        } else {
            calls.drain(..*split);
        }
        let caller = *caller;
        if let (Next::Access(Access::Write(..)), Some(inputs)) = (*next, self.machine.resumable) {
            while calls.len() >= self.most_calls {
                calls.remove(1);
                self.has_dropped_calls = true;
            }
            calls.push(history.len());
            self.callers[caller].refuses_others(&self.machine, &history)?;
            self.work += inputs * CALL_WORK;
        }
        let child = self.add(caller, Some((node, step)), calls, &history)?;
        self.nodes[node.index()].children.push((answer, child));
        Ok(child)
    }

    /// Whether each register has been written or set in some history.
    #[inline]
    pub fn has_used_every_register(&self) -> bool {
        !self.uses.contains(&None)
    }

    /// The accesses of the history `node`, in order.
    #[inline]
    pub(super) fn history(&self, mut node: NodeId) -> Vec<Step> {
        let mut history = Vec::with_capacity(32);
        while let Some((parent, step)) = self.node(node).parent {
            if let Some(step) = step {
                history.push(step);
            }
            node = parent;
        }
        history.reverse();
        history
    }

    #[inline(always)]
    fn node(&self, node: NodeId) -> &Node {
        &self.nodes.as_slice()[node.index()]
    }

    #[inline]
    fn add(
        &mut self,
        caller: usize,
        parent: Option<(NodeId, Option<Step>)>,
        mut calls: Vec<usize>,
        history: &[Step],
    ) -> Result<NodeId, Broken> {
        let id = self.callers[caller].id;
        let (mut next, mut paid, mut split) = (None, Cost::default(), 0);
        for at in 0..calls.len() {
            let (its, cost) = self.callers[caller].next(&self.machine, history, calls[at])?;
            self.work += CALL_WORK + history.len() + cost.reads;
            paid = dearer(paid, cost);
            if *next.get_or_insert(its) == its {
                calls.swap(split, at);
                split += 1;
            }
        }
        self.worst[id] = dearer(self.worst[id], paid);
        let next = match next {
            Some(next) if split == calls.len() => self.judge(caller, history, next)?,
            _ => Next::Fork,
        };
        self.nodes.push(Node { caller, parent, children: Vec::new(), calls, split, next, paid });
        Ok(NodeId(self.nodes.len() as u32 - 1))
    }

    /// `next`, if a process may do that after `history`.
    #[inline]
    fn judge(&mut self, caller: usize, history: &[Step], next: Next) -> Result<Next, Broken> {
        let (machine, caller) = (self.machine, &self.callers[caller]);
        let id = caller.id;
        match next {
            Next::Access(Access::Write(register, value)) => {
                if value == 0 || value > machine.widest {
                    return Err(format!("process {id} writes {value}, which no register can hold"));
                }
                if has_written(history, register) {
                    return Err(format!("process {id} writes register {register} twice"));
                }
                self.claim(register, Use::WrittenBy(id))?;
            }
            Next::Access(Access::TestAndSet(register)) => self.claim(register, Use::Bit)?,
            Next::Access(Access::Read(register)) => _ = self.used(register)?,
            Next::Access(Access::Wait) if machine.crashes.is_none() => {
                return Err(format!("process {id} waits, in a protocol that is wait-free"));
            }
            Next::Access(Access::Wait) if idle_pass(history).is_some() => return Ok(Next::Idle),
            Next::Return(_) if machine.resumable.is_some() => {
                let (again, _) = caller.next(&machine, history, history.len())?;
                if again != next {
                    return Err(format!("process {id} returns an output that it has not recorded"));
                }
            }
            _ => {}
        }
        Ok(next)
    }

    #[inline]
    fn used(&mut self, register: usize) -> Result<&mut Option<Use>, Broken> {
        let used = self.uses.get_mut(register);
        used.ok_or_else(|| format!("register {register} is used, and is not below `REGISTERS`"))
    }

    #[inline]
    fn claim(&mut self, register: usize, wanted: Use) -> Result<(), Broken> {
        match *self.used(register)?.get_or_insert(wanted) == wanted {
            true => Ok(()),
            false => Err(format!("register {register} has more than one writer")),
        }
    }
}

/// The steps since the last wait, if they are all reads that found nothing.
#[inline]
pub(super) fn idle_pass(history: &[Step]) -> Option<&[Step]> {
    let is_idle = |step: &Step| matches!(step.access, Access::Read(_)) && step.answer == 0;
    let last = history.iter().rposition(|step| !is_idle(step))?;
    (history[last].access == Access::Wait).then(|| &history[last + 1..])
}

#[inline]
fn dearer(a: Cost, b: Cost) -> Cost {
    Cost { writes: a.writes.max(b.writes), reads: a.reads.max(b.reads) }
}
