//! The library's functions, each with its task written out again.

use core::sync::atomic::AtomicU8;
use core::sync::atomic::Ordering::SeqCst;
use core::{ptr, slice};

use super::handles;

/// The input and the output of one participant.
pub type Call = (u8, i32);

pub struct Subject {
    pub name: &'static str,
    pub processes: usize,
    /// The bytes of its instance, if zeroing them makes it fresh. If not, `reset` does that.
    pub memory: &'static [AtomicU8],
    pub reset: fn(),
    /// How many choices of inputs are tried, and the input of an id under one of them.
    pub choices: u8,
    pub input: fn(choice: u8, id: usize) -> u8,
    pub run: fn(id: usize, input: u8) -> i32,
    pub is_legal: fn(&[Call]) -> bool,
}

pub fn protocols() -> [Subject; 4] {
    let propose = Subject {
        name: "propose",
        processes: crate::adopt_commit::PROCESSES,
        memory: bytes(&crate::VOTES),
        reset: || {},
        choices: 8,
        input: |choice, id| choice >> id & 1,
        run: |id, value| crate::propose(id, value),
        is_legal: are_votes,
    };
    let propose_any = Subject {
        name: "propose_any",
        memory: &[],
        // SAFETY: a sweep resets only between runs, when the timer is off.
        reset: || unsafe { handles::reset() },
        // SAFETY: the main program and the handler have different ids.
        run: |id, input| unsafe { handles::propose(id, input) }.unwrap_or(-1),
        ..propose
    };
    let raise = Subject {
        name: "raise",
        processes: crate::alarms::PROCESSES,
        memory: bytes(&crate::ALARMS),
        reset: || {},
        choices: 1,
        input: |_, id| 1 << id,
        run: |id, alarm| crate::raise(id, alarm),
        is_legal: are_a_chain,
    };
    let take_name = renaming("take_name", bytes(&crate::NAMES), |id, _| crate::take_name(id));
    [take_name, propose, propose_any, raise]
}

/// Names from a counter, which is wrong only if an interrupt comes between its load and its store.
pub fn counter() -> Subject {
    static NEXT: AtomicU8 = AtomicU8::new(0);
    renaming("a counter", slice::from_ref(&NEXT), |_, _| {
        let name = NEXT.load(SeqCst);
        NEXT.store(name + 1, SeqCst);
        name.into()
    })
}

fn renaming(name: &'static str, memory: &'static [AtomicU8], run: fn(usize, u8) -> i32) -> Subject {
    Subject {
        name,
        processes: 3,
        memory,
        reset: || {},
        choices: 1,
        input: |_, _| 0,
        run,
        is_legal: are_names,
    }
}

fn are_names(calls: &[Call]) -> bool {
    calls.iter().all(|&(_, name)| {
        let takers = calls.iter().filter(|call| call.1 == name).count();
        usize::try_from(name).is_ok_and(|name| name < 2 * calls.len() - 1) && takers == 1
    })
}

fn are_votes(calls: &[Call]) -> bool {
    calls.iter().all(|&(_, vote)| {
        let (value, commit) = (vote & 1, vote >> 1 == 1);
        let proposers = calls.iter().filter(|call| i32::from(call.0) == value).count();
        let followed = calls.iter().all(|call| call.1 & 1 == value);
        vote >= 0 && proposers > 0 && if commit { followed } else { proposers < calls.len() }
    })
}

fn are_a_chain(calls: &[Call]) -> bool {
    let within = |small: i32, large: i32| small & !large == 0;
    let raised = calls.iter().fold(0, |set, call| set | i32::from(call.0));
    calls.iter().all(|&(alarm, set)| {
        let ordered = calls.iter().all(|call| within(set, call.1) || within(call.1, set));
        within(alarm.into(), set) && within(set, raised) && ordered
    })
}

/// The bytes of an instance, so that it can be made fresh by zeroing them.
fn bytes<P: iis_protocol::Compiled>(protocol: &'static P) -> &'static [AtomicU8] {
    assert_eq!(align_of::<P>(), 1);
    // SAFETY: a `Protocol` is all atomics, and with this alignment they are bytes.
    unsafe { slice::from_raw_parts(ptr::from_ref(protocol).cast(), size_of::<P>()) }
}
