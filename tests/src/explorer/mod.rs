//! Drives generated code one access at a time. It knows nothing of the compiler: only `run_on`,
//! `REGISTERS` and `COST`.
//!
//! | Search | Covers |
//! |---|---|
//! | [`Explorer::every_interleaving`] | every global state, and so every crash point |
//! | [`Explorer::every_trace`] | the same runs, up to the order of accesses that commute |
//! | [`Explorer::seeded_traces`] | some of those, for protocols that have too many |
//! | [`Explorer::dearest_traces`] | more of those, climbing toward the worst case |
//!
//! Each asserts that no process pays more than `COST`, and that registers are in range, have one
//! writer, and are written once and never with 0.

mod histories;
mod interleavings;
mod seeded;
mod subject;
mod traces;

use std::collections::BTreeSet;

use iis_protocol::Cost;

use self::histories::{Histories, Next, NodeId};
pub use self::subject::{Access, Halted, Intercepted, Subject};

/// The most processes that a protocol has.
const MOST: usize = 8;

/// A value for each of some processes, by id.
pub type Row = [Option<u32>; MOST];

/// Where each process is in its history; `None` for one that has not started.
type Positions = [Option<NodeId>; MOST];

/// How a run ended. A process with an input and no output has crashed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Ending {
    /// What the participants started with.
    pub inputs: Row,
    /// What the survivors returned.
    pub outputs: Row,
}

/// The values in `row`, by ascending id.
pub fn values(row: Row) -> Vec<u32> {
    row.into_iter().flatten().collect()
}

/// Each face of `row`, the empty one included.
pub fn faces(row: Row) -> BTreeSet<Row> {
    let face = |ids: usize| std::array::from_fn(|id| row[id].filter(|_| ids >> id & 1 == 1));
    let present: usize = (0..MOST).map(|id| usize::from(row[id].is_some()) << id).sum();
    (0..=present).filter(|ids| ids & !present == 0).map(face).collect()
}

/// Each way to give all of `processes` one of `inputs` that `admits` accepts.
pub fn facets(processes: usize, inputs: &[u32], admits: impl Fn(&[u32]) -> bool) -> Vec<Row> {
    let mut rows = vec![Row::default()];
    for id in 0..processes {
        let longer = |mut row: Row| {
            inputs.iter().map(move |&input| {
                row[id] = Some(input);
                row
            })
        };
        rows = rows.into_iter().flat_map(longer).collect();
    }
    rows.retain(|&row| admits(&values(row)));
    rows
}

/// Every set of participants, with its inputs from one of `facets`.
pub fn participations(facets: &[Row]) -> BTreeSet<Row> {
    facets.iter().copied().flat_map(faces).collect()
}

/// What searches have found of one protocol.
pub struct Explorer<'a> {
    subject: &'a Subject,
    histories: Histories<'a>,
    endings: BTreeSet<Ending>,
    worst: Vec<Cost>,
}

impl<'a> Explorer<'a> {
    /// Nothing is found yet.
    pub fn new(subject: &'a Subject) -> Self {
        let worst = vec![Cost::default(); subject.processes()];
        Self { subject, histories: Histories::new(subject), endings: BTreeSet::new(), worst }
    }

    /// The endings found in which nobody crashes.
    pub fn outcomes(&self) -> BTreeSet<Ending> {
        let is_whole = |e: &Ending| e.inputs.map(|i| i.is_some()) == e.outputs.map(|o| o.is_some());
        self.endings.iter().copied().filter(is_whole).collect()
    }

    /// The endings found, and what is left of each if some processes crash instead of returning.
    pub fn endings(&self) -> BTreeSet<Ending> {
        let crashed = |&Ending { inputs, outputs }: &Ending| {
            faces(outputs).into_iter().map(move |outputs| Ending { inputs, outputs })
        };
        self.endings.iter().flat_map(crashed).collect()
    }

    /// The most that each process has paid.
    pub fn worst(&self) -> &[Cost] {
        &self.worst
    }

    /// Panics unless the most that each process has paid is its `COST`.
    #[track_caller]
    pub fn assert_exact(&self) {
        assert_eq!(self.worst, self.subject.cost, "the cost of {}", self.subject.name);
    }

    /// Whether each register has been written in some run.
    pub fn has_used_every_register(&self) -> bool {
        self.histories.all_have_writers()
    }

    /// Notes the run that stops at `positions`.
    fn record(&mut self, inputs: &Row, positions: &Positions) {
        let mut ending = Ending { inputs: [None; MOST], outputs: [None; MOST] };
        for id in 0..self.worst.len() {
            let Some(node) = positions[id] else { continue };
            ending.inputs[id] = inputs[id];
            if let Next::Return(output, paid) = self.histories.next(node) {
                ending.outputs[id] = Some(output);
                let worst = &mut self.worst[id];
                worst.writes = worst.writes.max(paid.writes);
                worst.reads = worst.reads.max(paid.reads);
            }
        }
        self.endings.insert(ending);
    }
}
