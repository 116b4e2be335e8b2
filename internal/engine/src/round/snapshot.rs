//! One round of immediate snapshot, on a set of configurations.
//!
//! It follows the paper: Ch is a Schlegel subdivision at each dimension, from the top down. The
//! processes that are still in the round fill the level of their own number. Any of them, but at
//! least one, see them all and leave; the rest go on. Equal configurations are merged after each
//! step, so the cost is 2<sup>k</sup> look-ups for each distinct one with k processes still in.
//! With test-and-set just one leaves, and the cost is k.

use std::mem;

use crate::budget::{Budget, Halt};
use crate::dense::{Config, ConfigSet, Index, ProcessSet, StateId};

/// The work of keeping a configuration and later taking it up, beyond its look-ups.
const STEP_WORK: usize = 6;

/// The work of setting up for a round, for each set of processes.
const SET_WORK: usize = 8;

/// What happens at the level that some processes are about to fill.
#[derive(Clone, Copy)]
pub enum Exit {
    /// They all write. Those that see the rest leave the round with their entry in this
    /// configuration, and drop out of the protocol if they have none.
    Seen(Config<StateId>),
    /// These drop out of the protocol before they write.
    Returned(ProcessSet),
}

/// All that `configs` can become. If levels are `contested`, one process leaves at each.
pub(super) fn subdivide(
    configs: &[Config<StateId>],
    contested: bool,
    exit: &mut dyn FnMut(Config<StateId>) -> Exit,
    budget: &mut Budget,
) -> Result<ConfigSet<StateId>, Halt> {
    // By who is still in the round. Those have their old states, and the others their new ones.
    let mut stages: Vec<ConfigSet<StateId>> = vec![ConfigSet::default()];
    for &config in configs {
        let inside = config.processes().index();
        if stages.len() <= inside {
            stages.resize_with(inside + 1, ConfigSet::default);
        }
        stages[inside].insert(config);
    }
    budget.spend(SET_WORK * stages.len())?;
    let stages = &mut stages[..];
    for inside in (1..stages.len()).rev().map(ProcessSet::new) {
        let work = STEP_WORK + if contested { 2 * inside.len() } else { 1 << inside.len() };
        for &config in mem::take(&mut stages[inside.index()]).iter() {
            budget.spend(work)?;
            match exit(config.only(inside)) {
                Exit::Returned(gone) => {
                    stages[inside.minus(gone).index()].insert(config.except(gone));
                }
                Exit::Seen(next) if contested => {
                    for winner in inside {
                        let leaving = ProcessSet::of(winner);
                        let stepped = config.except(leaving).join(next.only(leaving));
                        stages[inside.minus(leaving).index()].insert(stepped);
                    }
                }
                Exit::Seen(next) => {
                    for leaving in inside.subsets() {
                        let stepped = config.except(leaving).join(next.only(leaving));
                        stages[inside.minus(leaving).index()].insert(stepped);
                    }
                }
            }
        }
    }
    Ok(mem::take(&mut stages[0]))
}
