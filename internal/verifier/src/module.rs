//! A module with its types gone: the way in to the search, and the way out to a report.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::explore::{Explorer, Machine};
use crate::judge::Judge;
use crate::meaning::{Meaning, Ways};
use crate::rows::Rows;
use crate::search::Search;
use crate::{Ids, MOST, Mismatch, Model, Reading, Row, Texts, Verified};

/// The functions of a definition, on numbers. Each is asked only of a map that has it.
pub trait Functions {
    /// `admits`, or true.
    fn admits(&self, inputs: Row) -> bool;
    /// `task`, if there is one.
    fn task(&self, inputs: Row, outputs: Row) -> Option<bool>;
    /// `start`.
    fn start(&self, id: usize, input: usize) -> usize;
    /// `update`.
    fn update(&self, id: usize, round: usize, view: &[Option<usize>; MOST]) -> usize;
    /// `decide`, on a state.
    fn decide_state(&self, state: usize) -> usize;
    /// `decide`, on the vertex of `id` if in each round each process saw those that `views` gives.
    fn decide_vertex(&self, id: usize, inputs: Row, views: &[[Ids; MOST]]) -> usize;
}

/// How a module gives its decision map.
#[derive(Clone, Copy, PartialEq)]
pub enum MapKind {
    /// It has only `OUTPUTS`.
    Found,
    /// It has `decide`.
    OnVertices,
    /// It has `start`, `update` and `decide`.
    OnStates,
}

/// A definition and its machine.
pub struct Module<'a> {
    /// The machine.
    pub machine: Machine<'a>,
    /// The definition.
    pub functions: &'a dyn Functions,
    /// The name of the function that is running, for when it panics.
    pub running: &'a Cell<Option<&'static str>>,
    /// `INPUTS`.
    pub inputs: &'a Texts,
    /// The outputs that have been met. For a found map, these are at first `OUTPUTS`.
    pub outputs: &'a Texts,
    /// What the attribute took those two to be.
    pub reading: Reading,
    /// `ROUNDS`.
    pub rounds: usize,
    /// The kind of the rounds.
    pub model: Model,
    /// The kind of the map.
    pub map: MapKind,
    /// Whether the attribute says `symmetric`.
    pub is_symmetric: bool,
}

impl Module<'_> {
    /// Holds the machine to the definition.
    #[inline]
    pub fn verify(&self) -> Result<Verified, Mismatch> {
        let Self { machine, functions, rounds, map, reading, .. } = *self;
        reading.compare(self.inputs, self.outputs).map_err(Mismatch)?;
        let ways = Ways::new(self.model, machine.cost.len());
        let is_found = map == MapKind::Found;
        let judge = Judge {
            functions,
            meaning: (!is_found)
                .then(|| Meaning::new(functions, map == MapKind::OnStates, ways, rounds)),
            listed: self.outputs.count(),
            quorum: if rounds == 0 { 1 } else { ways.quorum },
            by_rank: self.is_symmetric.then(BTreeMap::new),
            inputs: Row::default(),
            outputs: Row::default(),
            allowed: None,
            passed: Rows::default(),
            has_task: false,
        };
        let verified = Verified { is_found, has_glob: reading.has_glob, ..Verified::default() };
        let mut search = Search { machine, explorer: Explorer::new(machine), judge, verified };
        let broken = match catch_unwind(AssertUnwindSafe(|| search.run(self.inputs.count()))) {
            Ok(Ok(())) => {
                return Ok(Verified { has_task: search.judge.has_task, ..search.verified });
            }
            Ok(Err(broken)) => broken,
            Err(panic) => {
                let owned = panic.downcast_ref::<String>().map(String::as_str);
                let message = owned.or(panic.downcast_ref::<&str>().copied()).unwrap_or("");
                format!("`{}` panics: {message}", self.running.get().unwrap_or("verify"))
            }
        };
        let Judge { inputs, outputs, .. } = search.judge;
        let participants: Vec<_> = inputs.ids().collect();
        let mut lines = vec![broken, format!("participants: {participants:?}")];
        lines.push(format!("inputs: {}", show(inputs, self.inputs)));
        lines.push(format!("outputs: {}", show(outputs, self.outputs)));
        Err(Mismatch(lines.join("\n")))
    }
}

#[inline]
fn show(row: Row, texts: &Texts) -> String {
    let mut entries = Vec::new();
    for (id, number) in row.entries() {
        entries.push(format!("{id}: {}", texts.text(number)));
    }
    format!("{{{}}}", entries.join(", "))
}
