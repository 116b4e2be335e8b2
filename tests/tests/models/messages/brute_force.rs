//! Every run of a model of messages, one by one, with none of the engine.

use std::collections::{BTreeMap, BTreeSet};

use super::{Graph, product};

/// A number for each process that has not crashed.
pub type Row = Vec<Option<usize>>;

/// Each way for `alive` to take a round: the mask of those whom each survivor hears.
pub fn ways(graphs: &[Graph], crashes: usize, alive: &Row) -> BTreeSet<Row> {
    let (count, mut ways) = (alive.len(), BTreeSet::new());
    let before = (0..count).filter(|&id| alive[id].is_some()).map(|id| 1 << id).sum::<usize>();
    let may_remain =
        |after: &usize| after & !before == 0 && count - after.count_ones() as usize <= crashes;
    for graph in graphs {
        for after in (0..1 << count).filter(may_remain) {
            let views = |id: usize| match after >> id & 1 {
                0 => vec![None],
                _ => (0..1 << count)
                    .map(|late| Some(graph[id] & (after | before & late)))
                    .collect::<BTreeSet<_>>()
                    .into_iter()
                    .collect(),
            };
            ways.extend(product(&Vec::from_iter((0..count).map(views))));
        }
    }
    ways
}

/// The entries of `row` for those in `mask`.
pub fn only(row: &Row, mask: usize) -> Row {
    row.iter().enumerate().map(|(id, entry)| entry.filter(|_| mask >> id & 1 == 1)).collect()
}

/// What `states` become on `way`.
pub fn after(states: &Row, way: &Row, mut update: impl FnMut(usize, Row) -> usize) -> Row {
    way.iter().enumerate().map(|(id, &view)| Some(update(id, only(states, view?)))).collect()
}

/// Whether the states in `ends` can be given outputs, so that each end has one of its legal outcomes.
pub fn has_map(ends: &[(Row, Vec<Row>)], mut map: BTreeMap<(usize, usize), usize>) -> bool {
    let entries = |end: &Row, outcome: &Row| {
        Vec::from_iter((0..end.len()).filter_map(|id| Some(((id, end[id]?), outcome[id]?))))
    };
    let open = |(end, legal): &(Row, Vec<Row>)| {
        let all = legal.iter().map(|outcome| entries(end, outcome));
        Vec::from_iter(all.filter(|it| {
            it.iter().all(|(state, output)| map.get(state).is_none_or(|it| it == output))
        }))
    };
    let is_done = |open: &Vec<Vec<_>>| {
        open.len() == 1 && open[0].iter().all(|(state, _)| map.contains_key(state))
    };
    let Some(fewest) = ends.iter().map(open).filter(|open| !is_done(open)).min_by_key(Vec::len)
    else {
        return true;
    };
    let before = std::mem::take(&mut map);
    fewest
        .into_iter()
        .any(|chosen| has_map(ends, before.clone().into_iter().chain(chosen).collect()))
}
