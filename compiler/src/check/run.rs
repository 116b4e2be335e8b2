//! Runs that a person can replay, and how one is recovered from its outcome.

use std::fmt;

use super::DecisionMap;
use crate::collect::CollectVec;
use crate::dense::{Config, ConfigSet, Index, InputId, OutputId, ProcessSet, StateId};
use crate::explore::Model;

/// A run to completion.
#[derive(Debug)]
pub struct Run {
    /// Who took part, and with what.
    pub inputs: Config<InputId>,
    /// Who saw whom.
    pub schedule: Schedule,
    /// What each returned.
    pub outputs: Config<OutputId>,
}

/// For each round, the participants in blocks. A process sees its own block and those before it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Schedule(pub Vec<Vec<ProcessSet>>);

impl Schedule {
    /// A schedule that ends in `outputs`, given what is `reached` before each round.
    pub(super) fn to(
        outputs: Config<OutputId>,
        model: &Model,
        map: &DecisionMap,
        reached: &[ConfigSet<StateId>],
    ) -> Self {
        let mut rounds = Vec::new();
        let mut goal = None;
        for (round, configs) in model.rounds.iter().zip(reached).rev() {
            let arrivals = |view| match goal {
                Some(goal) => round.after(view).agreement(goal),
                None => round.after(view).map(|p, state| map[(p, state)]).agreement(outputs),
            };
            let search = |&config: &Config<StateId>| {
                let arrivals = |inside| arrivals(config.only(inside));
                Some((config, blocks(config.processes(), &arrivals, &mut [false; 256])?))
            };
            let (config, blocks) = configs.iter().find_map(search).expect("the goal was reached");
            goal = Some(config);
            rounds.push(blocks);
        }
        rounds.reverse();
        Self(rounds)
    }

    /// The same schedule for `onto`, each in the place of the process of its rank in `from`.
    pub fn moved(&self, from: ProcessSet, onto: ProcessSet) -> Self {
        let mut moved = self.clone();
        for set in moved.0.iter_mut().flatten() {
            *set = set.moved(from, onto);
        }
        moved
    }

    /// Each block of one round, with the processes that it sees.
    pub fn views(blocks: &[ProcessSet]) -> impl Iterator<Item = (ProcessSet, ProcessSet)> {
        blocks.iter().scan(ProcessSet::EMPTY, |seen, &block| {
            *seen = seen.union(block);
            Some((block, *seen))
        })
    }
}

/// Splits `inside` into blocks so that each process is among the `arrivals` of the set it sees.
fn blocks(
    inside: ProcessSet,
    arrivals: &dyn Fn(ProcessSet) -> ProcessSet,
    tried: &mut [bool; 256],
) -> Option<Vec<ProcessSet>> {
    if inside.is_empty() {
        return Some(Vec::new());
    }
    if std::mem::replace(&mut tried[inside.index()], true) {
        return None;
    }
    arrivals(inside).subsets().find_map(|last| {
        let mut earlier = blocks(inside.minus(last), arrivals, tried)?;
        earlier.push(last);
        Some(earlier)
    })
}

/// As in `{0} {1, 2} / {0, 1, 2}`.
impl fmt::Display for Schedule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let round = |blocks: &Vec<ProcessSet>| {
            blocks.iter().map(ToString::to_string).collect_vec().join(" ")
        };
        f.write_str(&self.0.iter().map(round).collect_vec().join(" / "))
    }
}
