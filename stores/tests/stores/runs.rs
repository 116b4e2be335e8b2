//! What both stores promise about ids and runs.

use std::sync::Barrier;
use std::thread;

use iis_protocol::{Error, Registers, TestAndSet};
use iis_protocol_examples::{assert_renamed, race};
use iis_protocol_stores::ErrorKind::{AlreadyRan, InUse, Incompatible, Misuse};

use crate::place::{Place, cut_short, on_both};
use crate::protocols::{all, any_consensus, greeting, least, queue, renaming, resumable};
use crate::{assert_refused, in_store};

on_both! {
    those_who_race_to_make_an_instance_share_one,
    of_two_protocols_that_race_one_is_refused,
    what_is_not_just_registers_is_refused,
    an_id_runs_once,
    a_run_without_an_access_counts,
    a_run_that_was_cut_short_counts,
    a_join_without_a_run_does_not_count,
    a_handle_serves_only_what_it_joined_for,
    registers_hold_32_bits_and_later_writes_are_seen,
    a_bit_has_one_winner,
    a_resumable_id_goes_on_where_it_stopped,
    a_process_waits_until_another_comes,
    two_calls_on_one_handle_do_not_overlap,
}

fn those_who_race_to_make_an_instance_share_one(place: impl Place) {
    for name in (0..50).map(|trial| trial.to_string()) {
        assert_renamed(&race([(); 3], |id, ()| {
            renaming::run_on(&place.join::<renaming::Protocol>(&name, id).unwrap(), id).unwrap()
        }));
    }
}

fn of_two_protocols_that_race_one_is_refused(place: impl Place) {
    for name in (0..20).map(|trial| trial.to_string()) {
        let [first, second] = race([(); 2], |id, ()| match id {
            0 => place.join::<renaming::Protocol>(&name, id),
            _ => place.join::<all::Protocol>(&name, id),
        });
        assert!(first.is_ok() || second.is_ok());
        assert_refused(first.and(second), Incompatible, "another protocol");
    }
}

fn what_is_not_just_registers_is_refused(place: impl Place) {
    assert_refused(place.join::<greeting::Node>("name", 0), Misuse, "which has no registers");
    let generic = place.join::<any_consensus::Protocol<u8>>("name", 0);
    assert_refused(generic, Misuse, "generic in its value");
    // Neither has taken the name.
    place.join::<renaming::Protocol>("name", 0).unwrap();
}

fn an_id_runs_once(place: impl Place) {
    let join = |id| place.join::<renaming::Protocol>("names", id);
    let store = join(2).unwrap();
    assert_eq!(renaming::run_on(&store, 2).unwrap(), 0);
    assert!(matches!(renaming::run_on(&store, 2), Err(Error::AlreadyRan)));
    let wrapped = renaming::run_on(&cut_short(&store, usize::MAX), 2);
    assert!(matches!(wrapped, Err(Error::Registers(Some(error))) if error.kind() == AlreadyRan));
    drop(store);
    assert_refused(join(2), AlreadyRan, "id 2 has already run");
    assert_eq!(renaming::run_on(&join(0).unwrap(), 0).unwrap(), 2);
}

fn a_run_without_an_access_counts(place: impl Place) {
    let join = || place.join::<all::Protocol>("all", 0);
    let store = join().unwrap();
    assert!(matches!(all::run_on(&cut_short(&store, 0), 0, false), Ok(false)), "it has an access");
    assert!(!all::run_on(&store, 0, false).unwrap());
    assert!(matches!(all::run_on(&store, 0, true), Err(Error::AlreadyRan)));
    drop(store);
    assert_refused(join(), AlreadyRan, "id 0 has already run");
}

fn a_run_that_was_cut_short_counts(place: impl Place) {
    let join = || place.join::<renaming::Protocol>("names", 1);
    renaming::run_on(&cut_short(&join().unwrap(), 1), 1).unwrap_err();
    assert_refused(join(), AlreadyRan, "make the protocol `resumable`");

    let join = || place.join::<queue::Protocol>("queue", 1);
    let _ = queue::run_on(&cut_short(&join().unwrap(), 1), 1);
    assert_refused(join(), AlreadyRan, "id 1");
}

fn a_join_without_a_run_does_not_count(place: impl Place) {
    let join = || place.join::<renaming::Protocol>("names", 0).unwrap();
    assert!(matches!(renaming::run_on(&join(), 3), Err(Error::NoSuchProcess)));
    assert_eq!(renaming::run_on(&join(), 0).unwrap(), 0);
}

