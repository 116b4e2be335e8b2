//! Generated protocols on the runtime's own `Memory`, under loom's model of weak memory.
//!
//! `Memory` chooses every ordering. Only the atomics beneath it are loom's.

mod inputs;

use std::collections::BTreeSet;
use std::sync::atomic::Ordering::{self, Relaxed};
use std::sync::{Arc, Mutex};

use iis_protocol::__support::{Atomic, Memory, Swap};
use iis_protocol::{Registers, iis_protocol};
use iis_protocol_examples::{assert_renamed, at_each_level, resumable};
use loom::sync::atomic::{AtomicU32, fence};

at_each_level!(renaming);
at_each_level!(chromatic_agreement);
include!("../../protocols/mixed_rounds.rs");
include!("../../protocols/orders.rs");

mod again {
    super::resumable!(splitter);
}

mod example {
    include!("../../../examples/protocols/adopt_commit.rs");
}

/// Which ordering, if any, is made weaker than `Memory` asks for.
type Weakened = u8;
const NOTHING: Weakened = 0;
const FENCE: Weakened = 1;
const RELEASE: Weakened = 2;
const ACQUIRE: Weakened = 3;

#[derive(Default)]
struct Modelled<const WEAKENED: Weakened>(AtomicU32);

impl<const WEAKENED: Weakened> Atomic for Modelled<WEAKENED> {
    fn load(&self, order: Ordering) -> u32 {
        self.0.load(if WEAKENED == ACQUIRE { Relaxed } else { order })
    }

    fn store(&self, value: u32, order: Ordering) {
        self.0.store(value, if WEAKENED == RELEASE { Relaxed } else { order });
    }

    fn fence(order: Ordering) {
        fence(if WEAKENED == FENCE { Ordering::AcqRel } else { order });
    }

    fn pause() {
        loom::thread::yield_now();
    }
}

impl<const WEAKENED: Weakened> Swap for Modelled<WEAKENED> {
    fn swap(&self, value: u32, order: Ordering) -> u32 {
        self.0.swap(value, if matches!(WEAKENED, RELEASE | ACQUIRE) { Relaxed } else { order })
    }
}

type Shared<const WEAKENED: Weakened, const N: usize> = Memory<Modelled<WEAKENED>, N>;

/// What each thread gave, in each execution in which each of `ids` has one that calls `run` on
/// what `share` makes.
fn executions<S: Send + Sync + 'static, T: Clone + Ord + Send + 'static>(
    ids: &'static [usize],
    share: fn() -> S,
    run: impl Fn(&S, usize) -> T + Copy + Send + Sync + 'static,
) -> BTreeSet<Vec<T>> {
    let executions = Arc::new(Mutex::new(BTreeSet::new()));
    let found = Arc::clone(&executions);
    loom::model(move || {
        let shared = Arc::new(share());
        let spawn = |&id| {
            let shared = Arc::clone(&shared);
            loom::thread::spawn(move || run(&shared, id))
        };
        let threads: Vec<_> = ids.iter().map(spawn).collect();
        let outputs = threads.into_iter().map(|thread| thread.join().unwrap()).collect();
        found.lock().unwrap().insert(outputs);
    });
    executions.lock().unwrap().clone()
}

fn fresh<const WEAKENED: Weakened, const N: usize>() -> Shared<WEAKENED, N> {
    Memory(std::array::from_fn(|_| Modelled::default()))
}

/// The outputs of each execution on fresh registers.
fn outcomes<const WEAKENED: Weakened, const N: usize>(
    ids: &'static [usize],
    run: fn(&Shared<WEAKENED, N>, usize) -> u8,
) -> BTreeSet<Vec<u8>> {
    executions(ids, fresh, run)
}

/// Whether in some execution a process returns another's id, and does not see what that one stored,
/// with no ordering of its own, before it ran.
fn misses_a_payload<const WEAKENED: Weakened, const N: usize>(
    ids: &'static [usize],
    run: fn(&Shared<WEAKENED, N>, usize) -> u8,
) -> bool {
    let share = || (fresh(), [(); 3].map(|()| AtomicU32::new(0)));
    let executions = executions(ids, share, move |(memory, payloads), id| {
        payloads[id].store(1, Relaxed);
        let named = usize::from(run(memory, id));
        (named != id, payloads[named].load(Relaxed))
    });
    assert!(executions.iter().flatten().any(|&returned| returned == (true, 1)));
    executions.iter().flatten().any(|&(_, payload)| payload == 0)
}

