//! A test-and-set round without registers, where every state needs only the size of its view.
//!
//! A process tries the round's bits in turn, and the first that it wins is its place in the order.
//! It stops once all later places lead to the same step: it is then as one that pauses there, and
//! takes a place after all who go on.

use super::draft::{Builder, ROW_WORK, STATE_WORK, Steps};
use super::row::Row;
use crate::budget::{Budget, Counted, Halt};
use crate::dense::{Index, ProcessSet, ScanId, StateId, first_equals};
use crate::machine::{Action, Scan, Step};

/// Adds the scans of a round whose views are `rows`, smallest first, and sets `steps`. Gives false,
/// and leaves both unfinished, if some state needs more than the size of its view.
pub(super) fn build(
    builder: &Builder<'_>,
    rows: &[Row],
    steps: &mut Steps,
    scans: &mut Vec<Scan>,
    budget: &mut Budget,
) -> Result<bool, Halt> {
    budget.spend(STATE_WORK * builder.processes * steps.count())?;
    let mut places = steps.filled(Vec::new());
    for row in rows {
        let size = row.view.processes().len();
        budget.spend(ROW_WORK * size)?;
        for state in row.view.iter() {
            let step = builder.step(row, state.0);
            if places[state].len() < size {
                places[state].push(step);
            }
            if places[state][size - 1] != step {
                return Ok(false);
            }
        }
    }
    for state in places.states() {
        while matches!(places[state][..], [.., before, last] if before == last) {
            places[state].pop();
        }
    }
    for process in ProcessSet::all(builder.processes) {
        let places = places.of(process);
        let firsts = first_equals(places.len(), &|a, b| places[a].cmp(&places[b]));
        for (position, first) in firsts.into_iter().enumerate() {
            let [state, first] = [position, first].map(|state| (process, StateId::new(state)));
            if places[position].len() < 2 {
                steps[state] = builder.output(state).or(places[position].first().copied());
                continue;
            }
            if state == first {
                Counted::Scans.allow(scans.len())?;
                steps[state] = Some(Step::Scan(ScanId::new(scans.len())));
                let action = Action::Race(places[position].clone());
                scans.push(Scan { process, slot: builder.slot, states: Vec::new(), action });
            }
            steps[state] = steps[first];
            if let Some(Step::Scan(id)) = steps[state] {
                scans[id.index()].states.push(builder.values[state]);
            }
        }
    }
    Ok(true)
}
