//! The code generated for each example, driven one access at a time at each level of `optimize`.
//!
//! The tasks are stated again here, for runs in which some participants crash. The costs of the
//! examples are those of a separate model of the paper.

use iis_protocol_examples::{at_each_level, resumable};
use iis_protocol_tests::explorer::{Ending, Explorer, Row, Subject, facets, values};
use iis_protocol_tests::{subject, subjects};

use self::Search::{Directed, Interleavings, Seeded, Traces};

at_each_level!(adopt_commit);
at_each_level!(approximate_agreement);
at_each_level!(chromatic_agreement);
at_each_level!(found_renaming);
at_each_level!(heading_agreement);
at_each_level!(recursive_renaming);
at_each_level!(renaming);
at_each_level!(splitter);
include!("../../examples/protocols/leader.rs");
include!("../../examples/protocols/set_agreement.rs");
include!(concat!(env!("OUT_DIR"), "/variants.rs"));

mod again {
    super::resumable!(renaming);
    super::resumable!(set_agreement);
}

/// How much of a protocol is explored.
#[derive(Clone, Copy)]
enum Search {
    /// Every trace, and again every interleaving, which must find just the same.
    Interleavings,
    Traces,
    /// This many random traces, and a search for the dearest.
    Directed(usize),
    /// This many random traces, which need not reach the worst case.
    Seeded(usize),
}

/// Writes and reads of processes 0, 1 and so on. The last stands for the rest.
type Costs<'a> = &'a [(usize, usize)];

/// Asserts that `task` holds of each run found, and that the dearest runs cost just `COST`.
fn explore<const N: usize>(
    subjects: &[Subject; N],
    searches: [Search; N],
    facets: &[Row],
    task: fn(Ending) -> bool,
) {
    for (subject, search) in subjects.iter().zip(searches) {
        let mut explorer = Explorer::new(subject);
        match search {
            Interleavings | Traces => explorer.every_trace(facets),
            Directed(count) | Seeded(count) => explorer.seeded_traces(facets[0], count),
        }
        if matches!(search, Directed(_)) {
            explorer.dearest_traces(facets[0]);
        }
        if !matches!(search, Seeded(_)) {
            explorer.assert_exact();
        }
        // The paper's algorithms read some registers that nobody writes.
        assert!(explorer.has_used_every_register() || !subject.name.ends_with("full"));
        let endings = explorer.endings();
        assert_eq!(endings.iter().find(|&&ending| !task(ending)), None, "{}", subject.name);
        if matches!(search, Interleavings) {
            let mut plain = Explorer::new(subject);
            plain.every_interleaving(facets);
            plain.assert_exact();
            assert!(plain.endings() == endings, "the searches differ on {}", subject.name);
        }
    }
}

