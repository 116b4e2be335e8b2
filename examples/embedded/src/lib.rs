//! Protocols in `static`s, for chips with no compare-and-swap, as a library that firmware links.
//!
//! Each core, task or interrupt handler calls with an id of its own. Here none waits for another,
//! so a handler may run in the middle of the call that it interrupted. Every function gives -1 if
//! the id or the input is refused.
//!
//! `.ci/embedded` builds this, checks its assembly, and runs it on an emulated Cortex-M0.

#![no_std]

#[cfg(feature = "faults")]
mod faults;
#[cfg(all(feature = "firmware", target_arch = "arm"))]
mod firmware;
pub mod messages;
pub mod models;
pub mod spinlocks;
pub mod values;

include!("../../protocols/renaming.rs");
include!("../../protocols/adopt_commit.rs");

/// Each process raises one of four alarms, and learns a set of them. The sets form a chain.
#[iis_protocol::iis_protocol(processes = 4, rounds = 1)]
mod alarms {
    use iis_protocol::{Vertex, View};

    const INPUTS: [u8; 4] = [1, 2, 4, 8];

    fn decide(w: Vertex<u8>) -> u8 {
        w.view().values().fold(0, |set, v| set | v.input())
    }

    fn task(inputs: View<u8>, sets: View<u8>) -> bool {
        let within = |small: u8, large: u8| small & !large == 0;
        let raised = inputs.values().fold(0, |set, alarm| set | alarm);
        sets.iter().all(|(id, set)| {
            let ordered = sets.values().all(|other| within(set, other) || within(other, set));
            within(inputs[id], set) && within(set, raised) && ordered
        })
    }
}

static NAMES: renaming::Protocol = renaming::Protocol::new();
static VOTES: adopt_commit::Protocol = adopt_commit::Protocol::new();
static ALARMS: alarms::Protocol = alarms::Protocol::new();

/// Takes a name, as one of three processes.
#[unsafe(no_mangle)]
pub extern "C" fn take_name(id: usize) -> i32 {
    NAMES.run(id).map_or(-1, i32::from)
}

/// Proposes 0 or 1. Bit 0 of the result is the value to go on with; bit 1 is set if it is committed.
#[unsafe(no_mangle)]
pub extern "C" fn propose(id: usize, value: u8) -> i32 {
    VOTES.run(id, value).map_or(-1, |vote| i32::from(vote.commit) << 1 | i32::from(vote.value))
}

/// Raises an alarm. This machine is large enough to be emitted as a table.
#[unsafe(no_mangle)]
pub extern "C" fn raise(id: usize, alarm: u8) -> i32 {
    ALARMS.run(id, alarm).map_or(-1, i32::from)
}

/// A static library must have one, though no protocol reaches it.
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
