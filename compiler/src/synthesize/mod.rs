//! Finds a decision map for a task, or shows that there is none.
//!
//! "δ is carried by the task" is a SAT problem with a variable for each final state and output.
//! For each number of rounds, sets of participants are tried from the smallest up. A small set is
//! a small problem, and one that is impossible settles the question and explains the answer.

mod encode;
mod forbidden;
mod prefer;
mod solver;
mod witness;

use std::ops::RangeInclusive;

use self::encode::{Encoding, Scenario};
use self::forbidden::Forbidden;
pub use self::witness::Witness;
use crate::budget::{Budget, Halt, Stage};
use crate::check::DecisionMap;
use crate::collect::CollectVec;
use crate::dense::ProcessSet;
use crate::explore::Model;
use crate::oracle::Oracle;

/// How a search ended.
pub enum Synthesis {
    /// This map on the final states of this model solves the task, in the fewest rounds allowed.
    Found(Model, DecisionMap),
    /// No map exists in any of the rounds allowed. The witness is for the most.
    Impossible(Witness),
    /// The search was cut short at `rounds` rounds. No map exists in fewer that were allowed.
    Open {
        /// The number of rounds that is not settled.
        rounds: usize,
        /// What stopped the search.
        halt: Halt,
    },
}

/// Searches for a map from the inputs of `base` to `outputs` outputs, in each of `rounds` in turn.
pub fn synthesize(
    base: &Model,
    rounds: RangeInclusive<usize>,
    outputs: usize,
    oracle: &mut dyn Oracle,
    budget: &mut Budget,
) -> Synthesis {
    let forbidden = Forbidden::new(outputs);
    let mut search = Search { base, outputs, oracle, budget, skeletons: Vec::new(), forbidden };
    let mut rounds_now = *rounds.start();
    loop {
        match search.attempt(rounds_now, rounds_now == *rounds.end()) {
            Ok(Some(result)) => return result,
            Ok(None) => rounds_now += 1,
            Err(halt) => return Synthesis::Open { rounds: rounds_now, halt },
        }
    }
}

struct Search<'a> {
    base: &'a Model,
    outputs: usize,
    oracle: &'a mut dyn Oracle,
    budget: &'a mut Budget,
    /// The models of the runs of at most 1, 2, 3 and more participants, as far as needed so far.
    skeletons: Vec<Model>,
    forbidden: Forbidden,
}

impl Search<'_> {
    /// Settles `rounds` rounds. Gives `None` if there is no map and this is not the `last` try.
    fn attempt(&mut self, rounds: usize, last: bool) -> Result<Option<Synthesis>, Halt> {
        let everyone = ProcessSet::all(self.base.processes);
        for size in 1..=everyone.len() {
            let scenarios = self.scenarios(size, rounds)?;
            let model = &self.skeletons[size - 1];
            let mut sets = everyone.subsets().filter(|set| set.len() == size).collect_vec();
            sets.reverse();
            for participants in sets {
                let within = |s: &&Scenario| s.inputs.processes().minus(participants).is_empty();
                let scenarios = scenarios.iter().filter(within).collect_vec();
                let mut encoding = Encoding::new(model, self.outputs, &scenarios, self.budget)?;
                if !encoding.solver.solve(self.budget)? {
                    let witness =
                        || witness::smallest(model, self.outputs, &scenarios, self.budget);
                    return Ok(last.then(witness).map(Synthesis::Impossible));
                }
                if participants == everyone {
                    let map = prefer::cheap_map(model, encoding, self.budget);
                    return Ok(Some(Synthesis::Found(self.skeletons.swap_remove(size - 1), map)));
                }
            }
        }
        unreachable!("the last set tried is everyone")
    }

    /// What the task asks of `rounds` rounds, for each set of at most `size` and its inputs.
    fn scenarios(&mut self, size: usize, rounds: usize) -> Result<Vec<Scenario>, Halt> {
        if self.skeletons.len() < size {
            self.skeletons.push(self.base.skeleton(size, self.budget)?);
        }
        let model = &mut self.skeletons[size - 1];
        model.extend(rounds, self.oracle, self.budget)?;
        self.budget.enter(Stage::Synthesize);
        let mut scenarios = Vec::new();
        for inputs in model.participations(self.budget)? {
            let forbidden = self.forbidden.on(inputs, self.oracle, self.budget)?;
            let ends = model.reach(inputs, rounds, self.budget)?.swap_remove(rounds);
            scenarios.push(Scenario { inputs, ends, forbidden });
        }
        Ok(scenarios)
    }
}
