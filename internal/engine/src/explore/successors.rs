//! Remembering what each configuration becomes in a round.
//!
//! With crashes a configuration has hundreds of successors, and is reached from most choices of
//! inputs. So they are worked out once, and then only looked up.

use std::cell::RefCell;

use crate::budget::{Budget, Halt};
use crate::dense::{Config, ConfigSet, StateId};

/// The work of taking up a configuration or of reaching one.
const CONFIG_WORK: usize = 6;

/// How many known successors are passed for a unit of work.
const PASSED_PER_UNIT: usize = 4;

/// Gives all that one configuration can become.
type Step<'a> = dyn FnMut(Config<StateId>, &mut Budget) -> Result<ConfigSet<StateId>, Halt> + 'a;

/// The successors of the configurations that have been asked about.
#[derive(Default)]
pub struct Successors(RefCell<Known>);

#[derive(Default)]
struct Known {
    before: ConfigSet<StateId>,
    after: ConfigSet<StateId>,
    /// For each of `before`, positions in `after`.
    positions: Vec<Box<[u32]>>,
    /// For each of `after`, the last call that reached it.
    reached_in: Vec<usize>,
    calls: usize,
}

impl Successors {
    /// All that `configs` can become. Every call must have the same `step`.
    pub(super) fn of(
        &self,
        configs: &[Config<StateId>],
        step: &mut Step<'_>,
        budget: &mut Budget,
    ) -> Result<ConfigSet<StateId>, Halt> {
        let Known { before, after, positions, reached_in, calls } = &mut *self.0.borrow_mut();
        *calls += 1;
        let mut reached = ConfigSet::default();
        for &config in configs {
            if before.position(config).is_none() {
                positions.push(
                    step(config, budget)?.iter().map(|&it| after.insert(it) as u32).collect(),
                );
                before.insert(config);
                reached_in.resize(after.len(), 0);
            }
            let (positions, known) = (&positions[before.insert(config)][..], reached.len());
            let (reached_in, mut at) = (&mut reached_in[..], 0);
            while at < positions.len() {
                let position = positions[at] as usize;
                if reached_in[position] != *calls {
                    reached_in[position] = *calls;
                    reached.insert(after[position]);
                }
                at += 1;
            }
            budget.spend(CONFIG_WORK * (1 + reached.len() - known) + at / PASSED_PER_UNIT)?;
        }
        Ok(reached)
    }
}
