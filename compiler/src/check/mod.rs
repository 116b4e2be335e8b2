//! Asks the task about every outcome of every set of participants, on every admitted input.
//!
//! Only runs to completion are tried. That covers crashes: whatever the survivors return extends
//! to such a run. Smaller sets go first, so a counterexample has the fewest participants.

mod run;

pub use run::{Run, Schedule};

use crate::budget::{Budget, Halt, Stage};
use crate::collect::CollectVec;
use crate::dense::{ByState, Config, ConfigSet, OutputId, StateId};
use crate::explore::Model;
use crate::oracle::Oracle;

/// The decision map δ: an output for each final state.
pub type DecisionMap = ByState<OutputId>;

/// What the check found.
pub enum Checked {
    /// The task accepts all these many distinct pairs of inputs and outputs.
    Holds(usize),
    /// It rejects this run.
    Broken(Run),
}

/// Checks `map` against the task.
pub fn check(
    model: &Model,
    map: &DecisionMap,
    oracle: &mut dyn Oracle,
    budget: &mut Budget,
) -> Result<Checked, Halt> {
    budget.enter(Stage::Check);
    let decide = |states: &Config<StateId>| states.map(|process, state| map[(process, state)]);
    // The last round leads straight to outputs, which merge far more often than states do.
    let last = model.rounds.last().map(|last| (last, last.next.iter().map(decide).collect_vec()));
    let last: Option<(_, Vec<_>)> = last;
    let mut accepted = 0;
    for inputs in model.participations(budget)? {
        let reached = model.reach(inputs, model.rounds.len().saturating_sub(1), budget)?;
        let before = &reached[reached.len() - 1];
        let outcomes: ConfigSet<OutputId> = match &last {
            Some((round, outputs)) => round.run(before, outputs, budget)?,
            None => before.iter().map(decide).collect(),
        };
        for &outputs in outcomes.iter() {
            if !oracle.task(inputs, outputs, budget)? {
                let schedule = Schedule::to(outputs, model, map, &reached);
                return Ok(Checked::Broken(Run { inputs, schedule, outputs }));
            }
        }
        accepted += outcomes.len();
    }
    Ok(Checked::Holds(accepted))
}
