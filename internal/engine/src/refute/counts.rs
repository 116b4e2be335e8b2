//! The argument from counting: Sperner's lemma, for any task.
//!
//! The *count* of an outcome is the number of runs of its face that give it, each with its
//! orientation as a sign. Two runs that differ in one process have opposite signs, so a sum over
//! that process's outputs keeps only the runs in which nobody else hears of it. That is a count of
//! the face without it. If these equations have no solution modulo some prime, there is no map.

use super::faces::{FaceId, Faces};
use super::linear::{self, ONE, Row, Unknown};
use super::proof::{Counts, Equation};
use crate::budget::{Budget, Halt};
use crate::dense::{Config, ConfigSet, InputId, OutputId, ProcessId, ProcessSet};
use crate::iterators::CollectVec;
use crate::symmetry::first_twins;

/// The work of keeping one equation, and of putting one count into one.
const EQUATION_WORK: usize = 8;
const TERM_WORK: usize = 3;

/// The outcomes that may have a count other than 0, on one face and on its twins.
struct Unknowns {
    processes: ProcessSet,
    outcomes: Vec<Config<OutputId>>,
    /// The count of the first outcome. Those of the others follow it.
    first: Unknown,
}

/// Equations of the `chosen` faces that add up to 0 = 1, if there are any.
pub(super) fn contradiction(
    faces: &Faces,
    chosen: &[FaceId],
    symmetric: bool,
    budget: &mut Budget,
) -> Result<Option<Counts>, Halt> {
    let inputs: ConfigSet<_> = chosen.iter().map(|&id| faces[id].inputs).collect();
    let twins = if symmetric { first_twins(&inputs) } else { (0..inputs.len()).collect_vec() };
    let unknowns = unknowns(faces, chosen, &twins);
    let nobody =
        Unknowns { processes: ProcessSet::EMPTY, outcomes: vec![Config::EMPTY], first: ONE };
    let mut system = System::default();
    for (position, &face) in inputs.iter().enumerate().filter(|&(at, _)| twins[at] == at) {
        for process in face.processes() {
            let smaller = inputs.position(face.except(ProcessSet::of(process)));
            let smaller = smaller.map_or(&nobody, |smaller| &unknowns[twins[smaller]]);
            system.sum_over(process, face, &unknowns[position], smaller, budget)?;
        }
    }
    let Some((prime, weights)) = linear::contradiction(&system.rows, budget)? else {
        return Ok(None);
    };
    let mut equations = Vec::new();
    for ((row, &(face, process, rest)), weight) in
        system.rows.iter().zip(&system.about).zip(weights)
    {
        if weight != 0 {
            let own = &unknowns[inputs.position(face).expect("an equation is of a chosen face")];
            let output = |count: &Unknown| own.outcomes[(count - own.first) as usize].at(process);
            let outputs = row.added.iter().map(output).collect_vec();
            let rest_is_legal = row.equals.is_some();
            equations.push(Equation {
                weight,
                inputs: face,
                process,
                rest,
                outputs,
                rest_is_legal,
            });
        }
    }
    Ok(Some(Counts { prime, symmetric, equations, dropped: Vec::new() }))
}

/// The unknowns of each chosen face. Twins have the same legal outcomes, and the first holds them.
fn unknowns(faces: &Faces, chosen: &[FaceId], twins: &[usize]) -> Vec<Unknowns> {
    let mut all = Vec::new();
    for (&id, &twin) in chosen.iter().zip(twins) {
        let outcomes = if twin == all.len() { faces[id].legal.to_vec() } else { Vec::new() };
        all.push(Unknowns { processes: faces[id].inputs.processes(), outcomes, first: ONE });
    }
    let mut next = ONE + 1;
    for unknowns in &mut all {
        unknowns.first = next;
        next += unknowns.outcomes.len() as Unknown;
    }
    all
}

#[derive(Default)]
struct System {
    rows: Vec<Row>,
    /// The face of each row, the process that it sums over, and what the others return.
    about: Vec<(Config<InputId>, ProcessId, Config<OutputId>)>,
}

impl System {
    /// Adds the equations that sum the counts of `face` over the outputs of `process`.
    fn sum_over(
        &mut self,
        process: ProcessId,
        face: Config<InputId>,
        own: &Unknowns,
        smaller: &Unknowns,
        budget: &mut Budget,
    ) -> Result<(), Halt> {
        budget.spend(TERM_WORK * (own.outcomes.len() + smaller.outcomes.len()))?;
        let (others, start) = (own.processes.without(process), self.rows.len());
        let mut rests = ConfigSet::default();
        for (count, &rest) in (smaller.first..).zip(&smaller.outcomes) {
            let is_twin = smaller.processes != others;
            rests.insert(if is_twin { rest.moved(smaller.processes, others) } else { rest });
            self.rows.push(Row { added: Vec::new(), equals: Some(count) });
        }
        for (count, outcome) in (own.first..).zip(&own.outcomes) {
            let row = start + rests.insert(outcome.only(others));
            if row == self.rows.len() {
                self.rows.push(Row { added: Vec::new(), equals: None });
            }
            self.rows[row].added.push(count);
        }
        for &rest in rests.iter() {
            self.about.push((face, process, rest));
        }
        budget.spend(EQUATION_WORK * rests.len())
    }
}
