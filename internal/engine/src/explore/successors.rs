//! Remembering what each configuration becomes in a round.
//!
//! With crashes a configuration has hundreds of successors, and is reached from most choices of
//! inputs. So they are worked out once, and then only looked up. Most are faces of others, and
//! need no next round of their own: the larger one has all their successors, by a silent crash.

use std::cell::RefCell;

use crate::budget::{Budget, Halt};
use crate::dense::{Config, ConfigSet, ProcessSet, StateId};

/// The work of taking up a configuration or of reaching one.
const CONFIG_WORK: usize = 6;

/// How many known successors are passed for a unit of work.
const PASSED_PER_UNIT: usize = 4;

/// Gives all that one configuration can become.
type Step<'a> = dyn FnMut(Config<StateId>, &mut Budget) -> Result<ConfigSet<StateId>, Halt> + 'a;

/// Which of the configurations after a round are wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    /// Every one.
    All,
    /// Enough for the rounds that follow.
    Facets,
}

/// The successors of the configurations that have been asked about.
#[derive(Default)]
pub struct Successors(RefCell<Known>);

#[derive(Default)]
struct Known {
    before: ConfigSet<StateId>,
    after: ConfigSet<StateId>,
    /// For each of `before`, positions in `after`.
    successors: Vec<Box<[u32]>>,
    /// For each of `after`, the positions of its faces with one process less.
    faces: Vec<Box<[u32]>>,
    /// For each of `after`, the last call that reached it, or 0 if that has found it a face.
    reached_in: Vec<usize>,
    calls: usize,
}

impl Successors {
    /// What `configs` can become. Every call must have the same `step`.
    pub(super) fn of(
        &self,
        configs: &[Config<StateId>],
        wanted: Wanted,
        step: &mut Step<'_>,
        budget: &mut Budget,
    ) -> Result<ConfigSet<StateId>, Halt> {
        let known = &mut *self.0.borrow_mut();
        known.calls += 1;
        let mut reached = Vec::new();
        for &config in configs {
            let position = match known.before.position(config) {
                Some(position) => position,
                None => known.learn(config, &step(config, budget)?),
            };
            let (successors, reached_in) =
                (&known.successors[position][..], &mut known.reached_in[..]);
            let mut at = 0;
            while at < successors.len() {
                let successor = successors[at] as usize;
                if reached_in[successor] != known.calls {
                    reached_in[successor] = known.calls;
                    reached.push(successor);
                }
                at += 1;
            }
            budget.spend(CONFIG_WORK + at / PASSED_PER_UNIT)?;
        }
        budget.spend(CONFIG_WORK * reached.len())?;
        if wanted == Wanted::Facets {
            for &position in &reached {
                known.faces[position].iter().for_each(|&face| known.reached_in[face as usize] = 0);
            }
            reached.retain(|&position| known.reached_in[position] != 0);
        }
        Ok(reached.into_iter().map(|position| known.after[position]).collect())
    }
}

impl Known {
    /// Keeps the `successors` of `config`, and gives its position.
    fn learn(&mut self, config: Config<StateId>, successors: &[Config<StateId>]) -> usize {
        self.successors.push(successors.iter().map(|&it| self.after.insert(it) as u32).collect());
        for new in &self.after[self.faces.len()..] {
            let face =
                |process| Some(self.after.position(new.except(ProcessSet::of(process)))? as u32);
            self.faces.push(new.processes().into_iter().filter_map(face).collect());
        }
        self.reached_in.resize(self.after.len(), 0);
        self.before.insert(config)
    }
}
