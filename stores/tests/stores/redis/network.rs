//! Round trips, and requests that come late.

use std::cell::Cell;
use std::thread;
use std::time::Duration;

use fastrand::Rng;
use iis_protocol::Registers;
use iis_protocol_examples::assert_renamed;
use iis_protocol_stores::ErrorKind::TimedOut;
use iis_protocol_stores::Redis;

use super::proxy::Proxy;
use super::{Server, fields};
use crate::place::{Place, cut_short};
use crate::protocols::resumable::renaming::{COST, Protocol, run_on};
use crate::protocols::{queue, renaming};
use crate::{assert_refused, in_store};

#[test]
fn a_write_and_its_scan_are_one_round_trip() {
    let server = Server::start();
    let proxy = Proxy::before(&server);
    for id in 0..3 {
        let store = Redis::join::<renaming::Protocol>(&proxy.url, "once", id).unwrap();
        assert_eq!(proxy.trips_of(|| _ = renaming::run_on(&store, id).unwrap()), 2);

        let store = Redis::join::<Protocol>(&proxy.url, "resumable", id).unwrap();
        assert_eq!(proxy.trips_of(|| _ = run_on(&store, id).unwrap()), 3);
        assert_eq!(proxy.trips_of(|| _ = run_on(&store, id).unwrap()), 0);
    }
}

#[test]
fn a_resumed_run_takes_no_more_round_trips() {
    let server = Server::start();
    let proxy = Proxy::before(&server);
    for accesses in 0..COST[1].writes + COST[1].reads {
        let join = || Redis::join::<Protocol>(&proxy.url, accesses.to_string(), 1).unwrap();
        let _ = run_on(&cut_short(&join(), accesses), 1);
        let store = join();
        assert!(proxy.trips_of(|| _ = run_on(&store, 1).unwrap()) <= 3);
    }
}

#[test]
fn a_late_write_has_landed_or_never_lands() {
    let server = Server::start();
    let proxy = Proxy::before(&server);
    for seed in 0..100 {
        let (mut rng, key) = (Rng::with_seed(seed), seed.to_string());
        let victim = rng.usize(..3);
        let join = |id| Redis::join::<Protocol>(&proxy.url, &key, id).unwrap();
        let mut stores = [0, 1, 2].map(join);
        let others_go_on = |stores: &[Redis; 3], rng: &mut Rng| {
            for id in (0..3).filter(|&id| id != victim) {
                let _ = run_on(&cut_short(&stores[id], rng.usize(..12)), id);
            }
        };
        others_go_on(&stores, &mut rng);

        // A run has three writes, but that of process 0 may have two.
        let writes = rng.usize(..if victim == 0 { 2 } else { 3 });
        let (register, value) = up_to_a_write(&stores[victim], victim, writes);
        stores[victim].set_timeout(Duration::from_millis(10));
        proxy.delay_after(0);
        assert_refused(
            stores[victim].write(register, value),
            TimedOut,
            "timed out, with no answer",
        );
        stores[victim].set_timeout(Duration::from_secs(60));
        let mut write = proxy.held();
        others_go_on(&stores, &mut rng);

        let write = if rng.u8(..3) == 0 {
            write.deliver();
            assert_eq!(fields(&server, &key)[&register.to_string()], value.to_string());
            None
        } else {
            Some(write)
        };
        if rng.bool() {
            stores[victim] = join(victim);
        }
        let _ = run_on(&cut_short(&stores[victim], rng.usize(1..8)), victim);
        if let Some(mut write) = write {
            let before = fields(&server, &key);
            write.deliver();
            assert_eq!(fields(&server, &key), before, "seed {seed}");
        }
        others_go_on(&stores, &mut rng);

        let names = [0, 1, 2].map(|id| run_on(&stores[id], id).unwrap());
        assert_renamed(&names);
        assert_eq!([0, 1, 2].map(|id| run_on(&join(id), id).unwrap()), names, "seed {seed}");
    }
}

/// Runs process `id` for so many `writes`, and gives the next.
fn up_to_a_write(store: &Redis, id: usize, writes: usize) -> (usize, u32) {
    struct Until<'a>(&'a Redis, Cell<usize>);

    impl Registers for Until<'_> {
        type Error = (usize, u32);

        fn write(&self, register: usize, value: u32) -> Result<(), Self::Error> {
            self.1.set(self.1.get().checked_sub(1).ok_or((register, value))?);
            self.0.write(register, value).unwrap();
            Ok(())
        }

        fn read(&self, register: usize) -> Result<u32, Self::Error> {
            Ok(self.0.read(register).unwrap())
        }
    }

    match run_on(&Until(store, writes.into()), id) {
        Err(iis_protocol::Error::Registers(write)) => write,
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_late_join_does_not_shut_out_a_later_one() {
    let server = Server::start();
    let proxy = Proxy::before(&server);
    server.join::<Protocol>("names", 0).unwrap();
    // It asks which server this is, and looks at the key, before it takes the id.
    proxy.delay_after(2);
    thread::scope(|scope| {
        let late = scope.spawn(|| Redis::join::<Protocol>(&proxy.url, "names", 0));
        let mut request = proxy.held();
        let store = server.join::<Protocol>("names", 0).unwrap();
        request.deliver();
        drop(request);
        late.join().unwrap().unwrap_err();
        assert_eq!(run_on(&store, 0).unwrap(), 0);
    });
}

/// The first request is carried out, but its connection ends before the reply.
#[test]
fn a_lost_reply_does_not_cost_a_process_its_id_or_its_bit() {
    let server = Server::start();
    let proxy = Proxy::before(&server);
    let store = Redis::join::<queue::Protocol>(&proxy.url, "queue", 0).unwrap();
    proxy.delay_after(0);
    thread::scope(|scope| {
        scope.spawn(|| proxy.held().deliver());
        assert_eq!(queue::run_on(&store, 0).unwrap(), 0);
    });
}

#[test]
fn a_write_that_times_out_spends_the_id_only_if_it_has_landed() {
    let server = Server::start();
    let proxy = Proxy::before(&server);
    for lands in [false, true] {
        let key = lands.to_string();
        let mut store = Redis::join::<renaming::Protocol>(&proxy.url, &key, 0).unwrap();
        store.set_timeout(Duration::from_millis(10));
        proxy.delay_after(0);
        assert_refused(in_store(renaming::run_on(&store, 0)), TimedOut, "10ms");
        store.set_timeout(Duration::MAX);
        let mut write = proxy.held();
        if lands {
            write.deliver();
        }
        match renaming::run_on(&store, 0) {
            Err(iis_protocol::Error::AlreadyRan) if lands => {}
            Ok(0) if !lands => {}
            other => panic!("{other:?}"),
        }
    }
}
