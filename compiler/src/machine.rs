//! What the optimiser makes and the emitter prints: an acyclic state machine for each process.

use crate::dense::{
    Class, Config, Index, InputId, OutputId, ProcessId, ProcessSet, RegisterId, ScanId, Slot,
    StateId,
};

/// How much of the optimiser runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Optimize {
    /// The accesses of the paper's Algorithm 3.
    None,
    /// The accesses of the paper's Algorithm 4.
    Early,
    /// All five steps.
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
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Step {
    /// It returns this output.
    Return(OutputId),
    /// It makes this scan.
    Scan(ScanId),
}

/// A state of a machine: one WOScan, and where each of its results leads.
#[derive(Clone, Debug)]
pub struct Scan {
    /// Who makes it.
    pub process: ProcessId,
    /// The round and level.
    pub slot: Slot,
    /// The states, from the round before, in which the process makes it.
    pub states: Vec<StateId>,
    /// What the process writes to its register there.
    pub writes: Class,
    /// Whose registers it reads, in ascending order. If these include its own it reads them all,
    /// as the paper does. If not, it stops once it knows whether the level is filled.
    pub reads: ProcessSet,
    /// Where a view of the filled level leads, for those that do not lead to `filled`.
    pub cases: Vec<(Config<Class>, Step)>,
    /// Where any other view of the filled level leads.
    pub filled: Step,
    /// What follows if the level is not found filled.
    pub unfilled: Step,
}

impl Scan {
    /// Whether the scan reads on after its result is settled.
    pub fn is_exhaustive(&self) -> bool {
        self.reads.contains(self.process)
    }

    /// How many of the registers that it reads are written when the level is filled.
    pub fn needed(&self) -> usize {
        match self.is_exhaustive() {
            true => self.slot.level.0,
            false => self.reads.len().min(self.slot.level.0 - 1),
        }
    }

    /// What follows if the process sees the level filled with `view`.
    pub fn after(&self, view: Config<Class>) -> Step {
        let seen = view.only(self.reads);
        let case = self.cases.binary_search_by(|case| case.0.lexicographic(seen));
        case.map_or(self.filled, |case| self.cases[case].1)
    }

    /// Every step that can follow.
    pub fn steps(&self) -> impl Iterator<Item = Step> {
        self.cases.iter().map(|case| case.1).chain([self.filled, self.unfilled])
    }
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
    /// By process and input, the first step; `None` where that input is never admitted.
    pub entries: Vec<Vec<Option<Step>>>,
    /// The scans, by process and then in the order of their slots.
    pub scans: Vec<Scan>,
    /// The slot and the one writer of each register, in the order of their slots.
    pub registers: Vec<(Slot, ProcessId)>,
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

    /// The register of `writer` in `slot`, which some scan writes or reads.
    pub fn register(&self, slot: Slot, writer: ProcessId) -> RegisterId {
        let found = self.registers.binary_search(&(slot, writer));
        RegisterId::new(found.expect("every register in use is listed"))
    }

    /// A name for each scan, such as `p1_round2_level3`, numbered where a slot has several.
    pub fn scan_names(&self) -> Vec<String> {
        let mut names = Vec::new();
        for alike in self.scans.chunk_by(|a, b| (a.process, a.slot) == (b.process, b.slot)) {
            let Scan { process, slot: Slot { round, level }, .. } = alike[0];
            let name = format!("p{process}_round{}_level{}", round.0, level.0);
            match alike.len() {
                1 => names.push(name),
                count => names.extend((1..=count).map(|number| format!("{name}_{number}"))),
            }
        }
        names
    }
}
