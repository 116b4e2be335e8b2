//! The accesses that make a process's part of a round, or of one level of it.

use super::Step;
use crate::dense::{Class, Config, Index, ProbeId, ProcessId, ProcessSet};

/// What a process does in one state of its machine.
#[derive(Clone, Debug)]
pub enum Action {
    /// One level of an immediate snapshot.
    Level(Woscan),
    /// A collect that reads only until its next step is settled.
    Probe(Probes),
    /// A collect that reads everyone, and may wait.
    Gather(Gather),
    /// A test-and-set round in which only the size of a view matters. The process tries the round's
    /// bits in turn, and takes the step at the first that it wins. The last step needs no bit.
    Race(Vec<Step>),
}

/// A write, and an oblivious scan of a level.
#[derive(Clone, Debug)]
pub struct Woscan {
    /// What the process writes.
    pub writes: Class,
    /// Where the views of the filled level lead.
    pub filled: Cases,
    /// How many of the registers that it reads are written when the level is filled.
    pub needed: usize,
    /// Whether it reads every register, its own too, as the paper does. If not, it stops once it
    /// knows whether the level is filled.
    pub exhaustive: bool,
    /// Whether leaving takes the level's bit too. Whoever loses it goes on as if it had not found
    /// the level filled, so there is no need to try where both lead to the same step.
    pub contested: bool,
    /// What follows if the level is not found filled.
    pub unfilled: Step,
}

/// A write, a read of each of some others, and more passes over the missing while too few are in.
#[derive(Clone, Debug)]
pub struct Gather {
    /// What the process writes.
    pub writes: Class,
    /// Where its views lead.
    pub views: Cases,
    /// How many others it must see.
    pub needed: usize,
}

/// Where each view leads.
#[derive(Clone, Debug)]
pub struct Cases {
    /// Whose registers are read, in ascending order.
    pub reads: ProcessSet,
    /// The views that do not lead to `otherwise`, in lexicographic order.
    pub listed: Vec<(Config<Class>, Step)>,
    /// Where any other view leads.
    pub otherwise: Step,
}

/// A write, and a decision diagram of reads.
#[derive(Clone, Debug)]
pub struct Probes {
    /// What the process writes.
    pub writes: Class,
    /// What follows the write.
    pub first: Next,
    /// The reads, each after all that it leads to.
    pub probes: Vec<Probe>,
}

/// One read, and where each of its results leads.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Probe {
    /// Whose register it is.
    pub reads: ProcessId,
    /// What follows if it is not written.
    pub empty: Next,
    /// The values that do not lead to `written`, in ascending order.
    pub listed: Vec<(Class, Next)>,
    /// Where any other value leads.
    pub written: Next,
}

/// What follows an access of a collect.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Next {
    /// Another read.
    Probe(ProbeId),
    /// The end of the round.
    Step(Step),
}

impl Action {
    /// What it writes to the process's own register, if it has one.
    pub fn writes(&self) -> Option<Class> {
        match self {
            Self::Level(Woscan { writes, .. })
            | Self::Probe(Probes { writes, .. })
            | Self::Gather(Gather { writes, .. }) => Some(*writes),
            Self::Race(_) => None,
        }
    }

    /// Whose registers it may read.
    pub fn reads(&self) -> ProcessSet {
        match self {
            Self::Level(Woscan { filled: cases, .. })
            | Self::Gather(Gather { views: cases, .. }) => cases.reads,
            Self::Probe(collect) => {
                collect.probes.iter().fold(ProcessSet::EMPTY, |all, probe| all.with(probe.reads))
            }
            Self::Race(_) => ProcessSet::EMPTY,
        }
    }

    /// How many of its slot's bits it may try.
    pub fn bits(&self) -> usize {
        match self {
            Self::Level(scan) => {
                let stays = scan.filled.listed.is_empty() && scan.filled.otherwise == scan.unfilled;
                usize::from(scan.contested && !stays)
            }
            Self::Race(steps) => steps.len() - 1,
            Self::Probe(_) | Self::Gather(_) => 0,
        }
    }

    /// Calls `visit` on every step that can follow.
    pub fn visit_steps(&mut self, visit: &mut dyn FnMut(&mut Step)) {
        match self {
            Self::Level(scan) => {
                scan.filled.visit_steps(visit);
                visit(&mut scan.unfilled);
            }
            Self::Gather(gather) => gather.views.visit_steps(visit),
            Self::Probe(collect) => {
                let mut visit = |next: &mut Next| {
                    if let Next::Step(step) = next {
                        visit(step);
                    }
                };
                visit(&mut collect.first);
                for probe in &mut collect.probes {
                    visit(&mut probe.empty);
                    probe.listed.iter_mut().for_each(|case| visit(&mut case.1));
                    visit(&mut probe.written);
                }
            }
            Self::Race(steps) => steps.iter_mut().for_each(visit),
        }
    }
}

impl Woscan {
    /// Whose registers the scan reads if it finds those of `written` written and the rest not.
    pub fn reads(&self, written: ProcessSet) -> ProcessSet {
        let (all, mut read) = (self.filled.reads, ProcessSet::EMPTY);
        for other in all {
            let (found, left) = (read.among(written).len(), all.len() - read.len());
            if !self.exhaustive && (found == self.needed || found + left < self.needed) {
                break;
            }
            read = read.with(other);
        }
        read
    }
}

impl Cases {
    /// Where `view` leads.
    pub fn after(&self, view: Config<Class>) -> Step {
        let seen = view.only(self.reads);
        let case = self.listed.binary_search_by(|case| case.0.lexicographic(seen));
        case.map_or(self.otherwise, |case| self.listed[case].1)
    }

    fn visit_steps(&mut self, visit: &mut dyn FnMut(&mut Step)) {
        self.listed.iter_mut().for_each(|case| visit(&mut case.1));
        visit(&mut self.otherwise);
    }
}

impl Probes {
    /// The read `id`.
    pub fn probe(&self, id: ProbeId) -> &Probe {
        &self.probes[id.index()]
    }
}

impl Probe {
    /// What follows if the register holds `value`.
    pub fn after(&self, value: Option<Class>) -> Next {
        let Some(value) = value else { return self.empty };
        let case = self.listed.binary_search_by(|case| case.0.cmp(&value));
        case.map_or(self.written, |case| self.listed[case].1)
    }
}
