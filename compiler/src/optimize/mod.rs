//! Turns a model and its decision map into the cheapest machine that five steps can find.
//!
//! | Step | | Where |
//! |---|---|---|
//! | 1 | decide early | `decide` |
//! | 2 | the decided are absent | `absent` |
//! | 3 | skip a level that cannot fill | `level` |
//! | 4 | read only who can be there | `level` |
//! | 5 | merge states that nobody can tell apart | `merge` |
//!
//! Steps 1 and 2 feed each other and repeat until nothing changes. Step 3 is at work in that loop
//! too, since a level with no view adds no output. `"early"` takes step 1 once, and
//! `"none"` takes no step. `docs/guarantees.md` says why each step is sound.

mod absent;
mod assemble;
mod cost;
mod decide;
mod level;
mod merge;

pub use decide::{Decided, Decisions};

use crate::budget::{Budget, Halt, Stage};
use crate::check::DecisionMap;
use crate::collect::CollectVec;
use crate::explore::Model;
use crate::machine::{Machine, Optimize};

/// For each round, the positions of the views that can occur, smallest views first.
type Views = Vec<Vec<usize>>;

fn every_view(model: &Model) -> Views {
    model.rounds.iter().map(|round| (0..round.views.len()).collect_vec()).collect_vec()
}

/// The machine for `map`, and where its processes decide.
pub fn optimize(
    model: &Model,
    map: &DecisionMap,
    optimize: Optimize,
    budget: &mut Budget,
) -> Result<(Machine, Decisions), Halt> {
    budget.enter(Stage::Optimize);
    let mut decisions = Decisions::at_the_end(model, map);
    let mut views = every_view(model);
    if optimize != Optimize::None {
        while decisions.hasten(model, &views, budget)? {
            views = absent::views(model, &decisions, budget)?;
            if optimize == Optimize::Early {
                break;
            }
        }
    }
    let mut machine = assemble::machine(model, &decisions, &views, optimize, budget)?;
    machine.cost = cost::worst_case(&machine, &model.admitted, budget)?;
    Ok((machine, decisions))
}
