//! How a search ended, as data. The fields are those of `--json`, and so are fixed.

mod argument;
mod text;

use std::collections::BTreeMap;

use iis_protocol_compiler::analysis::Refusal;
use iis_protocol_compiler::definition::Definition;
use iis_protocol_compiler::dense::{Config, Index, InputId, ProcessSet};
use iis_protocol_compiler::parse::Source;
use iis_protocol_compiler::{search, synthesize};
use serde::Serialize;

use self::argument::Argument;

#[derive(Serialize)]
pub struct Search {
    pub answer: Answer,
    /// The rounds that the answer is about.
    rounds: Option<usize>,
    /// The fewest rounds in which a map on vertices exists, where that is known without one.
    solvable_in: Option<usize>,
    witness: Option<Witness>,
    argument: Option<Argument>,
}

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Answer {
    Found,
    Never,
    NotWithin,
    Open,
}

#[derive(Serialize)]
struct Witness {
    participants: Vec<usize>,
    inputs: Option<Vec<Values>>,
    smallest: bool,
}

/// The inputs or the outputs of some processes, as text.
type Values = BTreeMap<usize, String>;

impl Search {
    pub fn found(rounds: usize) -> Self {
        Self::of(Answer::Found, Some(rounds), None)
    }

    /// What `refusal` says of the task, unless it is about the definition.
    pub fn refused(refusal: &Refusal, source: &Source) -> Option<Self> {
        let (Refusal::Unsolvable(unsolved) | Refusal::Open(unsolved)) = refusal else {
            return None;
        };
        let shown = |witness| Some(Witness::of(witness, &unsolved.definition));
        Some(match unsolved.answer {
            search::Answer::Never(ref refutation) => Self {
                witness: shown(&refutation.witness),
                argument: argument(refusal),
                ..Self::of(Answer::Never, None, None)
            },
            search::Answer::NotWithin { ref witness, needed } => Self {
                witness: shown(witness),
                ..Self::of(Answer::NotWithin, Some(source.rounds.value.most()), needed)
            },
            search::Answer::Open { rounds, needed } => Self::of(Answer::Open, Some(rounds), needed),
        })
    }

    fn of(answer: Answer, rounds: Option<usize>, solvable_in: Option<usize>) -> Self {
        Self { answer, rounds, solvable_in, witness: None, argument: None }
    }
}

/// Why no number of rounds will do, if that is what `refusal` says.
pub fn argument(refusal: &Refusal) -> Option<Argument> {
    let Refusal::Unsolvable(unsolved) = refusal else { return None };
    let search::Answer::Never(refutation) = &unsolved.answer else { return None };
    Some(Argument::of(&refutation.proof, &unsolved.definition))
}

impl Witness {
    fn of(witness: &synthesize::Witness, definition: &Definition) -> Self {
        Self {
            participants: ids(witness.participants),
            inputs: witness.inputs.iter().map(|&it| inputs(it, definition)).collect(),
            smallest: witness.smallest,
        }
    }
}

fn ids(processes: ProcessSet) -> Vec<usize> {
    processes.into_iter().map(Index::index).collect()
}

/// `None` if the definition has no `INPUTS`.
fn inputs(inputs: Config<InputId>, definition: &Definition) -> Option<Values> {
    let shown = inputs.iter().map(|(process, id)| (process.index(), definition.show_input(id)));
    definition.types.input.is_some().then(|| shown.collect())
}
