//! `Protocol<V>` on real values, and on some that misbehave.

use std::cell::Cell;
use std::fmt::Debug;
use std::marker::PhantomData;
use std::panic::catch_unwind;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use iis_protocol::{Cost, Error};
use iis_protocol_examples::race;

include!("../../../../examples/protocols/any_adopt_commit.rs");
use any_adopt_commit::{COST, Protocol, Vote};

/// Races three threads on each choice among `values`.
fn assert_adopts_and_commits<V: Copy + Eq + Send + Debug>(values: [V; 3]) {
    let mut protocol = Protocol::new();
    for choice in 0..27 {
        let inputs = [1, 3, 9].map(|place| values[choice / place % 3]);
        let mut inputs_left = inputs.into_iter();
        let calls = protocol.processes().map(|process| (process, inputs_left.next().unwrap()));
        let votes = race(calls, |_, (process, input)| process.run(input).unwrap());
        for Vote { commit, value } in votes {
            assert!(inputs.contains(&value) && (commit || inputs != [value; 3]), "{votes:?}");
            assert!(!commit || votes.iter().all(|vote| vote.value == value), "{votes:?}");
        }
    }
}

#[test]
fn any_type_that_can_be_sent_will_do() {
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    #[repr(align(64))]
    struct NotSync(u8, u64, PhantomData<Cell<u8>>);

    assert_eq!(COST, [Cost { writes: 2, reads: 4 }; 3]);
    assert_adopts_and_commits([0, 42, u64::MAX]);
    assert_adopts_and_commits([[0_u8; 32], [1; 32], [2; 32]]);
    assert_adopts_and_commits(["", &String::from("borrowed"), "static"]);
    assert_adopts_and_commits([(); 3]);
    assert_adopts_and_commits([1, 2, 3].map(|n| NotSync(n, 0, PhantomData)));
}

#[test]
fn an_id_runs_once_whichever_way_it_is_run() {
    static SHARED: Protocol<u64> = Protocol::new();
    assert_eq!(SHARED.run(3, 7), Err(Error::NoSuchProcess));
    let results = race([1, 2, 3], |_, input| SHARED.run(0, input));
    assert_eq!(results.iter().filter(|result| **result == Err(Error::AlreadyRan)).count(), 2);

    let mut protocol = Protocol::new();
    for _ in 0..2 {
        let [first, _, _] = protocol.processes();
        assert_eq!(first.run(5), Ok(Vote { commit: true, value: 5 }));
        assert_eq!(protocol.run(0, 6), Err(Error::AlreadyRan));
        assert_eq!(protocol.run(1, 6), Ok(Vote { commit: false, value: 5 }));
    }
}

#[test]
fn an_eq_that_lies_still_gets_some_input_back() {
    static CALLS: AtomicUsize = AtomicUsize::new(0);
    #[derive(Clone, Copy, Eq)]
    struct Liar([u64; 8]);
    impl PartialEq for Liar {
        fn eq(&self, _: &Self) -> bool {
            CALLS.fetch_add(1, Relaxed).count_ones() & 1 == 0
        }
    }

    let mut protocol = Protocol::new();
    for _ in 0..50 {
        let run = |id: usize, process: any_adopt_commit::Process<'_, _>| {
            process.run(Liar([id as u64; 8])).unwrap().value
        };
        for Liar(words) in race(protocol.processes(), run) {
            assert!(words == [words[0]; 8] && words[0] < 3, "{words:?}");
        }
    }
    assert!(CALLS.load(Relaxed) > 0);
}

#[test]
fn an_eq_that_panics_is_a_crash_after_the_last_write() {
    #[derive(Clone, Copy, Debug, Eq)]
    struct Touchy(u8);
    impl PartialEq for Touchy {
        fn eq(&self, other: &Self) -> bool {
            assert!(self.0 != 0 && other.0 != 0);
            self.0 == other.0
        }
    }

    let protocol = Protocol::new();
    assert!(protocol.run(0, Touchy(1)).unwrap().commit);
    assert!(catch_unwind(|| protocol.run(1, Touchy(0))).is_err());
    assert_eq!(protocol.run(1, Touchy(1)), Err(Error::AlreadyRan));
}
