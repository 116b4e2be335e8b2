//! The runtime's one cell, compiled on loom's primitives: alone, and under generic protocols.
//!
//! loom panics at any two accesses to a slot of which neither happens before the other.

#[path = "../../../runtime/src/support/board/cell.rs"]
mod cell;

use std::cell::{Cell, OnceCell};
use std::collections::BTreeSet;
use std::convert::Infallible;
use std::mem::MaybeUninit;
use std::sync::atomic::Ordering::{self, Relaxed};

use iis_protocol::__support::{Publishing, if_atomics, if_swap};
use iis_protocol::{Error, Registers, TestAndSet};
use loom::cell::UnsafeCell;

use self::cell::{Board, Published};
use crate::{NOTHING, Shared, executions, fresh};

include!("../../../examples/protocols/any_adopt_commit.rs");
include!("../../../examples/protocols/any_consensus.rs");

/// A way to break the flags, which shows that these tests can fail.
#[derive(Clone, Copy, PartialEq)]
enum Fault {
    RelaxedLoad,
    RelaxedStore,
    SplitSwap,
}

thread_local! {
    /// All the threads of a model run on that of its test.
    static FAULT: Cell<Option<Fault>> = const { Cell::new(None) };
}

#[derive(Default)]
struct AtomicU8(loom::sync::atomic::AtomicU8);

impl AtomicU8 {
    fn load(&self, order: Ordering) -> u8 {
        self.0.load(if FAULT.get() == Some(Fault::RelaxedLoad) { Relaxed } else { order })
    }

    fn store(&self, value: u8, order: Ordering) {
        self.0.store(value, if FAULT.get() == Some(Fault::RelaxedStore) { Relaxed } else { order });
    }

    fn swap(&self, value: u8, order: Ordering) -> u8 {
        if FAULT.get() != Some(Fault::SplitSwap) {
            return self.0.swap(value, order);
        }
        let old = self.0.load(order);
        self.0.store(value, order);
        old
    }
}

fn board<const R: usize, const N: usize>() -> Board<Shared<NOTHING, R>, u64, N> {
    let flags = || std::array::from_fn(|_| AtomicU8::default());
    let values = std::array::from_fn(|_| UnsafeCell::new(MaybeUninit::uninit()));
    Board { registers: fresh(), claimed: flags(), full: flags(), values }
}

/// Two threads go for slot 0, and a third for slot 1. Whoever has a seat then reads slot 0.
fn claims() -> BTreeSet<Vec<Option<Option<u64>>>> {
    executions(&[0, 1, 2], board::<0, 2>, |board, thread| {
        Some(board.claim(thread / 2)?.publish(thread as u64).get(0))
    })
}

#[test]
fn one_user_of_an_id_writes_and_a_reader_sees_all_or_nothing() {
    let (lost, got) = (None, |value| Some(Some(value)));
    let expected = [
        [got(0), lost, Some(None)],
        [got(0), lost, got(0)],
        [lost, got(1), Some(None)],
        [lost, got(1), got(1)],
    ];
    assert_eq!(claims(), expected.map(Vec::from).into());
}

#[test]
#[should_panic = "Causality violation"]
fn a_relaxed_load_is_a_race() {
    FAULT.set(Some(Fault::RelaxedLoad));
    claims();
}

#[test]
#[should_panic = "Causality violation"]
fn a_relaxed_store_is_a_race() {
    FAULT.set(Some(Fault::RelaxedStore));
    claims();
}

#[test]
#[should_panic = "Causality violation"]
fn a_claim_by_a_load_and_a_store_is_a_race() {
    FAULT.set(Some(Fault::SplitSwap));
    claims();
}

#[test]
fn seats_need_no_swap() {
    FAULT.set(Some(Fault::SplitSwap));
    loom::model(|| {
        let threads = Box::leak(Box::new(board::<0, 2>())).seats().map(|seat| {
            let id = seat.id();
            loom::thread::spawn(move || seat.publish(id as u64).get(1 - id))
        });
        let seen = threads.map(|thread| thread.join().unwrap());
        assert!(matches!(seen, [None | Some(1), None | Some(0)]));
    });
}

#[test]
fn a_slot_that_a_seat_has_filled_cannot_be_claimed() {
    let used = || {
        let mut board = board::<0, 2>();
        let [first, _] = board.seats();
        first.publish(7);
        board
    };
    let found = executions(&[0, 1], used, |board, id| board.claim(id)?.publish(8).get(0));
    assert_eq!(found, [vec![None, Some(7)]].into());
}

/// One thread's hold on an instance, as a `Process` has it.
struct Holder<'a, const R: usize, const N: usize> {
    board: &'a Board<Shared<NOTHING, R>, u64, N>,
    published: OnceCell<Published<'a, Shared<NOTHING, R>, u64, N>>,
}

impl<const R: usize, const N: usize> Holder<'_, R, N> {
    fn registers(&self) -> &Shared<NOTHING, R> {
        self.published.get().unwrap().registers()
    }
}

impl<const R: usize, const N: usize> Publishing<u64> for Holder<'_, R, N> {
    fn publish(&self, id: usize, input: u64) -> Result<(), Infallible> {
        self.published.get_or_init(|| self.board.claim(id).unwrap().publish(input));
        Ok(())
    }

    fn input(&self, id: usize) -> Result<u64, Error> {
        self.published.get().unwrap().get(id).ok_or(Error::OutsideModel)
    }
}

impl<const R: usize, const N: usize> Registers for Holder<'_, R, N> {
    type Error = Infallible;

    fn write(&self, register: usize, value: u32) -> Result<(), Infallible> {
        self.registers().write(register, value)
    }

    fn read(&self, register: usize) -> Result<u32, Infallible> {
        self.registers().read(register)
    }
}

impl<const R: usize, const N: usize> TestAndSet for Holder<'_, R, N> {
    fn test_and_set(&self, register: usize) -> Result<bool, Infallible> {
        self.registers().test_and_set(register)
    }
}

/// The outputs of each execution of `run`, which must find every input that it looks for.
fn outcomes<const R: usize, const N: usize>(
    ids: &'static [usize],
    run: fn(&Holder<'_, R, N>, usize) -> u64,
) -> BTreeSet<Vec<u64>> {
    executions(ids, board, move |board, id| run(&Holder { board, published: OnceCell::new() }, id))
}

#[test]
fn adopt_commit_reads_only_what_is_published() {
    use any_adopt_commit::{REGISTERS, run_on};
    let found = outcomes::<REGISTERS, 3>(&[0, 2], |holder, id| {
        let vote = run_on(holder, id, id as u64).unwrap();
        2 * vote.value + u64::from(vote.commit)
    });
    assert!(found.iter().any(|votes| votes.contains(&5)) && found.contains(&vec![0, 4]));
    assert!(found.iter().all(|v| v[0] / 2 == v[1] / 2 || v[0] % 2 + v[1] % 2 == 0), "{found:?}");
}

#[test]
fn the_loser_of_a_bit_finds_the_input_of_the_winner() {
    use any_consensus::{REGISTERS, run_on};
    let found = outcomes::<REGISTERS, 2>(&[0, 1], |it, id| run_on(it, id, id as u64).unwrap());
    assert_eq!(found, [vec![0, 0], vec![1, 1]].into());
}
