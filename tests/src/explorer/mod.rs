//! Ways for tests to use the explorer of `verify`, on a module's `run_on` with numbers for its inputs
//! and outputs. It panics wherever `verify` would report a fault of the machine.
//!
//! | Search | Covers |
//! |---|---|
//! | [`Explorer::every_trace`] | every run, up to the order of accesses that commute |
//! | [`Explorer::every_interleaving`] | every global state, to show that the traces leave out nothing |
//! | [`Explorer::seeded_traces`] | some traces, for protocols that have too many |
//! | [`Explorer::dearest_traces`] | more of those, climbing toward the worst case |

mod interleavings;
mod seeded;
mod subject;

use std::array::from_fn;
use std::collections::BTreeSet;

pub use iis_protocol::__verify::explore::Access;
use iis_protocol::__verify::{self as verify, MOST, explore};
pub use iis_protocol::__verify::{Halted, Intercepted, costs};

pub use self::subject::Subject;

/// A value for each of some processes, by id.
pub type Row = [Option<u32>; MOST];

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
    let face = |ids: usize| from_fn(|id| row[id].filter(|_| ids >> id & 1 == 1));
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

fn packed(row: Row) -> verify::Row {
    let entries = (0..MOST).filter_map(|id| Some((id, row[id]? as usize)));
    entries.fold(verify::Row::default(), |packed, (id, value)| packed.with(id, value))
}

fn unpacked(row: verify::Row) -> Row {
    from_fn(|id| Some(row.get(id)? as u32))
}

/// What searches have found of one protocol.
pub struct Explorer<'a> {
    subject: &'a Subject,
    explorer: explore::Explorer<'a>,
    /// Inputs and outputs.
    endings: BTreeSet<(verify::Row, verify::Row)>,
}

impl<'a> Explorer<'a> {
    /// Nothing is found yet.
    pub fn new(subject: &'a Subject) -> Self {
        Self {
            subject,
            explorer: explore::Explorer::new(subject.machine()),
            endings: BTreeSet::new(),
        }
    }

    /// Tries every trace of every set of participants, with inputs from one of `facets`.
    pub fn every_trace(&mut self, facets: &[Row]) {
        for inputs in participations(facets).into_iter().map(packed) {
            let searched = self.explorer.every_trace(inputs, usize::MAX, &mut |end| {
                self.endings.insert((inputs, end.outputs));
                Ok(())
            });
            assert!(self.subject.keeps(searched).is_some(), "some restarts were left out");
        }
    }

    /// The endings found in which nobody crashes.
    pub fn outcomes(&self) -> BTreeSet<Ending> {
        let whole = self.endings.iter().filter(|(inputs, outputs)| inputs.ids() == outputs.ids());
        whole.map(|&(i, o)| Ending { inputs: unpacked(i), outputs: unpacked(o) }).collect()
    }

    /// The endings found, and what is left of each if some processes crash instead of returning.
    pub fn endings(&self) -> BTreeSet<Ending> {
        let crashed = |&(inputs, outputs)| {
            let inputs = unpacked(inputs);
            faces(unpacked(outputs)).into_iter().map(move |outputs| Ending { inputs, outputs })
        };
        self.endings.iter().flat_map(crashed).collect()
    }

    /// Panics unless the most that each process has paid is its `COST`.
    #[track_caller]
    pub fn assert_exact(&self) {
        let Subject { name, cost, .. } = self.subject;
        assert_eq!(&self.explorer.histories.worst, cost, "the cost of {name}");
    }

    /// Whether each register has been written in some run.
    pub fn has_used_every_register(&self) -> bool {
        self.explorer.histories.has_used_every_register()
    }
}
