//! Every run, by distinct configurations. A configuration has a local for each process that is alive.
//!
//! What can follow one does not depend on how it came about, so its outcomes are found once, and
//! serve every choice of inputs that leads there.

use super::locals::Halt;
use super::{Graph, Search};
use crate::rows::Rows;
use crate::{Ids, Row};

/// The work for trying every run.
const EXHAUSTIVE_WORK: usize = 40_000_000;

/// The work of a call of `task`.
const TASK_WORK: usize = 20;

/// The configurations before one round.
#[derive(Default)]
pub(super) struct Known {
    pub configurations: Rows,
    /// By configuration, the outputs of the survivors in each run from there.
    outcomes: Vec<Vec<Row>>,
}

/// The configurations that a round can end in, each with one way to get there.
#[derive(Default)]
struct Ends {
    configurations: Rows,
    ways: Vec<Graph>,
}

impl Search<'_> {
    /// Tries every run on the inputs in hand, and tells how many outcomes they have.
    #[inline]
    pub(super) fn exhaust(&mut self) -> Result<usize, Halt> {
        let mut configuration = self.start()?;
        let outcomes = match self.module.rounds {
            0 => self.crash_sets(self.all).map(|dead| configuration.without(dead)).collect(),
            _ => self.outcomes(1, configuration)?.to_vec(),
        };
        self.locals.work += TASK_WORK * outcomes.len();
        for &outputs in &outcomes {
            let Err(broken) = self.judge(outputs) else { continue };
            for round in 1..=self.module.rounds {
                configuration = self.towards(outputs, round, configuration)?;
            }
            return Err(broken);
        }
        Ok(outcomes.len())
    }

    /// The outcomes that can follow `configuration`, from `round` on.
    #[inline]
    fn outcomes(&mut self, round: usize, configuration: Row) -> Result<&[Row], Halt> {
        let position = self.known[round - 1].configurations.add(configuration);
        if position == self.known[round - 1].outcomes.len() {
            let Ends { configurations: ends, ways } =
                self.ends(round, configuration, EXHAUSTIVE_WORK)?;
            let mut outcomes = Rows::default();
            if round == self.module.rounds {
                outcomes = ends;
            } else {
                for (&end, way) in ends.list().iter().zip(ways) {
                    self.run.ways.push(way);
                    let later = self.outcomes(round + 1, end)?;
                    for &outputs in later {
                        outcomes.add(outputs);
                    }
                    self.locals.work += 2 + later.len();
                    self.run.ways.pop();
                }
            }
            self.known[round - 1].outcomes.push(outcomes.list().to_vec());
        }
        Ok(&self.known[round - 1].outcomes[position])
    }

    /// Takes one round of a run that is known to lead to `outputs`, for the report.
    #[inline]
    fn towards(&mut self, outputs: Row, round: usize, configuration: Row) -> Result<Row, Halt> {
        let Ends { configurations: ends, ways } = self.ends(round, configuration, usize::MAX)?;
        for (&end, way) in ends.list().iter().zip(ways) {
            let leads_there = match round == self.module.rounds {
                true => end == outputs,
                false => self.outcomes(round + 1, end)?.contains(&outputs),
            };
            if leads_there {
                self.run.ways.push(way);
                return Ok(end);
            }
        }
        unreachable!("each outcome of a configuration is that of one of its ends")
    }

    /// What `round` can make of `configuration`, unless the work passes `limit`.
    ///
    /// Once the graph and the crashes are chosen, each survivor hears any of the crashing processes
    /// that the graph lets it hear, whatever the others do. So the ends are a product.
    #[inline]
    fn ends(&mut self, round: usize, configuration: Row, limit: usize) -> Result<Ends, Halt> {
        let (alive, mut ends) = (configuration.ids(), Ends::default());
        let crash_sets: Vec<_> = self.crash_sets(alive).collect();
        // By set that is heard, the local of each process that has heard it.
        let mut locals = vec![Row::default(); alive.index() + 1];
        let (mut choices, mut product) = (Vec::<(Row, Ids)>::new(), Vec::new());
        for at in 0..self.graphs.of(round).len() {
            let graph = self.graphs.of(round)[at];
            for &crashing in &crash_sets {
                product.clear();
                product.push((Row::default(), Graph::default()));
                for id in alive.but(crashing) {
                    let offered = graph.heard(id).within(alive);
                    choices.clear();
                    for missed in offered.within(crashing).subsets() {
                        let heard = offered.but(missed);
                        let known = &mut locals[heard.index()];
                        if known.get(id).is_none() {
                            *known = known.with(id, self.step(round, id, configuration, heard)?);
                        }
                        let own = known.face(Ids::only(id));
                        if !choices.iter().any(|choice| choice.0 == own) {
                            choices.push((own, heard));
                        }
                        self.locals.work += 2;
                    }
                    multiply(&mut product, id, &choices);
                }
                for &(end, way) in &product {
                    if ends.configurations.add(end) == ends.ways.len() {
                        ends.ways.push(way);
                    }
                }
                self.locals.work += 2 * product.len();
                if self.locals.work > limit {
                    return Err(Halt::TooLarge);
                }
            }
        }
        Ok(ends)
    }
}

/// Replaces each part of an end by one for each of the `choices` of process `id`.
#[inline]
fn multiply(product: &mut Vec<(Row, Graph)>, id: usize, choices: &[(Row, Ids)]) {
    let count = product.len();
    for &(own, heard) in choices {
        for at in 0..count {
            let (end, way) = product[at];
            product.push((end.and(own), way.with(id, heard)));
        }
    }
    product.drain(..count);
}
