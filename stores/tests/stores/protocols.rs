//! A protocol of each kind.

include!("../../../examples/protocols/renaming.rs");

pub mod resumable {
    iis_protocol_examples::resumable!(renaming);
    iis_protocol_examples::resumable!(adopt_commit);
}

/// Whether every input seen is true. A process with `false` returns at once, so no other sees one,
/// and the machine has no registers at all.
#[iis_protocol::iis_protocol(processes = 2, rounds = 1)]
pub mod all {
    use iis_protocol::View;

    const INPUTS: [bool; 2] = [false, true];

    fn start(_id: usize, input: bool) -> bool {
        input
    }

    fn update(_id: usize, _round: usize, view: View<bool>) -> bool {
        view.values().all(|input| input)
    }

    fn decide(all: bool) -> bool {
        all
    }
}

/// Each process gives its place in one order.
#[iis_protocol::iis_protocol(processes = 3, rounds = 1, model = "test-and-set")]
pub mod queue {
    fn decide(w: iis_protocol::Vertex) -> u8 {
        w.view().len() as u8 - 1
    }
}

/// Each process waits for one other, and gives the least id that it saw, which is 0 or 1.
#[iis_protocol::iis_protocol(processes = 3, rounds = 1, model = "collect", crashes = 1, resumable)]
pub mod least {
    fn decide(w: iis_protocol::Vertex) -> u8 {
        w.view().ids().min().unwrap() as u8
    }
}

include!("../../../examples/protocols/any_consensus.rs");

/// It has a `Node`, and no registers.
#[iis_protocol::iis_protocol(processes = 2, rounds = 1, model = "messages")]
pub mod greeting {
    fn decide(w: iis_protocol::Vertex) -> u8 {
        w.view().len() as u8
    }
}
