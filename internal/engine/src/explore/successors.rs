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

/// The work of keeping a new one, with its faces.
const KEEP_WORK: usize = 40;

/// How many known successors are passed for a unit of work.
const PASSED_PER_UNIT: usize = 4;

/// Gives what one configuration can become, perhaps without some faces.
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
    /// For each of `after`, the last call that reached it, and the last that found it a face.
    reached_in: Vec<usize>,
    face_in: Vec<usize>,
    calls: usize,
}

impl Successors {
    /// What `configs` can become, where at least `fewest` processes survive. Every call must have the
    /// same `step`.
    pub(super) fn of(
        &self,
        configs: &[Config<StateId>],
        fewest: usize,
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
                None => known.learn(config, &step(config, budget)?, fewest, budget)?,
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
        let mut taken = 0;
        while taken < reached.len() {
            for &face in &known.faces[reached[taken]] {
                known.face_in[face as usize] = known.calls;
                if std::mem::replace(&mut known.reached_in[face as usize], known.calls)
                    != known.calls
                {
                    reached.push(face as usize);
                }
            }
            taken += 1;
        }
        budget.spend(CONFIG_WORK * reached.len())?;
        reached.retain(|&position| wanted == Wanted::All || known.face_in[position] != known.calls);
        let mut configs = ConfigSet::with_room(reached.len());
        for position in reached {
            configs.insert(known.after[position]);
        }
        Ok(configs)
    }
}

impl Known {
    /// Keeps the `successors` of `config` with their faces of `fewest` processes or more, and gives its
    /// position.
    fn learn(
        &mut self,
        config: Config<StateId>,
        successors: &[Config<StateId>],
        fewest: usize,
        budget: &mut Budget,
    ) -> Result<usize, Halt> {
        let positions = successors.iter().map(|&it| self.after.insert(it) as u32).collect();
        while let Some(&new) = self.after.get(self.faces.len()) {
            budget.spend(KEEP_WORK)?;
            let spare = new.processes().retain(|_| new.processes().len() > fewest);
            let face = |process| self.after.insert(new.except(ProcessSet::of(process))) as u32;
            self.faces.push(spare.into_iter().map(face).collect());
        }
        self.reached_in.resize(self.after.len(), 0);
        self.face_in.resize(self.after.len(), 0);
        self.successors.push(positions);
        Ok(self.before.insert(config))
    }
}