/// `none` and `early` are the paper's algorithms and must match. `full` may only be cheaper.
fn assert_costs(subjects: &[Subject; 3], expected: [Costs<'_>; 3]) {
    for (level, (subject, costs)) in subjects.iter().zip(expected).enumerate() {
        for (id, cost) in subject.cost.iter().enumerate() {
            let (writes, reads) = costs[id.min(costs.len() - 1)];
            let is_within = cost.writes <= writes && cost.reads <= reads;
            let is_equal = (cost.writes, cost.reads) == (writes, reads);
            assert!(is_equal || level == 2 && is_within, "{}: {:?}", subject.name, subject.cost);
        }
    }
}

fn no_inputs(processes: usize) -> Vec<Row> {
    facets(processes, &[0], |_| true)
}

fn is_renaming(Ending { inputs, outputs }: Ending) -> bool {
    let (participants, names) = (values(inputs).len() as u32, values(outputs));
    let is_new = |at: usize| !names[..at].contains(&names[at]);
    names.iter().all(|name| name + 1 < 2 * participants) && (0..names.len()).all(is_new)
}

/// Each output is a mask of the ids seen.
fn is_immediate_snapshot(Ending { inputs, outputs }: Ending) -> bool {
    let views = || (0..outputs.len()).filter_map(|id| Some((id, outputs[id]?)));
    let has = |view: u32, id: usize| view >> id & 1 == 1;
    views().all(|(id, view)| {
        let is_ordered = views().all(|(_, other)| view & other == view.min(other));
        let is_immediate = views().all(|(j, other)| !has(view, j) || view & other == other);
        let is_valid = (0..outputs.len()).all(|j| !has(view, j) || inputs[j].is_some());
        has(view, id) && is_ordered && is_immediate && is_valid
    })
}

#[test]
fn renaming() {
    let subjects = subjects!(renaming, |_| (), u32::from);
    explore(&subjects, [Interleavings; 3], &no_inputs(3), is_renaming);
    assert_costs(&subjects, [&[(6, 18)], &[(2, 6), (3, 9)], &[(2, 4)]]);
}

#[test]
fn parent_map() {
    let subjects = subjects!(parent_map, |_| (), u32::from);
    explore(&subjects, [Interleavings; 3], &no_inputs(3), |ending| {
        (0..).zip(ending.outputs).all(|(id, output)| output.is_none_or(|output| output == id))
    });
    assert_costs(&subjects, [&[(3, 9)], &[(0, 0)], &[(0, 0)]]);
}

#[test]
fn chromatic_agreement() {
    let subjects = subjects!(chromatic_agreement, |_| (), u32::from);
    explore(&subjects, [Interleavings; 3], &no_inputs(3), is_immediate_snapshot);
    assert_costs(&subjects, [&[(3, 9)], &[(2, 6)], &[(2, 4)]]);
}

#[test]
fn adopt_commit() {
    let subjects = subjects!(adopt_commit, |input| (input as u8), |vote| {
        2 * u32::from(vote.value) + u32::from(vote.commit)
    });
    explore(&subjects, [Traces, Traces, Interleavings], &facets(3, &[0, 1], |_| true), |ending| {
        let inputs = values(ending.inputs);
        let votes = Vec::from_iter(values(ending.outputs).iter().map(|v| (v / 2, v % 2 == 1)));
        votes.iter().all(|&(value, commit)| {
            let is_unanimous = inputs.iter().all(|&input| input == value);
            let is_followed = votes.iter().all(|other| other.0 == value);
            inputs.contains(&value) && if commit { is_followed } else { !is_unanimous }
        })
    });
    assert_costs(&subjects, [&[(6, 18)], &[(5, 15)], &[(4, 8)]]);
}

#[test]
fn approximate_agreement() {
    let subjects = subjects!(approximate_agreement, |input| (input as u16), u32::from);
    explore(&subjects, [Traces; 3], &facets(3, &[0, 8], |_| true), |ending| {
        let (inputs, outputs) = (values(ending.inputs), values(ending.outputs));
        outputs.iter().all(|output| {
            inputs.iter().any(|input| input <= output)
                && inputs.iter().any(|input| input >= output)
                && outputs.iter().all(|other| other.abs_diff(*output) <= 1)
        })
    });
    assert_costs(&subjects, [&[(9, 27)], &[(8, 24)], &[(6, 12)]]);
}

#[test]
fn heading_agreement() {
    /// Whether all of `headings` are at most `width` points clockwise of `from`.
    fn within(headings: &[u32], from: u32, width: u32) -> bool {
        headings.iter().all(|heading| (heading + 8 - from) % 8 <= width)
    }
    let compass = Vec::from_iter(0..8);
    let facets = facets(3, &compass, |inputs| (0..8).any(|from| within(inputs, from, 2)));
    let subjects = subjects!(heading_agreement, |input| (input as u8), u32::from);
    explore(&subjects, [Traces, Traces, Interleavings], &facets, |ending| {
        let (inputs, outputs) = (values(ending.inputs), values(ending.outputs));
        let mut arcs = (0..8).flat_map(|from| (0..=2).map(move |width| (from, width)));
        arcs.all(|(from, width)| !within(&inputs, from, width) || within(&outputs, from, width))
            && (0..8).any(|from| within(&outputs, from, 1))
    });
}

#[test]
fn splitter() {
    let subjects = subjects!(splitter, |_| (), |way| way as u32);
    explore(&subjects, [Traces; 3], &no_inputs(4), |Ending { inputs, outputs }| {
        use splitter::full::Way::{Down, Right, Stop};
        let count = |way| values(outputs).iter().filter(|&&output| output == way as u32).count();
        count(Stop) <= 1 && count(Right).max(count(Down)) < values(inputs).len().max(1)
    });
    assert_costs(&subjects, [&[(4, 16)], &[(3, 12)], &[(3, 9)]]);
}

#[test]
fn found_renaming() {
    let subjects = subjects!(found_renaming, |_| (), u32::from);
    explore(&subjects, [Directed(200), Traces, Traces], &no_inputs(4), is_renaming);
}

#[test]
fn recursive_renaming_of_four() {
    let subjects = subjects!(recursive_renaming_of_four, |_| (), u32::from);
    explore(&subjects, [Directed(200), Traces, Traces], &no_inputs(4), is_renaming);
    assert_costs(&subjects, [&[(12, 48)], &[(3, 12), (5, 20), (6, 24)], &[(3, 9), (4, 10)]]);
}

#[test]
fn recursive_renaming_of_five() {
    let subjects = subjects!(recursive_renaming, |_| (), u32::from);
    explore(&subjects, [Directed(100), Directed(500), Directed(2_000)], &no_inputs(5), is_renaming);
    let early = [(4, 20), (7, 35), (9, 45), (10, 50)];
    assert_costs(&subjects, [&[(20, 100)], &early, &[(4, 16), (6, 21)]]);
}

#[test]
fn views_of_eight() {
    let subjects = subjects!(views_of_eight, |_| (), u32::from);
    explore(&subjects, [Seeded(100); 3], &no_inputs(8), is_immediate_snapshot);
    assert_costs(&subjects, [&[(8, 64)], &[(7, 56)], &[(7, 49)]]);
}

#[test]
fn sizes_of_eight() {
    let subjects = subjects!(sizes_of_eight, |_| (), u32::from);
    explore(&subjects, [Seeded(100); 3], &no_inputs(8), |Ending { inputs, outputs }| {
        let (participants, sizes) = (values(inputs).len(), values(outputs));
        // Those in a view are just those whose own are no larger, but for any that crashed.
        sizes.iter().all(|&size| {
            let known = sizes.iter().filter(|&&other| other <= size).count();
            (known..=known + participants - sizes.len()).contains(&(size as usize))
        })
    });
}

#[test]
fn a_snapshot_and_then_a_collect() {
    use mixed_rounds::full::ALONE;
    let subjects = subjects!(mixed_rounds, |_| (), u32::from);
    explore(
        &subjects,
        [Traces, Traces, Interleavings],
        &no_inputs(3),
        |Ending { inputs, outputs }| {
            let alone =
                values(outputs).into_iter().filter(|&output| output >= ALONE.into()).count();
            let views = outputs.map(|output| Some(output? % u32::from(ALONE)));
            alone <= 1 && is_immediate_snapshot(Ending { inputs, outputs: views })
        },
    );
    assert_costs(&subjects, [&[(6, 18)], &[(5, 15)], &[(3, 6)]]);
}

#[test]
fn test_and_set() {
    let subjects = subjects!(orders, |_| (), u32::from);
    explore(&subjects, [Interleavings; 3], &no_inputs(3), |ending| {
        let views = values(ending.outputs);
        is_immediate_snapshot(ending)
            && (1..views.len()).all(|at| !views[..at].contains(&views[at]))
    });
    let subjects = [subject!(leader, |_| (), u32::from)];
    explore(&subjects, [Interleavings], &no_inputs(4), |Ending { inputs, outputs }| {
        let (leaders, crashed) =
            (values(outputs).iter().sum(), values(inputs).len() > values(outputs).len());
        matches!((leaders, crashed), (1, _) | (0, true)) || values(inputs).is_empty()
    });
}

/// At most two of the participants are named, and only once three take part.
fn is_set_agreement(Ending { inputs, outputs }: Ending) -> bool {
    let named = values(outputs);
    let distinct = (0..4).filter(|id| named.contains(id)).count();
    named.iter().all(|&id| inputs[id as usize].is_some() && values(inputs).len() >= 3)
        && distinct <= 2
}

#[test]
fn waiting() {
    let subjects = subjects!(quorums, |_| (), u32::from);
    explore(
        &subjects,
        [Traces, Traces, Interleavings],
        &no_inputs(3),
        |Ending { inputs, outputs }| {
            let participants: u32 = (0..3).map(|id| u32::from(inputs[id].is_some()) << id).sum();
            values(outputs).iter().all(|view| view.count_ones() >= 2 && view & !participants == 0)
        },
    );
    let subjects = [subject!(set_agreement, |_| (), |id| id as u32)];
    explore(&subjects, [Traces], &no_inputs(4), is_set_agreement);
}

#[test]
fn restarts() {
    let subjects = [subject!(again::renaming, |_| (), u32::from)];
    explore(&subjects, [Interleavings], &no_inputs(3), is_renaming);
    let subjects = [subject!(again::set_agreement, |_| (), |id| id as u32)];
    explore(&subjects, [Traces], &no_inputs(4), is_set_agreement);
}
