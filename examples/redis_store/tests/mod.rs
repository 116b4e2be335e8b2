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
        let others: Vec<_> = (0..PROCESSES).filter(|&id| id != victim).collect();
        for accesses in 0..writes + reads {
            let key = format!("names:{victim}:{accesses}");
            // The victim takes its longest path when the first of the others has only just written
            // and the second has yet to start.
            let second = Cell::new(None);
            let meanwhile = |_: &Store| {
                lose_connection(&server, &key, victim, accesses);
                second.set(run_on(&join(&server, &key), others[1]).ok());
            };
            let first = run_on(&Interrupted::new(join(&server, &key), 1, meanwhile), others[0]);

            let names = [first.unwrap(), second.get().expect("the second finishes")];
            let bound = if accesses == 0 { 3 } else { 5 };
            assert!(names[0] != names[1] && names.iter().all(|&n| n < bound), "{key}: {names:?}");
        }
    }
}

/// Runs process `id`, and has the server close its connection after so many `accesses`.
fn lose_connection(server: &Server, key: &str, id: usize, accesses: usize) {
    let close = |store: &Store| {
        let mut kill = redis::cmd("CLIENT");
        kill.arg("KILL").arg("ID").arg(store.client_id());
        assert_eq!(kill.query(&mut server.connect()), Ok(1));
    };
    let result = run_on(&Interrupted::new(join(server, key), accesses, close), id);
    let lost = matches!(&result, Err(Error::Registers(error)) if error.is_io_error());
    assert!(lost, "{key}: {result:?}");
}

/// A store that calls `interruption` between two of its accesses.
struct Interrupted<F> {
    store: Store,
    accesses: Cell<usize>,
    after: usize,
    interruption: F,
}

impl<F: Fn(&Store)> Interrupted<F> {
    fn new(store: Store, after: usize, interruption: F) -> Self {
        Self { store, accesses: Cell::new(0), after, interruption }
    }

    fn access(&self) -> &Store {
        if self.accesses.replace(self.accesses.get() + 1) == self.after {
            (self.interruption)(&self.store);
        }
        &self.store
    }
}

impl<F: Fn(&Store)> Registers for Interrupted<F> {
    type Error = RedisError;

    fn write(&self, register: usize, value: u32) -> RedisResult<()> {
        self.access().write(register, value)
    }

    fn read(&self, register: usize) -> RedisResult<u32> {
        self.access().read(register)
    }
}
