//! Steps 3 and 4 for a collect: the scans of a whole round, given all that can follow it.
//!
//! Every face of a view is a view. So a process matters to a reader just if taking it out of some
//! view changes the reader's next step. A state reads those that matter to it, and skips the round
//! if nobody matters to it and it matters to nobody.
//!
//! A round that waits has no such freedom, since a write that changes no step still counts towards
//! the quorum. There a state reads everyone or nobody, and writes if anyone in its views reads.

use super::draft::{Builder, ROW_WORK, STATE_WORK, Steps, plans_to_read_all};
use super::probes;
use super::row::{Plan, Row};
use crate::budget::{Budget, Halt};
use crate::dense::{ByState, ConfigSet, Index, ProcessSet, Round, ScanId};
use crate::machine::{Action, Gather, Optimize, Scan};

/// Adds the scans of a round whose views are `rows`, none smaller than `quorum`, and sets `steps`.
pub(super) fn build(
    builder: &Builder<'_>,
    quorum: usize,
    mut rows: Vec<Row>,
    steps: &mut Steps,
    scans: &mut Vec<Scan>,
    budget: &mut Budget,
) -> Result<(), Halt> {
    budget.spend(STATE_WORK * steps.count())?;
    // The step of a state that skips the round is that of any view. The smallest comes first.
    for row in rows.iter().rev() {
        budget.spend(ROW_WORK * row.view.processes().len())?;
        row.view.iter().for_each(|state| steps[state] = Some(builder.step(row, state.0)));
    }
    let probing = builder.optimize == Optimize::Full && quorum == 1;
    let plans = match builder.optimize {
        _ if probing => frugal_plans(&mut rows, steps),
        Optimize::Full => waiting_plans(builder, &mut rows, steps),
        Optimize::Early | Optimize::None => literal_plans(builder, steps),
    };
    for mut draft in builder.drafts(&rows, &plans, steps, ScanId::new(scans.len()), budget)? {
        let action = if probing {
            Action::Probe(probes::arrange(&draft, budget)?)
        } else {
            let (writes, views) = (draft.writes, draft.take_cases());
            Action::Gather(Gather { writes, needed: views.reads.len().min(quorum - 1), views })
        };
        scans.push(builder.scan(draft, action));
    }
    Ok(())
}

/// Whoever is in a view writes, and reads each of the others.
fn literal_plans(builder: &Builder<'_>, steps: &Steps) -> ByState<Option<Plan>> {
    let mut plans = steps.filled(None);
    for state in steps.states().into_iter().filter(|&state| steps[state].is_some()) {
        let reads = ProcessSet::all(builder.processes).without(state.0);
        plans[state] = Some(Plan { reads, alone: None });
    }
    plans
}

/// Drops the rows with a state that skips the round: the face without it tells the same.
fn frugal_plans(rows: &mut Vec<Row>, alone: &Steps) -> ByState<Option<Plan>> {
    let views: ConfigSet<_> = rows.iter().map(|row| row.view).collect();
    let mut plans = alone.filled(None);
    for row in rows.iter() {
        for seen in row.view.iter() {
            let rest = row.view.except(ProcessSet::of(seen.0));
            let Some(face) = views.position(rest) else { continue };
            let minding = rest.processes().minus(rows[face].next.agreement(row.next));
            for reader in rest.only(minding).iter() {
                let idle = |state| Plan { reads: ProcessSet::EMPTY, alone: alone[state] };
                plans[seen].get_or_insert(idle(seen));
                let plan = plans[reader].get_or_insert(idle(reader));
                plan.reads = plan.reads.with(seen.0);
            }
        }
    }
    rows.retain(|row| row.view.iter().all(|state| plans[state].is_some()));
    plans
}

/// In the first round everyone waits, even if it knows its output. The task is asked only about
/// participants that make a quorum, so nobody may return before it knows that there is one.
fn waiting_plans(builder: &Builder<'_>, rows: &mut Vec<Row>, any: &Steps) -> ByState<Option<Plan>> {
    let reading = match builder.slot.round {
        Round(1) => any.filled(true),
        _ => builder.reading(rows, any),
    };
    let mut alone = any.clone();
    for state in any.states().into_iter().filter(|&state| reading[state]) {
        alone[state] = None;
    }
    plans_to_read_all(rows, &reading, &alone)
}
