//! Exactly one of three processes leads.

use std::sync::Mutex;
use std::sync::atomic::{AtomicU8, Ordering};

use super::Job;
use super::contender::contender;
use super::shared::Bytes;

include!("../../examples/protocols/leader.rs");

const SWAP: &str = "a bare `swap`";

pub fn job() -> Job {
    let contenders = vec![
        contender("`model = \"test-and-set\"`", leader::Protocol::new, |protocol, id, _| {
            protocol.run(id).unwrap().into()
        }),
        contender("the same through `run_on`", Bytes::<AtomicU8, 1>::new, |bit, id, _| {
            leader::run_on(bit, id).unwrap().into()
        }),
        contender(SWAP, AtomicU8::default, |bit, _, _| (bit.swap(1, Ordering::AcqRel) == 0).into()),
        contender(
            "`Mutex`",
            || Mutex::new(1),
            |vacant, _, _| std::mem::take(&mut *vacant.lock().unwrap()),
        ),
    ];
    Job { title: "Leader", base: SWAP, contenders, legal: |_, leads| leads.iter().sum::<u8>() == 1 }
}
