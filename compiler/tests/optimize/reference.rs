//! What a definition means: each round is an ordered partition of the participants.

use std::collections::{BTreeMap, BTreeSet};

use crate::random::Random;
use crate::row::{Row, subsets};

/// For each set of participants with their inputs, the ways in which a run can end.
pub type Endings = BTreeMap<Row, BTreeSet<Row>>;

/// Every set of participants, with every choice of inputs that extends to an admitted one.
pub fn participations(definition: &Random) -> BTreeSet<Row> {
    let size = definition.recipe.size;
    let mut rows = vec![Row::default()];
    for id in 0..size.processes {
        let longer = |row: Row| (0..size.inputs).map(move |input| row.with(id, input));
        rows = rows.into_iter().flat_map(longer).collect();
    }
    rows.retain(|&inputs| definition.admits(inputs));
    rows.iter().flat_map(|row| subsets(row.ids()).map(|ids| row.only(ids))).collect()
}

/// The states in which runs of `rounds` rounds end.
pub fn final_states(definition: &Random, rounds: usize) -> Endings {
    let start =
        |inputs: Row| (inputs, [inputs.map(|id, input| definition.start(id, input))].into());
    let mut reached: Endings = participations(definition).into_iter().map(start).collect();
    for round in 1..=rounds {
        let mut known = BTreeMap::new();
        for rows in reached.values_mut() {
            let after = |&row| partitioned(definition, round, row, &mut known);
            *rows = rows.iter().flat_map(after).collect();
        }
    }
    reached
}

/// The outputs with which runs end.
pub fn outcomes(definition: &Random) -> Endings {
    let mut endings = final_states(definition, definition.recipe.size.rounds);
    for rows in endings.values_mut() {
        *rows = rows.iter().map(|row| row.map(|_, state| definition.decide(state))).collect();
    }
    endings
}

/// What each ordered partition makes of `states`: its last block sees all, after the others.
fn partitioned(
    definition: &Random,
    round: usize,
    states: Row,
    known: &mut BTreeMap<Row, Vec<Row>>,
) -> Vec<Row> {
    if states.len() == 0 {
        return vec![states];
    }
    if let Some(rows) = known.get(&states) {
        return rows.clone();
    }
    let seeing_all = states.map(|id, _| definition.update(id, round, states));
    let mut rows = Vec::new();
    for last in subsets(states.ids()) {
        let earlier = partitioned(definition, round, states.only(!last), known);
        rows.extend(earlier.into_iter().map(|row| seeing_all.overlaid(row)));
    }
    rows.sort_unstable();
    rows.dedup();
    known.insert(states, rows.clone());
    rows
}