fn rename<const WEAKENED: Weakened>(
    memory: &Shared<WEAKENED, { renaming::full::REGISTERS }>,
    id: usize,
) -> u8 {
    renaming::full::run_on(memory, id).unwrap()
}

#[test]
fn names_are_distinct() {
    for ids in [&[0, 1][..], &[0, 2], &[1, 2], &[0, 1, 2]] {
        let outcomes = outcomes(ids, rename::<NOTHING>);
        assert!(outcomes.len() >= 3, "{outcomes:?}");
        outcomes.iter().for_each(|names| assert_renamed(names));
    }
}

#[test]
fn names_are_distinct_under_the_algorithm_as_printed() {
    let run = |memory: &Shared<NOTHING, { renaming::early::REGISTERS }>, id| {
        renaming::early::run_on(memory, id).unwrap()
    };
    let outcomes = outcomes(&[0, 2], run);
    assert_eq!(outcomes, [vec![0, 1], vec![2, 0], vec![2, 1]].into());
}

#[test]
fn views_are_just_the_thirteen_of_an_immediate_snapshot() {
    use chromatic_agreement::full::{REGISTERS, run_on};
    let run = |memory: &Shared<NOTHING, REGISTERS>, id| run_on(memory, id).unwrap();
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
    assert!(outcomes(&[0, 1], rename::<FENCE>).contains(&vec![0, 0]));
}

/// Each process returns an id. In round `r`, process `r` takes over that of the process before it,
/// so process 2 can return 0 without reading a register of process 0.
#[iis_protocol(processes = 3, rounds = 2, model = "collect")]
mod relay {
    use iis_protocol::View;

    /// The id, and whether the next process was seen, without which nobody would need to write.
    type State = (u8, bool);

    fn start(id: usize) -> State {
        (id as u8, false)
    }

    fn update(id: usize, round: usize, view: View<State>) -> State {
        match view[id] {
            own if id == round => (view.get(id - 1).unwrap_or(own).0, false),
            own if id + 1 == round => (own.0, view.contains(round)),
            own => own,
        }
    }

    fn decide(state: State) -> State {
        state
    }
}

/// Each returns the id of the other, if it saw it. A fence would order every write but the first,
/// and every read but the last, so there is just one of each.
#[iis_protocol(processes = 2, rounds = 1)]
mod other {
    fn decide(w: iis_protocol::Vertex) -> u8 {
        w.view().ids().find(|&id| id != w.id()).unwrap_or(w.id()) as u8
    }
}

fn other<const WEAKENED: Weakened>(
    memory: &Shared<WEAKENED, { other::REGISTERS }>,
    id: usize,
) -> u8 {
    other::run_on(memory, id).unwrap()
}

#[test]
fn a_payload_is_seen_by_whoever_learns_of_its_process() {
    assert!(!misses_a_payload(&[0, 1], other::<NOTHING>));
}

#[test]
fn a_payload_is_missed_without_release_or_acquire() {
    assert!(misses_a_payload(&[0, 1], other::<RELEASE>));
    assert!(misses_a_payload(&[0, 1], other::<ACQUIRE>));
}

#[test]
fn a_payload_is_seen_at_second_hand() {
    let run =
        |memory: &Shared<NOTHING, { relay::REGISTERS }>, id| relay::run_on(memory, id).unwrap().0;
    assert!(outcomes(&[0, 1, 2], run).contains(&vec![0, 0, 0]));
    assert!(!misses_a_payload(&[0, 1, 2], run));
}

/// Each returns its own id if it is first, and else the other's.
#[iis_protocol(processes = 2, rounds = 1, model = "test-and-set")]
mod winner {
    fn decide(w: iis_protocol::Vertex) -> u8 {
        (if w.view().len() == 1 { w.id() } else { 1 - w.id() }) as u8
    }
}

fn winner<const WEAKENED: Weakened>(
    memory: &Shared<WEAKENED, { winner::REGISTERS }>,
    id: usize,
) -> u8 {
    winner::run_on(memory, id).unwrap()
}

#[test]
fn a_payload_is_seen_through_a_bit() {
    assert_eq!(winner::COST.map(|cost| (cost.writes, cost.reads)), [(1, 0); 2]);
    assert!(!misses_a_payload(&[0, 1], winner::<NOTHING>));
    assert!(misses_a_payload(&[0, 1], winner::<RELEASE>));
}