fn a_handle_serves_only_what_it_joined_for(place: impl Place) {
    assert_refused(place.join::<queue::Protocol>("names", 3), Misuse, "give an id below 3");
    // Had that made the instance, this would be another protocol's.
    let store = place.join::<renaming::Protocol>("names", 0).unwrap();
    assert_refused(in_store(renaming::run_on(&store, 1)), Misuse, "joined as id 0, not 1");
    assert_refused(in_store(all::run_on(&store, 0, false)), Misuse, "another protocol");
    assert_refused(store.write(1, 1), Misuse, "never writes register 1");
    assert_refused(store.write(0, 0), Misuse, "0 means empty");
    assert_refused(store.write(renaming::REGISTERS, 1), Misuse, "no register");
    assert_refused(store.read(renaming::REGISTERS), Misuse, "no register");
    assert_refused(store.test_and_set(usize::MAX), Misuse, "no register");
    assert_eq!(renaming::run_on(&store, 0).unwrap(), 0);
}

fn registers_hold_32_bits_and_later_writes_are_seen(place: impl Place) {
    let stores = [0, 1, 2].map(|id| place.join::<renaming::Protocol>("names", id).unwrap());
    stores[0].write(0, u32::MAX).unwrap();
    assert_eq!(stores[2].read(0).unwrap(), u32::MAX);

    assert_eq!(stores[2].read(1).unwrap(), 0);
    stores[1].write(1, 0x8000_0102).unwrap();
    assert_eq!(stores[2].read(1).unwrap(), 0x8000_0102);

    stores[0].wait().unwrap();
    assert_eq!(stores[0].read(1).unwrap(), 0x8000_0102);
}

fn a_bit_has_one_winner(place: impl Place) {
    for name in (0..30).map(|trial| trial.to_string()) {
        let stores = [0, 1, 2].map(|id| place.join::<queue::Protocol>(&name, id).unwrap());
        let mut places = race(stores, |id, store| queue::run_on(&store, id).unwrap());
        places.sort_unstable();
        assert_eq!(places, [0, 1, 2]);
    }
    let store = place.join::<queue::Protocol>("twice", 0).unwrap();
    assert_eq!([(); 2].map(|()| store.test_and_set(0).unwrap()), [true, false]);
}

fn a_resumable_id_goes_on_where_it_stopped(place: impl Place) {
    use resumable::adopt_commit::{COST, Protocol, Vote, run_on};

    for accesses in 0..COST[0].writes + COST[0].reads {
        let join = |id| place.join::<Protocol>(&accesses.to_string(), id).unwrap();
        let store = join(0);
        let _ = run_on(&cut_short(&store, accesses), 0, 1);
        assert_eq!(run_on(&store, 0, 1).unwrap(), Vote { commit: true, value: 1 });
        drop(store);
        assert_eq!(run_on(&join(1), 1, 0).unwrap(), Vote { commit: false, value: 1 });

        let store = join(0);
        assert!(matches!(run_on(&store, 0, 0), Err(Error::DifferentInput)));
        assert_eq!(run_on(&store, 0, 1).unwrap(), Vote { commit: true, value: 1 });
    }
}

fn a_process_waits_until_another_comes(place: impl Place) {
    let join = |id| place.join::<least::Protocol>("least", id).unwrap();
    let early = join(2);
    assert!(matches!(least::run_on(&cut_short(&early, 20), 2), Err(Error::Registers(None))));
    assert_eq!(race([early, join(1)], |at, store| least::run_on(&store, 2 - at).unwrap()), [1, 1]);
}

fn two_calls_on_one_handle_do_not_overlap(place: impl Place) {
    let join = |id| place.join::<least::Protocol>("least", id).unwrap();
    let (store, refused) = (join(0), Barrier::new(2));
    // The first call to begin waits for process 1, which comes only once the other has failed.
    let call = || in_store(least::run_on(&store, 0)).inspect_err(|_| _ = refused.wait());
    let [first, second] = thread::scope(|scope| {
        let calls = [scope.spawn(call), scope.spawn(call)];
        refused.wait();
        least::run_on(&join(1), 1).unwrap();
        calls.map(|call| call.join().unwrap())
    });
    assert!(first.is_ok() || second.is_ok());
    assert_refused(first.and(second), InUse, "another call on this handle");
    assert_eq!(least::run_on(&store, 0).unwrap(), 0);
}
