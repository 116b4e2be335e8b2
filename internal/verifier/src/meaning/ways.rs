//! The ways in which one round can go, in each model.
//!
//! Every way is an order in which the processes write, and what each then sees:
//!
//! | Model | Who write together | What a process sees |
//! |---|---|---|
//! | immediate snapshot | any block | just those who have written |
//! | test-and-set | one | just those who have written |
//! | collect | one | those, and any others |
//! | `crashes = t` | one | those, and any others that make at least n − t |
//!
//! So what the first to write can end with depends on who they are and not on their order. The
//! endings are built up for larger and larger sets of first writers, and equal ones are merged.

use crate::rows::Rows;
use crate::{Ids, Row};

/// The kind of a definition's rounds.
#[derive(Clone, Copy, Debug)]
pub enum Model {
    /// `"immediate-snapshot"`.
    Snapshot,
    /// `"test-and-set"`.
    TestAndSet,
    /// `"collect"`.
    Collect,
    /// `"collect"` with `crashes`.
    Waiting {
        /// How many processes a round does not wait for.
        crashes: usize,
    },
}

/// A row of that table.
#[derive(Clone, Copy)]
pub(crate) struct Ways {
    has_blocks: bool,
    sees_later: bool,
    /// The fewest processes in a view.
    pub quorum: usize,
}

impl Ways {
    #[inline]
    pub fn new(model: Model, processes: usize) -> Self {
        let (has_blocks, sees_later, quorum) = match model {
            Model::Snapshot => (true, false, 1),
            Model::TestAndSet => (false, false, 1),
            Model::Collect => (false, true, 1),
            Model::Waiting { crashes } => (false, true, processes - crashes),
        };
        Self { has_blocks, sees_later, quorum }
    }

    /// Adds to `ends` each row of states that a round of `all` can end in, where `next` gives the
    /// state of a process that sees a set. Gives the work done, or `None` once that passes `limit`
    /// or `next` gives up.
    #[inline]
    pub fn go(
        self,
        all: Ids,
        next: &mut dyn FnMut(usize, Ids) -> Option<usize>,
        ends: &mut Rows,
        limit: usize,
    ) -> Option<usize> {
        // By view, the state of each process in it.
        let mut states = vec![Row::default(); all.index() + 1];
        for view in all.subsets() {
            if view.size() >= self.quorum {
                for id in view {
                    states[view.index()] = states[view.index()].with(id, next(id, view)?);
                }
            }
        }
        // By set of first writers, what they can end with.
        let mut firsts = Vec::new();
        firsts.resize_with(all.index() + 1, Rows::default);
        firsts[0].add(Row::default());
        let mut work = 0;
        for written in all.subsets().skip(1) {
            let (earlier, rest) = firsts.split_at_mut(written.index());
            let found = if written == all { &mut *ends } else { &mut rest[0] };
            for &last in self.last_writers(written, all, &states).list() {
                let mut before = earlier[written.but(last.ids()).index()].list();
                work += 4 + before.len();
                while let [row, rest @ ..] = before {
                    found.add(row.and(last));
                    before = rest;
                }
                if work > limit {
                    return None;
                }
            }
        }
        Some(work)
    }

    /// Each choice of the last of `written` to write, with the states that they can get.
    #[inline]
    fn last_writers(self, written: Ids, all: Ids, states: &[Row]) -> Rows {
        let mut choices = Rows::default();
        if self.has_blocks {
            for block in written.subsets().skip(1) {
                choices.add(states[written.index()].face(block));
            }
            return choices;
        }
        let later = if self.sees_later { all.but(written) } else { Ids::default() };
        for seen in later.subsets() {
            let view = written.and(seen);
            if view.size() >= self.quorum {
                for id in written {
                    choices.add(states[view.index()].face(Ids::only(id)));
                }
            }
        }
        choices
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_model_has_its_known_number_of_ways() {
        let known = [
            (Model::Snapshot, [3, 13, 75, 541]),
            (Model::Collect, [3, 25, 543, 29_281]),
            (Model::Waiting { crashes: 1 }, [3, 16, 125, 1_296]),
            (Model::TestAndSet, [2, 6, 24, 120]),
        ];
        for (model, counts) in known {
            for (processes, count) in (2..).zip(counts) {
                let (all, mut ends) = (Ids((1 << processes) - 1), Rows::default());
                let ways = Ways::new(model, processes);
                ways.go(all, &mut |_, view| Some(view.index()), &mut ends, usize::MAX).unwrap();
                assert_eq!(ends.list().len(), count, "{model:?}");
            }
        }
    }
}
