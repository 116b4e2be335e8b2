//! One round of collects, on a set of configurations.
//!
//! The last to write sees everyone; without it, the last of the rest sees all of the rest; and so
//! on. A larger view never stands in the way of that. So a choice of next states can occur just if
//! the processes can be peeled off one by one, each with a view that holds all who are left and
//! leads to its state. Peeling always the lowest that can go reaches each choice once, and so the
//! cost is a table of 2<sup>k</sup> views and one step for each distinct result, however many ways
//! lead there.

use super::choices::{Choices, Results};
use crate::budget::{Budget, Halt};
use crate::dense::{Config, ConfigSet, Index, ProcessSet, StateId};
use crate::limits::PROCESSES;

/// The work of looking up a view, and of entering one of its processes in the table.
const VIEW_WORK: usize = 3;
const ENTRY_WORK: usize = 3;

/// The work of one step of peeling, of reaching a result again, and of keeping a new one.
const PEEL_WORK: usize = 6;
const RESULT_WORK: usize = 4;
const KEEP_WORK: usize = 16;

/// All that `configs` can become, where a process that sees `view` goes on with its entry in
/// `next(view)`, or drops out if it has none. No view has fewer than `quorum` processes.
pub(super) fn collect(
    configs: &[Config<StateId>],
    quorum: usize,
    next: &mut dyn FnMut(Config<StateId>) -> Config<StateId>,
    budget: &mut Budget,
) -> Result<ConfigSet<StateId>, Halt> {
    let mut round = Peeling::default();
    for &config in configs {
        if config.processes().len() >= quorum {
            round.tabulate(config, quorum, next, budget)?;
            let mut open = [0; PROCESSES];
            for process in round.everyone {
                open[process.index()] =
                    round.within[ProcessSet::of(process).index()][process.index()];
            }
            round.peel(round.everyone, open, budget)?;
        }
    }
    Ok(round.reached)
}

#[derive(Default)]
struct Peeling {
    /// The processes of the configuration in hand.
    everyone: ProcessSet,
    results: Results,
    /// By a set of processes and one of them, the results of its views that hold the whole set.
    within: Box<[[Choices; PROCESSES]]>,
    reached: ConfigSet<StateId>,
}

impl Peeling {
    fn tabulate(
        &mut self,
        config: Config<StateId>,
        quorum: usize,
        next: &mut dyn FnMut(Config<StateId>) -> Config<StateId>,
        budget: &mut Budget,
    ) -> Result<(), Halt> {
        self.everyone = config.processes();
        if self.within.len() <= self.everyone.index() {
            self.within = vec![[0; PROCESSES]; self.everyone.index() + 1].into();
        }
        self.results.clear(self.everyone);
        // A set comes after all that hold it.
        for view in self.everyone.subsets() {
            let after = (view.len() >= quorum).then(|| next(config.only(view)));
            let mut work = VIEW_WORK;
            for process in view {
                let mut choices = after.map_or(0, |after| self.results.choice(process, after));
                for more in self.everyone.minus(view) {
                    choices |= self.within[view.with(more).index()][process.index()];
                }
                self.within[view.index()][process.index()] = choices;
                work += ENTRY_WORK + self.results.count(process) / 4;
            }
            budget.spend(work)?;
        }
        Ok(())
    }

    /// Reaches each choice from `open` in which those of `left` can be peeled off.
    fn peel(
        &mut self,
        left: ProcessSet,
        mut open: [Choices; PROCESSES],
        budget: &mut Budget,
    ) -> Result<(), Halt> {
        budget.spend(PEEL_WORK)?;
        if left.is_empty() {
            let reach = &mut |config| {
                budget.spend(if self.reached.add(config) { KEEP_WORK } else { RESULT_WORK })
            };
            return self.results.combine(self.everyone, &open, Config::EMPTY, reach);
        }
        for process in left {
            let all = open[process.index()];
            let last = all & self.within[left.index()][process.index()];
            if last != 0 {
                open[process.index()] = last;
                self.peel(left.without(process), open, budget)?;
            }
            if last == all {
                break;
            }
            // A higher process goes first only if this one cannot.
            open[process.index()] = all & !last;
        }
        Ok(())
    }
}
