//! The paper's theorems, over every interleaving of the real algorithms.
//!
//! Any state may be the last, with all unfinished processes crashed. So each test gathers the
//! results in every state, and expects exactly the simplices of a complex: none missing, no others.

mod explore;

use std::collections::BTreeSet;
use std::sync::Arc;
use std::vec;
use std::vec::Vec;

use iis_protocol_engine::topology::{
    self, Color, Complex, Input, Simplex, Vertices, chromatic, iterated_chromatic,
    schlegel_diagram, schlegel_stages,
};

use self::explore::{Progress, Replayed, explore};
use super::Snapshot;
use super::immediate::{is, is_oblivious};
use super::iterated::iis;
use super::level::{woscan, wscan};
use crate::{Error, Vertex};

/// Each process writes its own vertex of the input simplex.
type Value = topology::Vertex;
type Seen = Snapshot<Value>;

fn inputs(processes: usize) -> (Vertices, Simplex) {
    let mut table = Vertices::default();
    let simplex = table.initial_simplex(vec![Input::default(); processes]);
    (table, simplex)
}

/// The vertex (id, view).
fn vertex(table: &mut Vertices, id: usize, view: impl Iterator<Item = Value>) -> Value {
    table.center(&Simplex::new(view).unwrap()).get(Color(id)).expect("a process sees itself")
}

/// The vertex of a process that saw `seen`.
fn scanned(table: &mut Vertices, id: usize, seen: &Seen) -> Value {
    assert!(seen.iter().all(|(other, value)| value.color() == Color(other)));
    vertex(table, id, seen.values().copied())
}

/// What the processes have returned, as vertices, in each state that `algorithm` can reach.
fn results<T, O: Clone>(
    processes: usize,
    arrays: usize,
    algorithm: impl Fn(&[Replayed<'_, T>], usize) -> Result<O, Error>,
    mut vertex: impl FnMut(usize, &O) -> Value,
) -> BTreeSet<Simplex> {
    let mut results = BTreeSet::new();
    explore(processes, arrays, algorithm, |state| {
        let returned = (0..processes).filter_map(|id| Some(vertex(id, state[id].output.as_ref()?)));
        results.insert(Simplex::new(returned).unwrap());
    });
    results
}

/// Lemma 3.2.
#[test]
fn woscan_gives_exactly_the_schlegel_diagram() {
    for processes in 1..=3 {
        let (mut table, input) = inputs(processes);
        let own = input.vertices();
        let found = results(
            processes,
            1,
            |arrays, id| woscan(&arrays[0], processes, id, Arc::new(own[id])),
            |id, seen| seen.as_ref().map_or(own[id], |seen| scanned(&mut table, id, seen)),
        );
        assert_eq!(
            found,
            schlegel_diagram(&mut table, &input).simplices(),
            "{processes} processes"
        );
    }
}

/// Lemma 3.3: once past a level of IS′, a process holds its snapshot or still its input.
#[test]
fn each_level_gives_exactly_its_schlegel_stage() {
    for processes in 1..=3 {
        let (mut table, input) = inputs(processes);
        let stages = schlegel_stages(&mut table, &input.clone().into());
        let mut found = vec![BTreeSet::new(); processes];
        let algorithm = |levels: &[Replayed<'_, Value>], id: usize| {
            is_oblivious(levels, id, &Arc::new(input.vertices()[id]))
        };
        explore(processes, processes, algorithm, |state| {
            for (array, simplices) in found.iter_mut().enumerate() {
                let past = state.iter().enumerate().filter_map(|(id, process)| match process {
                    _ if process.array < array => Some(input.vertices()[id]),
                    Progress { output, .. } => Some(scanned(&mut table, id, output.as_ref()?)),
                });
                simplices.insert(Simplex::new(past).unwrap());
            }
        });
        assert_eq!(stages.len(), processes);
        for (level, stage) in stages {
            assert_eq!(found[level - 1], stage.simplices(), "level {level} of {processes}");
        }
    }
}

/// The snapshots that `algorithm` returns, and the simplices of Ch.
fn snapshots_and_ch(
    processes: usize,
    algorithm: impl Fn(&[Replayed<'_, Value>], usize, &Arc<Value>) -> Result<Seen, Error>,
) -> (BTreeSet<Simplex>, BTreeSet<Simplex>) {
    let (mut table, input) = inputs(processes);
    let found = results(
        processes,
        processes,
        |levels, id| algorithm(levels, id, &Arc::new(input.vertices()[id])),
        |id, seen| scanned(&mut table, id, seen),
    );
    (found, chromatic(&mut table, &input.into()).simplices())
}

/// Section 2.3.
#[test]
fn is_gives_exactly_ch() {
    for processes in 1..=3 {
        let (found, ch) = snapshots_and_ch(processes, |levels, id, value| is(levels, id, value));
        assert_eq!(found, ch, "{processes} processes");
    }
}

/// Theorem 3.4.
#[test]
fn is_oblivious_gives_exactly_ch() {
    for processes in 1..=3 {
        let (found, ch) =
            snapshots_and_ch(processes, |levels, id, value| is_oblivious(levels, id, value));
        assert_eq!(found, ch, "{processes} processes");
    }
}

/// The exploration is fine enough to split a scan: it finds views that no atomic scan could give.
#[test]
fn one_wscan_gives_more_than_ch() {
    let (found, ch) = snapshots_and_ch(3, |levels, id, value| wscan(&levels[0], id, value.clone()));
    assert!(found.is_superset(&ch));
    let triangles: Complex = found.into_iter().collect();
    assert!(triangles.facets().len() > 19, "19 triangles have linearly ordered views");
}

/// The vertex of Ch^K that δ is given.
fn decided(table: &mut Vertices, w: Vertex<'_, Value>) -> Value {
    if w.round() == 0 {
        return w.input();
    }
    let view: Vec<_> = w.view().values().map(|seen| decided(table, seen)).collect();
    vertex(table, w.id(), view.into_iter())
}

/// Theorem 4.1, with the identity for δ.
#[test]
fn iis_gives_exactly_the_iterated_subdivision() {
    for (processes, rounds) in [(1, 2), (2, 1), (2, 2), (2, 3), (3, 1)] {
        let (mut table, input) = inputs(processes);
        let expected = iterated_chromatic(&mut table, &input.clone().into(), rounds);
        let found = results(
            processes,
            processes * rounds,
            |arrays, id| iis(arrays.chunks(processes), id, input.vertices()[id]),
            |id, history| history.with_vertex(id, processes, |&v| v, |w| decided(&mut table, w)),
        );
        assert_eq!(found, expected.simplices(), "{processes} processes, {rounds} rounds");
    }
}
