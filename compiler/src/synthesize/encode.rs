//! "δ is carried by the task", as clauses.
//!
//! A variable says that a final state may give an output. Each state has at least one, and no face
//! of a final configuration has a forbidden combination. No clause needs a state to have only one:
//! where it has several, any of them will do.

use super::forbidden::Faces;
use super::solver::{Choice, Solver};
use crate::budget::{Budget, Halt};
use crate::check::DecisionMap;
use crate::dense::{ByState, Config, ConfigSet, Index, InputId, OutputId, StateId};
use crate::explore::Model;

/// Some participants with their inputs: how their runs can end, and what the task forbids there.
pub(super) struct Scenario {
    pub inputs: Config<InputId>,
    pub ends: ConfigSet<StateId>,
    pub forbidden: Faces,
}

/// A solver that holds the clauses of some scenarios.
pub(super) struct Encoding {
    pub solver: Solver,
    /// The variables of each final state.
    pub outputs: ByState<Choice>,
}

impl Encoding {
    pub fn new(
        model: &Model,
        outputs: usize,
        scenarios: &[&Scenario],
        budget: &mut Budget,
    ) -> Result<Self, Halt> {
        let mut solver = Solver::new();
        let outputs = model.final_states().try_map(|_| solver.choice(outputs, budget))?;
        for state in outputs.states() {
            solver.require(outputs[state].literals(), budget)?;
        }
        // For each illegal combination of outputs, the faces on which it is already forbidden.
        let (mut combinations, mut covered) = (ConfigSet::default(), Vec::new());
        for scenario in scenarios {
            for (processes, illegal) in scenario.forbidden.iter() {
                budget.spend(2 * scenario.ends.len())?;
                let faces: ConfigSet<_> =
                    scenario.ends.iter().map(|end| end.only(*processes)).collect();
                for &illegal in illegal {
                    budget.spend(2 * faces.len())?;
                    let position = combinations.insert(illegal);
                    covered.resize_with(combinations.len(), ConfigSet::default);
                    let covered = &mut covered[position];
                    for &face in faces.iter().filter(|&&face| covered.add(face)) {
                        let differs = |state: (_, _)| !outputs[state].is(illegal.at(state.0));
                        solver.require(face.iter().map(differs), budget)?;
                    }
                }
            }
        }
        Ok(Self { solver, outputs })
    }

    /// The map in the solver's last solution.
    pub fn map(&self) -> DecisionMap {
        self.outputs.map(|choice| {
            let chosen = choice.literals().position(|literal| self.solver.holds(literal));
            OutputId::new(chosen.expect("a clause gives each state an output"))
        })
    }
}
