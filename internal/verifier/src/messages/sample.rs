//! Some runs, where there are too many to try: one for each set of survivors, and then any.

use super::locals::Halt;
use super::{Graph, Search};
use crate::explore::{Broken, Dice};
use crate::rows::Rows;
use crate::{Ids, MOST, Row};

/// The work for the sample.
const SAMPLE_WORK: usize = 10_000_000;

/// The work of a process in a round, beside that of its local.
const STEP_WORK: usize = 8;

impl Search<'_> {
    /// Tries runs on the inputs of `cases`.
    #[inline]
    pub(super) fn sample(&mut self, cases: &[Row]) -> Result<(), Broken> {
        let crash_sets: Vec<_> = self.crash_sets(self.all).collect();
        let (dice, limit) = (&mut Dice(1), self.locals.work + SAMPLE_WORK);
        let (mut tried, mut outcomes, mut runs) = (Rows::default(), Vec::new(), 0);
        self.locals.forget();
        while runs < crash_sets.len() || self.locals.work < limit {
            self.run.inputs = cases[dice.below(cases.len())];
            let crashing =
                crash_sets.get(runs).unwrap_or(&crash_sets[dice.below(crash_sets.len())]);
            match self.one_run(*crashing, dice) {
                Ok(outputs) => {
                    let case = tried.add(self.run.inputs);
                    outcomes.resize_with(tried.list().len(), Rows::default);
                    outcomes[case].add(outputs);
                    runs += 1;
                }
                Err(Halt::TooLarge) => self.locals.forget(),
                Err(Halt::Broken(broken)) => return Err(broken),
            }
        }
        self.verified.sampled = (tried.list().len(), runs);
        self.verified.outcomes += outcomes.iter().map(|rows| rows.list().len()).sum::<usize>();
        Ok(())
    }

    /// Tries a run in which just `crashing` crash, and gives its outcome.
    #[inline]
    fn one_run(&mut self, crashing: Ids, dice: &mut Dice) -> Result<Row, Halt> {
        // Each has its last round, and its own chance in eight to be heard in it.
        let mut ends = [(0, 0); MOST];
        for id in crashing {
            ends[id] = (1 + dice.below(self.module.rounds.max(1)), [0, 1, 2, 4, 8][dice.below(5)]);
        }
        let mut configuration = self.start()?;
        for round in 1..=self.module.rounds {
            let (graphs, alive) = (self.graphs.of(round), configuration.ids());
            let graph = graphs[dice.below(graphs.len())];
            let (mut end, mut way) = (Row::default(), Graph::default());
            for id in alive.filter(|&id| ends[id].0 != round) {
                let mut heard = graph.heard(id).within(alive);
                for other in crashing {
                    if ends[other].0 == round && dice.below(8) >= ends[other].1 {
                        heard = heard.but(Ids::only(other));
                    }
                }
                end = end.with(id, self.step(round, id, configuration, heard)?);
                way = way.with(id, heard);
                self.locals.work += STEP_WORK;
            }
            self.run.ways.push(way);
            configuration = end;
        }
        self.locals.work += STEP_WORK * MOST;
        let outputs = configuration.without(crashing);
        self.judge(outputs).map(|()| outputs)
    }
}
