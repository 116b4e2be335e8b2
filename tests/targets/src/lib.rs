//! Ordinary definitions, which must build for every target.

#![no_std]
#![deny(warnings)]

#[cfg(feature = "wide")]
pub mod wide;

use iis_protocol::{Registers, TestAndSet};

include!("../../../examples/protocols/adopt_commit.rs");
include!("../../../examples/protocols/any_adopt_commit.rs");
include!("../../../examples/protocols/any_consensus.rs");
include!("../../../examples/protocols/approximate_agreement.rs");
include!("../../../examples/protocols/flood_set.rs");
include!("../../../examples/protocols/leader.rs");
include!("../../../examples/protocols/lossy_consensus.rs");
include!("../../../examples/protocols/recursive_renaming.rs");
include!("../../../examples/protocols/renaming.rs");
include!("../../../examples/protocols/set_agreement.rs");
include!("../../../examples/protocols/splitter.rs");

pub fn take_name(registers: &impl Registers, id: usize) -> Option<u8> {
    renaming::run_on(registers, id).ok()
}

pub fn elect(registers: &impl TestAndSet, id: usize) -> Option<bool> {
    leader::run_on(registers, id).ok()
}

/// A `Node` needs no atomics, so even a target with no `Protocol` has it.
pub fn flood(node: &mut flood_set::Node, heard: [Option<u32>; 4]) -> Option<(u32, Option<u8>)> {
    node.receive(heard).ok().map(|()| (node.message(), node.output()))
}

#[iis_protocol::iis_protocol(processes = 3, rounds = 1, resumable)]
pub mod resuming {
    fn decide(w: iis_protocol::Vertex) -> usize {
        w.view().ids().fold(usize::MAX, usize::min)
    }
}

#[cfg(feature = "swap")]
pub static LEADER: leader::Protocol = leader::Protocol::new();

/// With no swap, a generic protocol runs only through `processes`.
#[cfg(feature = "claim")]
pub fn propose(protocol: &any_adopt_commit::Protocol<u64>) -> bool {
    protocol.run(0, 7).is_ok()
}

#[cfg(feature = "protocol")]
pub static NAMES: renaming::Protocol = renaming::Protocol::new();

/// Its table is over 32 KiB.
#[cfg(feature = "large-table")]
#[iis_protocol::iis_protocol(processes = 4, rounds = 1)]
pub mod large_table {
    const INPUTS: [u8; 6] = [1, 2, 4, 8, 16, 32];

    fn decide(w: iis_protocol::Vertex<u8>) -> u8 {
        w.view().values().fold(0, |set, v| set | v.input())
    }
}
