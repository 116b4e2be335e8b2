//! Random definitions and each form of emitted machine, all the way through rustc.
//!
//! The outcomes of the generated code are compared with those of the module's own functions, as
//! rustc compiled them, over every sequence of ordered partitions. In the other models, and with
//! restarts, `verify` compares them.

use std::array::from_fn;
use std::collections::BTreeSet;

use iis_protocol::generic::IteratedSnapshot;
use iis_protocol::{Vertex, View};
use iis_protocol_examples::race;
use iis_protocol_tests::definitions::expansion;
use iis_protocol_tests::explorer::{Ending, Explorer, Row, Subject, facets, participations};
use iis_protocol_tests::{subject, subjects};

/// The state of each participant. Vertices borrow the slots of the round before.
type Slots<S> = Vec<Option<S>>;

/// What a definition says, apart from any machine.
struct Meaning<S: 'static> {
    rounds: usize,
    start: fn(usize, u32) -> S,
    update: fn(usize, usize, View<'static, S>) -> S,
    decide: fn(S) -> u32,
}

impl<S: Copy> Meaning<S> {
    fn outcomes(&self, facets: &[Row]) -> BTreeSet<Ending> {
        let mut outcomes = BTreeSet::new();
        for inputs in participations(facets) {
            let start = |(id, input): (usize, &Option<u32>)| Some((self.start)(id, (*input)?));
            let mut runs = vec![inputs.iter().enumerate().map(start).collect()];
            for round in 1..=self.rounds {
                runs = runs.into_iter().flat_map(|slots| self.partitioned(round, slots)).collect();
            }
            let ending = |slots: &Slots<S>| Ending {
                inputs,
                outputs: from_fn(|id| slots[id].map(self.decide)),
            };
            outcomes.extend(runs.iter().map(ending));
        }
        outcomes
    }

    /// What each ordered partition makes of `slots`: its last block sees all, after the others.
    fn partitioned(&self, round: usize, slots: Slots<S>) -> Vec<Slots<S>> {
        let slots = &*slots.leak();
        let view = View::new(slots);
        let present: usize = view.ids().map(|id| 1 << id).sum();
        let mut ends = if present == 0 { vec![slots.to_vec()] } else { Vec::new() };
        for last in (1..=present).filter(|last| last & !present == 0) {
            let block = || view.ids().filter(|id| last >> id & 1 == 1);
            let mut earlier = slots.to_vec();
            block().for_each(|id| earlier[id] = None);
            for mut end in self.partitioned(round, earlier) {
                block().for_each(|id| end[id] = Some((self.update)(id, round, view)));
                ends.push(end);
            }
        }
        ends
    }

    /// The unoptimised machine has just these outcomes, and the others have no more.
    fn assert_kept(&self, subjects: &[Subject; 3], facets: &[Row]) {
        let expected = self.outcomes(facets);
        let [none, early, full] = subjects.each_ref().map(|subject| outcomes(subject, facets));
        assert!(none == expected, "{} has other outcomes", subjects[0].name);
        assert_eq!(early.difference(&expected).next(), None, "{}", subjects[1].name);
        assert_eq!(full.difference(&expected).next(), None, "{}", subjects[2].name);
    }
}

fn of_vertices(
    rounds: usize,
    decide: fn(Vertex<'static, u8>) -> u32,
) -> Meaning<Vertex<'static, u8>> {
    let start = |id, input| Vertex::initial(id, input as u8);
    Meaning { rounds, start, update: |id, _, view| Vertex::after(id, view).unwrap(), decide }
}

/// All the outcomes of `subject`, whose `COST` must be exact.
fn outcomes(subject: &Subject, facets: &[Row]) -> BTreeSet<Ending> {
    let mut explorer = Explorer::new(subject);
    explorer.every_trace(facets);
    explorer.assert_exact();
    explorer.outcomes()
}

fn admitted<const N: usize>(inputs: [u8; 2], admits: fn([u8; N]) -> bool) -> Vec<Row> {
    facets(N, &inputs.map(u32::from), |inputs| admits(from_fn(|id| inputs[id] as u8)))
}

macro_rules! random_states {
    ($($module:ident),*) => {$(
        #[test]
        fn $module() {
            use $module::full::{INPUTS, ROUNDS, admits, decide, start, update};
            let meaning = Meaning {
                rounds: ROUNDS,
                start: |id, input| start(id, input as u8),
                update,
                decide: |state| decide(state).into(),
            };
            let subjects = subjects!($module, |input| (input as u8), u32::from);
            meaning.assert_kept(&subjects, &admitted(INPUTS, admits));
        }
    )*};
}

