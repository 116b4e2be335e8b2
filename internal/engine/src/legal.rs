//! The outcomes that a task accepts.

use std::rc::Rc;

use crate::budget::{Budget, Halt};
use crate::dense::{Config, ConfigSet, InputId, OutputId};
use crate::explore::combinations;
use crate::oracle::Oracle;

/// The legal outcomes of one choice of participants and inputs, in lexicographic order.
pub type Outcomes = Rc<[Config<OutputId>]>;

/// Asks the task about each outcome once, for the refutation and the search alike.
pub struct Legal {
    /// How many outputs there are to choose from.
    pub outputs: usize,
    asked: ConfigSet<InputId>,
    /// Each answer, and the work that it took.
    answers: Vec<(Outcomes, usize)>,
}

impl Legal {
    /// For a task on so many `outputs`.
    pub fn new(outputs: usize) -> Self {
        Self { outputs, asked: ConfigSet::default(), answers: Vec::new() }
    }

    /// The legal outcomes on `inputs`. A known answer is charged as a new one is, so that the work
    /// of a search, and with it the map, does not depend on what was tried before.
    pub fn on(
        &mut self,
        inputs: Config<InputId>,
        oracle: &mut dyn Oracle,
        budget: &mut Budget,
    ) -> Result<Outcomes, Halt> {
        if let Some(position) = self.asked.position(inputs) {
            let (outcomes, work) = &self.answers[position];
            return budget.spend(*work).map(|()| outcomes.clone());
        }
        let (before, mut legal) = (budget.spent(), Vec::new());
        for outputs in combinations(inputs.processes(), self.outputs, budget)? {
            if oracle.task(inputs, outputs, budget)? {
                legal.push(outputs);
            }
        }
        let outcomes = Outcomes::from(legal);
        self.asked.insert(inputs);
        self.answers.push((outcomes.clone(), (budget.spent() - before) as usize));
        Ok(outcomes)
    }
}
