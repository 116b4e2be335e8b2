//! Runs that a person can replay, and how one is recovered from its outcome.

use std::fmt;

use super::DecisionMap;
use crate::dense::{Config, ConfigSet, InputId, OutputId, ProcessSet, StateId};
use crate::explore::Model;
use crate::iterators::CollectVec;
use crate::round::Way;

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

/// The way that each round went.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Schedule(pub Vec<Way>);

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
                Some((config, Way::find(round.kind, config.processes(), &arrivals)?))
            };
            let (config, way) = configs.iter().find_map(search).expect("the goal was reached");
            goal = Some(config);
            rounds.push(way);
        }
        rounds.reverse();
        Self(rounds)
    }

    /// The same schedule for `onto`, each in the place of the process of its rank in `from`.
    pub fn moved(&self, from: ProcessSet, onto: ProcessSet) -> Self {
        let mut moved = self.clone();
        for Way(views) in &mut moved.0 {
            *views = views.moved(from, onto).map(|_, view| view.moved(from, onto));
        }
        moved
    }
}

/// As in `{0} {1, 2} / {0, 1, 2}`.
impl fmt::Display for Schedule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.iter().map(Way::to_string).collect_vec().join(" / "))
    }
}
