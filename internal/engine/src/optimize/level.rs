//! Steps 3 and 4 for an immediate snapshot: the scans of one level, given all that can follow it.
//!
//! A state that is in no view of this level can neither see it filled nor help another to, so it
//! skips the level. Any other reads the processes that share a view with it, unless every result
//! leads to the same step. Then it only writes, and not even that if nobody would read it.

use super::draft::{Builder, ROW_WORK, STATE_WORK, Steps, plans_to_read_all};
use super::row::{Plan, Row};
use crate::budget::{Budget, Halt};
use crate::dense::{ByState, Index, ProcessSet, ScanId};
use crate::machine::{Action, Optimize, Scan, Woscan};

/// Adds the scans of the level that `rows` fill, and takes `steps` up to it from the level below.
pub(super) fn build(
    builder: &Builder<'_>,
    contested: bool,
    mut rows: Vec<Row>,
    steps: &mut Steps,
    scans: &mut Vec<Scan>,
    budget: &mut Budget,
) -> Result<(), Halt> {
    let level = builder.slot.level.0;
    budget.spend(ROW_WORK * rows.len() * level + STATE_WORK * steps.count())?;
    if level == 1 {
        // A process that gets here is alone, and the level is sure to be filled.
        for row in &rows {
            row.view.iter().for_each(|state| steps[state] = Some(builder.step(row, state.0)));
        }
    }
    let exhaustive = builder.optimize != Optimize::Full;
    let plans = if exhaustive {
        literal_plans(builder, steps)
    } else {
        let reading = builder.reading(&rows, steps);
        plans_to_read_all(&mut rows, &reading, steps)
    };
    for mut draft in builder.drafts(&rows, &plans, steps, ScanId::new(scans.len()), budget)? {
        let (writes, filled) = (draft.writes, draft.take_cases());
        let needed = if exhaustive { level } else { filled.reads.len().min(level - 1) };
        let unfilled = draft.plan.alone.expect("a process that gets here can go lower");
        let scan = Woscan { writes, filled, needed, exhaustive, contested, unfilled };
        scans.push(builder.scan(draft, Action::Level(scan)));
    }
    Ok(())
}

/// As in the paper: whoever is not decided writes, and reads every register.
fn literal_plans(builder: &Builder<'_>, below: &Steps) -> ByState<Option<Plan>> {
    let reads = ProcessSet::all(builder.processes);
    let mut plans = below.map(|&alone| alone.and(Some(Plan { reads, alone })));
    for state in below.states().into_iter().filter(|&state| builder.output(state).is_some()) {
        plans[state] = None;
    }
    plans
}
