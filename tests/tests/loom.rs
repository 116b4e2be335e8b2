//! Generated protocols on the runtime's own `Memory`, under loom's model of weak memory.
//!
//! `Memory` chooses every ordering. Only the atomics beneath it are loom's.

use std::collections::BTreeSet;
use std::sync::atomic::Ordering;
use std::sync::{Arc, Mutex};

use iis_protocol::__support::{Atomic, Memory};
use iis_protocol_examples::{assert_renamed, at_each_level};
use loom::sync::atomic::{AtomicU8, fence};

at_each_level!(renaming);
at_each_level!(chromatic_agreement);

/// A register whose fences are those asked for, or only `AcqRel` if it is `WEAKENED`.
#[derive(Default)]
struct Modelled<const WEAKENED: bool>(AtomicU8);

impl<const WEAKENED: bool> Atomic for Modelled<WEAKENED> {
    fn load(&self, order: Ordering) -> u32 {
        self.0.load(order).into()
    }

    fn store(&self, value: u32, order: Ordering) {
        self.0.store(value.try_into().unwrap(), order);
    }

    fn fence(order: Ordering) {
        fence(if WEAKENED { Ordering::AcqRel } else { order });
    }
}

type Shared<const WEAKENED: bool, const N: usize> = Memory<Modelled<WEAKENED>, N>;

/// The outputs of each execution in which each of `ids` has a thread that calls `run`.
fn outcomes<const WEAKENED: bool, const N: usize>(
    ids: &'static [usize],
    run: fn(&Shared<WEAKENED, N>, usize) -> u8,
) -> BTreeSet<Vec<u8>> {
    let outcomes = Arc::new(Mutex::new(BTreeSet::new()));
    let found = Arc::clone(&outcomes);
    loom::model(move || {
        let memory = Arc::new(Memory(std::array::from_fn(|_| Modelled::default())));
        let spawn = |&id| {
            let memory = Arc::clone(&memory);
            loom::thread::spawn(move || run(&memory, id))
        };
        let threads: Vec<_> = ids.iter().map(spawn).collect();
        let outputs = threads.into_iter().map(|thread| thread.join().unwrap()).collect();
        found.lock().unwrap().insert(outputs);
    });
    outcomes.lock().unwrap().clone()
}

fn rename<const WEAKENED: bool>(
    memory: &Shared<WEAKENED, { renaming::full::REGISTERS }>,
    id: usize,
) -> u8 {
    renaming::full::run_on(memory, id).unwrap()
}

#[test]
fn names_are_distinct() {
    for ids in [&[0, 1][..], &[0, 2], &[1, 2], &[0, 1, 2]] {
        let outcomes = outcomes(ids, rename::<false>);
        assert!(outcomes.len() >= 3, "{outcomes:?}");
        outcomes.iter().for_each(|names| assert_renamed(names));
    }
}

#[test]
fn names_are_distinct_under_the_algorithm_as_printed() {
    let run = |memory: &Shared<false, { renaming::early::REGISTERS }>, id| {
        renaming::early::run_on(memory, id).unwrap()
    };
    let outcomes = outcomes(&[0, 2], run);
    assert_eq!(outcomes, [vec![0, 1], vec![2, 0], vec![2, 1]].into());
}

#[test]
fn views_are_just_the_thirteen_of_an_immediate_snapshot() {
    use chromatic_agreement::full::{REGISTERS, run_on};
    let run = |memory: &Shared<false, REGISTERS>, id| run_on(memory, id).unwrap();
    // An ordered partition gives each process a rank, and it sees those of no higher rank.
    let views = |ranks: [u8; 3]| {
        let view = |own| (0..3).filter(|&id| ranks[id] <= own).map(|id| 1 << id).sum();
        ranks.map(view).to_vec()
    };
    let expected: BTreeSet<_> = (0..27).map(|n| views([n % 3, n / 3 % 3, n / 9])).collect();
    assert_eq!(expected.len(), 13);
    assert_eq!(outcomes(&[0, 1, 2], run), expected);
}

#[test]
fn a_weaker_fence_gives_two_processes_one_name() {
    assert!(outcomes(&[0, 1], rename::<true>).contains(&vec![0, 0]));
}
