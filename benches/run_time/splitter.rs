//! At most one of three processes stops, and not all go the same way.

use std::sync::atomic::{AtomicU8, Ordering};

use super::Job;
use super::contender::contender;
use super::shared::{generated, read, write};

iis_protocol_examples::at_each_level!(splitter);

const LAMPORT: &str = "Lamport's, by hand";

const STOP: u8 = 0;
const RIGHT: u8 = 1;
const DOWN: u8 = 2;

pub fn job() -> Job {
    let mut contenders = generated!(splitter, |id, _| (id) => |way| way as u8);
    contenders.extend([
        contender(LAMPORT, Lamport::default, |object, id, _| object.run(id)),
        contender("`fetch_add`", AtomicU8::default, |count, _, _| {
            count.fetch_add(1, Ordering::AcqRel).min(DOWN)
        }),
    ]);
    Job { title: "Splitter", base: LAMPORT, contenders, legal }
}

/// The fast path of Lamport's mutual exclusion. Both registers have several writers.
#[derive(Default)]
struct Lamport {
    last: AtomicU8,
    closed: AtomicU8,
}

impl Lamport {
    #[inline]
    fn run(&self, id: usize) -> u8 {
        write(&self.last, id as u8);
        if read(&self.closed) != 0 {
            return RIGHT;
        }
        write(&self.closed, 1);
        if read(&self.last) == id as u8 { STOP } else { DOWN }
    }
}

fn legal(_: [u8; 3], ways: [u8; 3]) -> bool {
    let count = |way| ways.iter().filter(|&&taken| taken == way).count();
    count(STOP) <= 1 && count(RIGHT) < 3 && count(DOWN) < 3
}