/// Whether the misses of these views, as bits, could all come of one order of the writes.
fn is_collect(views: &[u8]) -> bool {
    let orders = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];
    orders
        .iter()
        .any(|order| (0..3).all(|at| order[..=at].iter().all(|id| views[order[at]] >> id & 1 == 1)))
}

macro_rules! views {
    ($name:ident, $($arguments:tt)*) => {
        #[iis_protocol(processes = 3, rounds = 1, $($arguments)*)]
        mod $name {
            fn decide(w: iis_protocol::Vertex) -> u8 {
                w.view().ids().map(|id| 1 << id).sum()
            }
        }
    };
}

views!(collect, model = "collect");
views!(waiting, model = "collect", crashes = 1);

#[test]
fn collects_have_no_cycle_of_misses() {
    fn run<const WEAKENED: Weakened>(
        memory: &Shared<WEAKENED, { collect::REGISTERS }>,
        id: usize,
    ) -> u8 {
        collect::run_on(memory, id).unwrap()
    }
    let found = outcomes(&[0, 1, 2], run::<NOTHING>);
    assert!(found.len() > 13 && found.iter().all(|views| is_collect(views)), "{found:?}");
    assert!(outcomes(&[0, 1], run::<FENCE>).contains(&vec![0b01, 0b10]));
}

#[test]
fn two_collects_adopt_what_is_committed() {
    use example::adopt_commit;
    let run = |memory: &Shared<NOTHING, { adopt_commit::REGISTERS }>, id| {
        let vote = adopt_commit::run_on(memory, id, id as u8).unwrap();
        2 * vote.value + u8::from(vote.commit)
    };
    let found = outcomes(&[0, 1], run);
    assert!(found.iter().any(|votes| votes.contains(&1)) && found.contains(&vec![0, 2]));
    assert!(found.iter().all(|v| v[0] / 2 == v[1] / 2 || v[0] % 2 + v[1] % 2 == 0), "{found:?}");
}

#[test]
fn a_snapshot_and_then_a_collect() {
    use mixed_rounds::{ALONE, REGISTERS, run_on};
    let found =
        outcomes(&[0, 2], |memory: &Shared<NOTHING, REGISTERS>, id| run_on(memory, id).unwrap());
    let views =
        BTreeSet::from_iter(found.iter().map(|outputs| [outputs[0] % ALONE, outputs[1] % ALONE]));
    assert_eq!(views, [[0b001, 0b101], [0b101, 0b100], [0b101, 0b101]].into());
    let alone = |outputs: &Vec<u8>| outputs.iter().filter(|&&output| output >= ALONE).count();
    assert_eq!(found.iter().map(alone).max(), Some(1));
}

#[test]
fn test_and_set_gives_just_the_total_orders() {
    let run =
        |memory: &Shared<NOTHING, { orders::REGISTERS }>, id| orders::run_on(memory, id).unwrap();
    assert_eq!(outcomes(&[0, 2], run), [vec![0b001, 0b101], vec![0b101, 0b100]].into());
}

#[test]
fn two_of_three_wait_for_each_other() {
    let run =
        |memory: &Shared<NOTHING, { waiting::REGISTERS }>, id| waiting::run_on(memory, id).unwrap();
    assert_eq!(outcomes(&[0, 2], run), [vec![0b101, 0b101]].into());
}

/// Registers on which a process dies between its first store and the fence after it.
struct Dying<'a, const N: usize>(&'a Shared<NOTHING, N>);

impl<const N: usize> Registers for Dying<'_, N> {
    type Error = ();

    fn write(&self, register: usize, value: u32) -> Result<(), ()> {
        self.0.0[register].store(value, Ordering::Release);
        Err(())
    }

    fn read(&self, register: usize) -> Result<u32, ()> {
        self.0.read(register).map_err(drop)
    }
}

#[test]
fn a_restart_makes_up_for_a_lost_fence() {
    use again::splitter::{REGISTERS, Way, run_on};
    fn stops<const IS_FENCED: bool>(memory: &Shared<NOTHING, REGISTERS>, id: usize) -> u8 {
        run_on(&Dying(memory), id).unwrap_err();
        let way = run_on(if IS_FENCED { memory.fenced() } else { memory }, id).unwrap();
        assert_eq!(run_on(memory, id), Ok(way));
        (way == Way::Stop).into()
    }
    assert_eq!(outcomes(&[0, 1], stops::<true>), [vec![0, 0], vec![0, 1], vec![1, 0]].into());
    assert!(outcomes(&[0, 1], stops::<false>).contains(&vec![1, 1]));
}