macro_rules! random_vertices {
    ($($module:ident),*) => {$(
        #[test]
        fn $module() {
            use $module::full::{INPUTS, ROUNDS, admits, decide};
            let subjects = subjects!($module, |input| (input as u8), u32::from);
            of_vertices(ROUNDS, |w| decide(w).into()).assert_kept(&subjects, &admitted(INPUTS, admits));
        }
    )*};
}

macro_rules! verified {
    ($($module:ident),*) => {$(
        #[test]
        fn $module() {
            let verified = iis_protocol::verify::<$module::Protocol>().unwrap();
            let is_exact = verified.to_string().contains("cost just `COST`");
            assert!(is_exact || !verified.is_exhaustive(), "{verified}\n{:?}", $module::COST);
        }
    )*};
}

macro_rules! verified_nodes {
    ($($module:ident),*) => {$(
        #[test]
        fn $module() {
            let verified = iis_protocol::verify::<$module::Node>().unwrap();
            assert!(verified.is_exhaustive(), "{verified}");
        }
    )*};
}

include!(concat!(env!("OUT_DIR"), "/models.rs"));
include!(concat!(env!("OUT_DIR"), "/random.rs"));
include!(concat!(env!("OUT_DIR"), "/tables.rs"));
include!("../protocols/many_classes.rs");

#[test]
fn the_sample_has_code_and_tables_of_every_width() {
    let width = |text| {
        let code = expansion(text).unwrap();
        (1..=4).find(|width| code.contains(&format!("Table<{width}>")))
    };
    assert_eq!(width(include_str!("../protocols/random_states.rs")), None);
    assert_eq!(width(include_str!("../protocols/large_output.rs")), Some(1));
    assert_eq!(width(include_str!("../protocols/many_views.rs")), Some(2));
    assert_eq!(width(include_str!("../protocols/many_classes.rs")), Some(3));
}

#[test]
fn a_table_of_single_bytes() {
    use large_output::full::{INPUTS, decide};
    fn sum(output: [u8; 40]) -> u32 {
        output.into_iter().map(u32::from).sum()
    }
    let subjects = subjects!(large_output, |input| (input as u8), sum);
    of_vertices(1, |w| sum(decide(w))).assert_kept(&subjects, &admitted::<2>(INPUTS, |_| true));
}

#[test]
fn a_table_of_many_views() {
    use many_views::full::{INPUTS, decide};
    let subjects = subjects!(many_views, |input| (input as u8), u32::from);
    of_vertices(2, |w| decide(w).into()).assert_kept(&subjects, &admitted::<3>(INPUTS, |_| true));
}

#[test]
fn registers_of_sixteen_bits() {
    use many_classes::{INPUTS, Protocol, admits, decide, start, update};
    let meaning = Meaning {
        rounds: 1,
        start: |id, input| start(id, input as u16),
        update,
        decide: |sum| decide(sum).into(),
    };
    let facets =
        facets(2, &INPUTS.map(u32::from), |inputs| admits(from_fn(|id| inputs[id] as u16)));
    let subject = subject!(many_classes, |input| (input as u16), u32::from);
    assert!(outcomes(&subject, &facets) == meaning.outcomes(&facets));

    // `run_on` has words of 32 bits, so only a `Protocol` can cut a class short.
    assert_eq!(align_of::<Protocol>(), 2);
    for input in INPUTS {
        let protocol = Protocol::new();
        assert_eq!([protocol.run(0, input), protocol.run(1, 7)], [Ok(input), Ok(input + 7)]);
    }
}

#[test]
fn the_generic_algorithm_on_the_same_map_agrees() {
    use many_views::none::{INPUTS, PROCESSES, Protocol, ROUNDS, decide};
    let facets = admitted::<PROCESSES>(INPUTS, |_| true);
    let subject = subject!(many_views::none, |input| (input as u8), u32::from);
    let generated = outcomes(&subject, &facets);
    for inputs in facets {
        let input = |id: usize| inputs[id].unwrap() as u8;
        for order in [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]] {
            let (generic, protocol) = (IteratedSnapshot::new(PROCESSES, ROUNDS), Protocol::new());
            for id in order {
                assert_eq!(generic.run_copied(id, input(id), decide), protocol.run(id, input(id)));
            }
        }
        for _ in 0..50 {
            let generic = IteratedSnapshot::new(PROCESSES, ROUNDS);
            let raced = race([(); PROCESSES], |id, ()| generic.run_copied(id, input(id), decide));
            let outputs = from_fn(|id| Some(raced.get(id)?.unwrap().into()));
            assert!(generated.contains(&Ending { inputs, outputs }), "{inputs:?} gave {outputs:?}");
        }
    }
}
