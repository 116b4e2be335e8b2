//! Adopt-commit again, where the three processes may propose any `u64`.

use std::sync::Mutex;
use std::sync::atomic::{AtomicU8, AtomicU64, Ordering::Relaxed};

use iis_protocol::Vertex;
use iis_protocol::generic::IteratedSnapshot;

use self::any_adopt_commit::{Process, Protocol, Vote};
use super::Job;
use super::adopt_commit::{legal, vote};
use super::contender::contender;
use super::handles::{Handles, by_handles};
use super::shared::{read, write};

include!("../../examples/protocols/any_adopt_commit.rs");

const TWO_COLLECTS: &str = "the same two collects, by hand";

/// The value for an input of the harness, which is its lowest bit.
fn value(input: u8) -> u64 {
    0x9E37_79B9_7F4A_7C14 + u64::from(input)
}

fn byte(Vote { commit, value }: Vote<u64>) -> u8 {
    vote(commit, value as u8 & 1)
}

pub fn job() -> Job {
    let contenders = vec![
        by_handles::<Protocol<u64>>("through `Process`"),
        contender("through `Protocol::run`", Protocol::new, |protocol, id, input| {
            byte(protocol.run(id, value(input)).unwrap())
        }),
        contender(TWO_COLLECTS, ByHand::default, |it, id, input| byte(it.run(id, value(input)))),
        contender(
            "`generic` IIS",
            || IteratedSnapshot::new(3, 2),
            |iis, id, input| byte(iis.run_copied(id, value(input), decide).unwrap()),
        ),
        contender("`Mutex`", Mutex::<Option<u64>>::default, |first, _, input| {
            byte(Vote { commit: true, value: *first.lock().unwrap().get_or_insert(value(input)) })
        }),
    ];
    Job { title: "Adopt-commit on `u64`", base: TWO_COLLECTS, contenders, legal }
}

impl Handles for Protocol<u64> {
    type Handle<'a> = Process<'a, u64>;

    fn handles(&mut self) -> [Process<'_, u64>; 3] {
        self.processes()
    }

    #[inline]
    fn run(process: Process<'_, u64>, input: u8) -> u8 {
        byte(process.run(value(input)).unwrap())
    }
}

/// Gafni's algorithm. A value never changes, so the second collect reads only the flags anew.
#[derive(Default)]
struct ByHand {
    values: [AtomicU64; 3],
    proposed: [AtomicU8; 3],
    voted: [AtomicU8; 3],
}

const ADOPT: u8 = 1;
const COMMIT: u8 = 2;

impl ByHand {
    #[inline]
    fn run(&self, id: usize, own: u64) -> Vote<u64> {
        let others = [usize::from(id == 0), 2 - usize::from(id == 2)];
        self.values[id].store(own, Relaxed);
        write(&self.proposed[id], 1);
        let agrees = |&other: &usize| {
            read(&self.proposed[other]) == 0 || self.values[other].load(Relaxed) == own
        };
        let mut vote = Vote { commit: others.iter().all(agrees), value: own };
        write(&self.voted[id], if vote.commit { COMMIT } else { ADOPT });
        for other in others {
            match read(&self.voted[other]) {
                ADOPT => vote.commit = false,
                COMMIT => vote.value = self.values[other].load(Relaxed),
                _ => {}
            }
        }
        vote
    }
}

fn decide(w: Vertex<'_, u64>) -> Vote<u64> {
    let commits = |v: &Vertex<'_, u64>| v.view().values().all(|u| u.input() == v.input());
    let value = w.view().values().find(commits).unwrap_or(w).input();
    Vote { commit: w.view().values().all(|v| commits(&v)), value }
}
