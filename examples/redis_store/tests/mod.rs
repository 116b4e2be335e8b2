//! Separate connections to a real server, which each test starts for itself.

mod server;

use std::cell::Cell;
use std::collections::BTreeSet;

use iis_protocol::{Cost, Error, Registers};
use iis_protocol_examples::{assert_renamed, race};
use redis::{RedisError, RedisResult};

use crate::renaming::{COST, FINGERPRINT, PROCESSES, run_on};
use crate::store::Store;
use crate::take_name;
use server::Server;

include!("../../protocols/adopt_commit.rs");

const TRIALS: usize = 500;

fn join(server: &Server, key: &str) -> Store {
    Store::join(&server.url, key, FINGERPRINT).unwrap()
}

#[test]
fn racing_connections_take_distinct_names() {
    let server = Server::start();
    let mut outcomes = BTreeSet::new();
    for trial in 0..TRIALS {
        let stores = [(); PROCESSES].map(|()| join(&server, &format!("names:{trial}")));
        let names = race(stores, |id, store| run_on(&store, id).unwrap());
        assert_renamed(&names);
        outcomes.insert(names);
    }
    // Had they run one after another, the first would always have taken 0.
    assert!(outcomes.iter().any(|names| !names.contains(&0)), "no runs overlapped: {outcomes:?}");
}

#[test]
fn racing_connections_follow_a_commit() {
    let server = Server::start();
    for trial in 0..TRIALS {
        let key = format!("votes:{trial}");
        let inputs = [0, 1, 2].map(|id| u8::from(trial >> id & 1 == 1));
        let join = |_| Store::join(&server.url, &key, adopt_commit::FINGERPRINT).unwrap();
        let run = |id, store| adopt_commit::run_on(&store, id, inputs[id]).unwrap();
        let votes = race(inputs.map(join), run);
        for vote in votes {
            let followed = votes.iter().all(|other| other.value == vote.value);
            let legal = if vote.commit { followed } else { inputs != [vote.value; 3] };
            assert!(legal && inputs.contains(&vote.value), "{inputs:?} gave {votes:?}");
        }
    }
}

#[test]
fn another_protocol_is_refused() {
    let server = Server::start();
    assert_eq!(take_name(&server.url, "names", "0").unwrap(), 0);
    let error = Store::join(&server.url, "names", adopt_commit::FINGERPRINT).err().unwrap();
    assert_eq!(error.to_string(), "`names` belongs to another protocol: use a new key");
    assert_eq!(take_name(&server.url, "names", "1").unwrap(), 1);
}

#[test]
fn a_lost_server_is_an_error() {
    let server = Server::start();
    let store = join(&server, "names");
    drop(server);
    assert!(matches!(run_on(&store, 0), Err(Error::Registers(error)) if error.is_io_error()));
}

#[test]
fn the_others_finish_when_a_connection_is_lost() {
    let server = Server::start();
    for (victim, Cost { writes, reads }) in COST.into_iter().enumerate() {
        for accesses in 0..writes + reads {
            // Only some schedules take a process as far as its later accesses.
            let lost = (0..20 * TRIALS).filter(|trial| {
                race_and_cut(
                    &server,
                    &format!("names:{victim}:{accesses}:{trial}"),
                    victim,
                    accesses,
                )
            });
            assert_eq!(lost.take(3).count(), 3, "{victim} seldom went past {accesses} accesses");
        }
    }
}

/// Races all processes, and tells whether `victim` went past `accesses` and lost its connection.
fn race_and_cut(server: &Server, key: &str, victim: usize, accesses: usize) -> bool {
    let stores = [(); PROCESSES].map(|()| join(server, key));
    let results = race(stores, |id, store| {
        if id != victim {
            return Some(run_on(&store, id).unwrap());
        }
        let doomed = Doomed { store, server, left: Cell::new(Some(accesses)) };
        match (run_on(&doomed, id), doomed.left.get()) {
            (Ok(name), Some(_)) => Some(name),
            (Err(Error::Registers(error)), None) if error.is_io_error() => None,
            other => panic!("{key} ended with {other:?}"),
        }
    });
    let names: BTreeSet<_> = results.iter().flatten().collect();
    assert_eq!(names.len(), results.iter().flatten().count(), "{key} gave {results:?}");
    let participants = PROCESSES - usize::from(accesses == 0);
    assert!(names.iter().all(|&&name| usize::from(name) < 2 * participants - 1), "{results:?}");
    results[victim].is_none()
}

/// A store whose connection the server closes when no accesses are `left`.
struct Doomed<'a> {
    store: Store,
    server: &'a Server,
    left: Cell<Option<usize>>,
}

impl Doomed<'_> {
    fn count_down(&self) {
        if self.left.get() == Some(0) {
            let mut kill = redis::cmd("CLIENT");
            kill.arg("KILL").arg("ID").arg(self.store.client_id());
            assert_eq!(kill.query(&mut self.server.connect()), Ok(1));
        }
        self.left.set(self.left.get().and_then(|left| left.checked_sub(1)));
    }
}

impl Registers for Doomed<'_> {
    type Error = RedisError;

    fn write(&self, register: usize, value: u32) -> RedisResult<()> {
        self.count_down();
        self.store.write(register, value)
    }

    fn read(&self, register: usize) -> RedisResult<u32> {
        self.count_down();
        self.store.read(register)
    }
}
