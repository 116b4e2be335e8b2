//! The generic algorithms through their public API: on threads, and misused.

#![cfg(feature = "std")]

use std::collections::BTreeSet;
use std::sync::{Arc, Barrier};
use std::thread;

use iis_protocol::generic::{ImmediateSnapshot, IteratedSnapshot, Level};
use iis_protocol::{Error, Vertex};

const RUNS: usize = 2_000;

/// Runs `process` on a thread for each id, over many fresh objects. Gives each object's results.
fn race<S: Sync, O: Send>(
    threads: usize,
    fresh: impl Fn() -> S,
    process: impl Fn(&S, usize) -> O + Sync,
) -> Vec<Vec<O>> {
    let objects: Vec<_> = (0..RUNS).map(|_| fresh()).collect();
    let barrier = Barrier::new(threads);
    let run = |id| {
        let each = objects.iter().map(|object| {
            barrier.wait();
            process(object, id)
        });
        each.collect::<Vec<_>>().into_iter()
    };
    thread::scope(|scope| {
        let handles: Vec<_> = (0..threads).map(|id| scope.spawn(move || run(id))).collect();
        let mut by_id: Vec<_> = handles.into_iter().map(|handle| handle.join().unwrap()).collect();
        (0..RUNS).map(|_| by_id.iter_mut().flat_map(Iterator::next).collect()).collect()
    })
}

/// Checks the three properties of an immediate snapshot on the ids that each process saw.
fn assert_immediate(views: &[BTreeSet<usize>]) {
    for (i, mine) in views.iter().enumerate() {
        assert!(mine.contains(&i), "{views:?}");
        for theirs in views {
            assert!(mine.is_subset(theirs) || theirs.is_subset(mine), "{views:?}");
            assert!(!theirs.contains(&i) || mine.is_subset(theirs), "{views:?}");
        }
    }
}

/// Neither `Copy` nor `Clone`.
#[derive(Debug, PartialEq)]
struct Owned(Box<usize>);

#[test]
fn some_thread_sees_a_level_filled() {
    for filled in race(3, || Level::new(5, 3), |level, id| level.woscan(id + 1, ())) {
        assert!(filled.iter().flatten().flatten().any(|seen| seen.ids().eq(1..=3)));
    }
}

#[test]
fn threads_take_immediate_snapshots() {
    for (processes, threads) in [(2, 2), (4, 4), (6, 3)] {
        let process = |object: &ImmediateSnapshot<Owned>, id| {
            let value = Owned(Box::new(id));
            if id % 2 == 0 { object.run(id, value) } else { object.run_oblivious(id, value) }
        };
        for results in race(threads, || ImmediateSnapshot::new(processes), process) {
            let snapshots: Vec<_> = results.into_iter().map(Result::unwrap).collect();
            assert!(
                snapshots.iter().flat_map(|seen| seen.iter()).all(|(id, value)| *value.0 == id)
            );
            assert_immediate(&Vec::from_iter(snapshots.iter().map(|seen| seen.ids().collect())));
        }
    }
}

#[test]
fn threads_agree_on_what_each_other_knew() {
    /// For each round from the last: the vertex that the process wrote, and those that it saw.
    fn rounds(mut w: Vertex<&Owned>) -> Vec<(String, Vec<(usize, String)>)> {
        let mut rounds = Vec::new();
        while w.round() > 0 {
            let seen = w.view().iter().map(|(id, seen)| (id, format!("{seen:?}")));
            rounds.push((format!("{:?}", w.parent()), seen.collect()));
            w = w.parent();
        }
        rounds
    }
    let process =
        |protocol: &IteratedSnapshot<_>, id| protocol.run(id, Owned(Box::new(id)), rounds);
    for results in race(3, || IteratedSnapshot::new(3, 2), process) {
        let histories: Vec<_> = results.into_iter().map(Result::unwrap).collect();
        for round in 0..2 {
            let (written, views): (Vec<_>, Vec<_>) =
                histories.iter().map(|history| history[round].clone()).unzip();
            assert!(views.iter().flatten().all(|(id, seen)| *seen == written[*id]));
            let ids = views.iter().map(|view| view.iter().map(|(id, _)| *id).collect());
            assert_immediate(&ids.collect::<Vec<_>>());
        }
    }
}

#[test]
fn of_two_threads_with_one_id_just_one_runs() {
    let fresh = || (ImmediateSnapshot::new(2), IteratedSnapshot::new(2, 1));
    let results = race(2, fresh, |(once, iterated), thread| {
        [once.run(0, thread).map(|seen| seen.len()), iterated.run(0, thread, |w| w.view().len())]
    });
    for threads in results {
        for pair in threads[0].iter().zip(&threads[1]) {
            let refused = &Err(Error::AlreadyRan);
            assert!(pair == (&Ok(1), refused) || pair == (refused, &Ok(1)), "{pair:?}");
        }
    }
}

#[test]
fn an_id_out_of_range_is_refused() {
    for (processes, id) in [(0, 0), (2, 2), (2, usize::MAX)] {
        let refused = Some(Error::NoSuchProcess);
        assert_eq!(Level::new(processes, 1).wscan(id, ()).err(), refused);
        assert_eq!(Level::new(processes, 1).woscan(id, ()).err(), refused);
        assert_eq!(ImmediateSnapshot::new(processes).run(id, ()).err(), refused);
        assert_eq!(ImmediateSnapshot::new(processes).run_oblivious(id, ()).err(), refused);
        for rounds in [0, 2] {
            assert_eq!(IteratedSnapshot::new(processes, rounds).run(id, (), |_| ()).err(), refused);
        }
    }
}

#[test]
fn a_second_run_is_refused_and_changes_nothing() {
    let object = ImmediateSnapshot::new(2);
    object.run(0, "first").unwrap();
    assert_eq!(object.run_oblivious(0, "second"), Err(Error::AlreadyRan));
    assert_eq!(object.run(1, "other").unwrap().get(0), Some(&"first"));

    for rounds in [0, 2] {
        let protocol = IteratedSnapshot::new(2, rounds);
        assert_eq!(protocol.run_copied(0, 'a', |w| w.round()), Ok(rounds));
        assert_eq!(protocol.run(0, 'z', |w| w.round()), Err(Error::AlreadyRan));
        let seen = protocol.run_copied(1, 'b', |w| w.view().get(0).map(|v| v.input()));
        assert_eq!(seen, Ok((rounds > 0).then_some('a')));
    }
}

#[test]
fn processes_are_not_limited_to_a_word_of_bits() {
    let object = ImmediateSnapshot::new(70);
    for id in (0..70).rev() {
        assert!(object.run(id, ()).unwrap().ids().eq(id..70));
    }
}

#[test]
fn many_rounds_fit_the_stack_and_free_their_values() {
    let input = Arc::new(());
    let protocol = IteratedSnapshot::new(2, 30_000);
    for id in 0..2 {
        let end = protocol.run(id, Arc::clone(&input), |w| (w.round(), w.view().len()));
        assert_eq!(end, Ok((30_000, id + 1)));
    }
    drop(protocol);
    assert_eq!(Arc::strong_count(&input), 1);
}
