//! What the optimiser makes and the emitter prints: an acyclic state machine for each process.

mod action;
mod nodes;

pub use action::{Action, Cases, Gather, Next, Probe, Probes, Woscan};
pub use nodes::{Node, Nodes};

use crate::dense::{
    Class, Index, InputId, OutputId, ProcessId, RegisterId, RoundSet, ScanId, Slot, ValueId,
};

/// How much of the optimiser runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Optimize {
    /// The accesses of the paper's Algorithm 3.
    None,
    /// The accesses of the paper's Algorithm 4.
    Early,
    /// All six steps.
    Full,
}

impl Optimize {
    /// Each choice, from the least optimised.
    pub const ALL: [Self; 3] = [Self::None, Self::Early, Self::Full];

    /// What `optimize = "..."` calls it.
    pub fn name(self) -> &'static str {
        match self {
            Self::None => "none",
            Self::Early => "early",
            Self::Full => "full",
        }
    }
}

/// What a process does next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Step {
    /// It returns this output.
    Return(OutputId),
    /// It makes this scan.
    Scan(ScanId),
}

/// A state of a machine: what one process does in one slot, and where each result leads.
#[derive(Clone, Debug)]
pub struct Scan {
    /// Who makes it.
    pub process: ProcessId,
    /// The round and level.
    pub slot: Slot,
    /// The states, from the round before, in which the process makes it.
    pub states: Vec<ValueId>,
    /// Its accesses.
    pub action: Action,
}

/// What a register is for. Registers are numbered in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Register {
    /// What a process writes in a slot.
    Value(Slot, ProcessId),
    /// One of the bits of a slot, counted from 0, which any process may set.
    Bit(Slot, usize),
    /// What a process of a resumable machine has returned.
    Output(ProcessId),
}

/// The number that stands for `class` in a register, where 0 means not written.
pub fn register_value(class: Option<Class>) -> usize {
    class.map_or(0, |class| class.index() + 1)
}

/// The most accesses that a process makes in any run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cost {
    /// Writes.
    pub writes: usize,
    /// Reads.
    pub reads: usize,
}

/// The machines of all processes.
#[derive(Debug)]
pub struct Machine {
    /// How far it is optimised.
    pub optimize: Optimize,
    /// The rounds that the sixth step has made collects.
    pub collects: RoundSet,
    /// Whether a process can run again.
    pub resumable: bool,
    /// A bound on the numbers of the outputs that it returns.
    pub outputs: usize,
    /// By process and input, the first step; `None` where that input is never admitted.
    pub entries: Vec<Vec<Option<Step>>>,
    /// The scans, by process and then in the order of their slots.
    pub scans: Vec<Scan>,
    /// The registers, in order.
    pub registers: Vec<Register>,
    /// The exact worst case of each process.
    pub cost: Vec<Cost>,
}

impl Machine {
    /// How many processes there are.
    pub fn processes(&self) -> usize {
        self.entries.len()
    }

    /// The first step of `process`, if it may start with `input`.
    pub fn entry(&self, process: ProcessId, input: InputId) -> Option<Step> {
        self.entries[process.index()][input.index()]
    }

    /// The scan `id`.
    pub fn scan(&self, id: ScanId) -> &Scan {
        &self.scans[id.index()]
    }

    /// The number of `register`, which some scan uses.
    pub fn register(&self, register: Register) -> RegisterId {
        let found = self.registers.binary_search(&register);
        RegisterId::new(found.expect("every register in use is listed"))
    }

    /// The registers that `process` may write, in the order in which it would.
    pub fn written_by(&self, process: ProcessId) -> Vec<RegisterId> {
        let mut written = Vec::new();
        for scan in &self.scans {
            if scan.process == process && scan.action.writes().is_some() {
                written.push(self.register(Register::Value(scan.slot, process)));
            }
        }
        written.dedup();
        written.extend(self.resumable.then(|| self.register(Register::Output(process))));
        written
    }

    /// Whether some process makes more writes or more reads than it does in `other`.
    pub fn is_dearer_than(&self, other: &Self) -> bool {
        self.cost.iter().zip(&other.cost).any(|(a, b)| a.writes > b.writes || a.reads > b.reads)
    }

    /// A name for each scan, such as `p1_round2_level3`, numbered where a slot has several.
    pub fn scan_names(&self) -> Vec<String> {
        let mut names = Vec::new();
        for alike in self.scans.chunk_by(|a, b| (a.process, a.slot) == (b.process, b.slot)) {
            let Scan { process, slot: Slot { round, level }, ref action, .. } = alike[0];
            let mut name = format!("p{process}_round{}", round.0);
            if let Action::Level(_) = action {
                name += &format!("_level{}", level.0);
            }
            match alike.len() {
                1 => names.push(name),
                count => names.extend((1..=count).map(|number| format!("{name}_{number}"))),
            }
        }
        names
    }
}
