//! The words in which a search says that it has no map.

use syn::Error;

use crate::budget::{Budget, Halt};
use crate::definition::Definition;
use crate::oracle::Oracle;
use crate::parse::{Rounds, Source};
use crate::report::{halted, processes, rounds, task_span};
use crate::synthesize::Witness;

/// How many combinations of inputs a message lists.
const INPUTS_SHOWN: usize = 12;

/// That no decision map exists, at the task.
pub fn impossible(source: &Source, definition: &Definition, witness: &Witness) -> Error {
    let most = rounds(source.rounds.value.most());
    let who = processes(witness.participants);
    // A map on vertices can ignore a round, so none in K rounds means none in fewer. A map on
    // states cannot, and there may be one that remembers more.
    let mut lines = match (definition.keeps_vertices(), source.rounds.value) {
        (true, _) => vec![
            format!("no decision map exists within {most}"),
            format!("the task is already impossible for {who} alone"),
        ],
        (false, searched) => {
            let within =
                if matches!(searched, Rounds::AtMost(_)) { "within" } else { "in exactly" };
            vec![
                format!("no decision map exists {within} {most} on the states that `update` keeps"),
                format!("in {most}, the task is already impossible for {who} alone"),
            ]
        }
    };
    if definition.types.input.is_some() {
        let shown = witness.inputs.iter().take(INPUTS_SHOWN);
        lines.extend(shown.enumerate().map(|(position, &inputs)| {
            let lead = if position == 0 { "with the inputs" } else { "together with" };
            format!("{lead} {}", definition.show_inputs(inputs))
        }));
        if witness.inputs.len() > INPUTS_SHOWN {
            lines.push(format!("and {} more", witness.inputs.len() - INPUTS_SHOWN));
        }
    }
    lines.push(format!("this says nothing about more than {most}"));
    Error::new(task_span(source), lines.join("\n"))
}

/// That a search stopped at `unsettled` rounds, because of `halt`.
pub fn open(source: &Source, budget: &Budget, unsettled: usize, halt: Halt) -> Error {
    let cause = match halt {
        Halt::Work { .. } => "the budget is exhausted",
        _ => "the search is cut short",
    };
    let mut message =
        format!("{cause}: whether the task is solvable in {} is still open", rounds(unsettled));
    if let (Rounds::AtMost(_), Some(settled)) = (source.rounds.value, unsettled.checked_sub(1)) {
        let kept = if source.roles.update.is_some() { " with these states" } else { "" };
        message += &format!("\nit is not in {} or fewer{kept}", rounds(settled));
    }
    Error::new(task_span(source), format!("{message}\n{}", halted(source, budget, halt)))
}
