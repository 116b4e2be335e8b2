//! Answers a definition that has a task and no map.

mod words;

use crate::analysis::{Refusal, inputs};
use crate::budget::{Budget, Halt};
use crate::check::DecisionMap;
use crate::definition::Definition;
use crate::explore::Model;
use crate::parse::{Rounds, Source};
use crate::synthesize::{Goal, Synthesis, synthesize};

/// A map that solves the task, and the model of as many rounds as it needs.
pub(crate) fn found(
    source: &Source,
    definition: &mut Definition,
    budget: &mut Budget,
) -> Result<(Model, DecisionMap, Goal), Refusal> {
    let rounds = match source.rounds.value {
        Rounds::Exactly(rounds) => rounds..=rounds,
        Rounds::AtMost(rounds) => 0..=rounds,
    };
    let mut goal = Goal::new(definition.output_values().len(), source.symmetric.is_some());
    let synthesis = match inputs(source, definition, budget) {
        Ok(base) => synthesize(&base, rounds, &mut goal, None, definition, budget),
        Err(halt) => Synthesis::Open { rounds: *rounds.start(), halt },
    };
    match synthesis {
        Synthesis::Found(model, map) => Ok((model, map, goal)),
        Synthesis::Impossible(witness) => {
            Err(Refusal::Unsolvable(words::impossible(source, definition, &witness)))
        }
        Synthesis::Open { halt: Halt::Failed(error), .. } => Err(Refusal::Invalid(error)),
        Synthesis::Open { rounds, halt } => {
            Err(Refusal::Open(words::open(source, budget, rounds, halt)))
        }
    }
}
