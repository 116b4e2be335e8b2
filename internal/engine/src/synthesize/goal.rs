//! What a found map must meet, in whatever model and number of rounds.

use std::rc::Rc;

use super::encode::{Encoding, Problem, Scenario};
use super::forbidden::{Faces, Forbidden};
use super::prefer;
use crate::budget::{Budget, Halt, Stage};
use crate::check::DecisionMap;
use crate::dense::{Config, OutputId, ProcessSet};
use crate::explore::Model;
use crate::iterators::CollectVec;
use crate::legal::Legal;
use crate::oracle::Oracle;
use crate::symmetry;

/// The task, as far as it has been asked, and whether the map must be symmetric.
pub struct Goal {
    /// What the task accepts.
    pub legal: Legal,
    /// Whether the map may only compare ids.
    pub symmetric: bool,
    forbidden: Forbidden,
}

impl Goal {
    /// For a task on so many `outputs`.
    pub fn new(outputs: usize, symmetric: bool) -> Self {
        Self { legal: Legal::new(outputs), symmetric, forbidden: Forbidden::default() }
    }

    /// A cheap map on the final states of `model`, or `None` if there is no map on them.
    pub fn cheap_map(
        &mut self,
        model: &Model,
        oracle: &mut dyn Oracle,
        budget: &mut Budget,
    ) -> Result<Option<DecisionMap>, Halt> {
        let problem = self.problem(model, oracle, budget)?;
        let mut encoding = Encoding::new(&problem, &|_| true, budget)?;
        Ok(encoding.solver.solve(budget)?.then(|| prefer::cheap_map(model, encoding, budget)))
    }

    /// What is asked of the final states of `model`, for each set of participants and its inputs.
    pub(super) fn problem<'a>(
        &mut self,
        model: &'a Model,
        oracle: &mut dyn Oracle,
        budget: &mut Budget,
    ) -> Result<Problem<'a>, Halt> {
        let ties = self.symmetric.then(|| symmetry::ties(model, budget)).transpose()?;
        budget.enter(Stage::Synthesize);
        let (faces, rounds) = (model.participations(budget)?, model.rounds.len());
        let twins = self.symmetric.then(|| symmetry::first_twins(&faces));
        let mut scenarios = Vec::<Scenario>::new();
        for (position, &inputs) in faces.iter().enumerate() {
            let forbidden = self.forbidden.on(inputs, &mut self.legal, oracle, budget)?;
            // The runs of a twin end in states with the same variables, so they serve for both.
            let twin = twins.as_ref().and_then(|twins| scenarios.get(twins[position]));
            let (ends, forbidden) = match twin {
                Some(twin) => {
                    let forbidden = moved(&forbidden, inputs.processes(), twin.inputs.processes());
                    (twin.ends.clone(), forbidden)
                }
                None => {
                    (Rc::new(model.reach(inputs, rounds, budget)?.swap_remove(rounds)), forbidden)
                }
            };
            scenarios.push(Scenario { inputs, ends, forbidden });
        }
        Ok(Problem { model, outputs: self.legal.outputs, ties, scenarios })
    }
}

fn moved(faces: &Faces, from: ProcessSet, onto: ProcessSet) -> Faces {
    let group = |(processes, faces): &(ProcessSet, Vec<Config<OutputId>>)| {
        (processes.moved(from, onto), faces.iter().map(|face| face.moved(from, onto)).collect_vec())
    };
    faces.iter().map(group).collect_vec().into()
}
