//! Three definitions that are right only where `usize` has more than 16 bits.

use iis_protocol::iis_protocol;

#[iis_protocol(processes = 2, rounds = 0)]
pub mod wraps {
    fn decide(w: iis_protocol::Vertex) -> bool {
        w.id().wrapping_mul(256).wrapping_mul(256) != 0
    }
}

#[iis_protocol(processes = 2, rounds = 0)]
pub mod overflows {
    fn decide(w: iis_protocol::Vertex) -> usize {
        w.id() * 256 * 256
    }
}

#[iis_protocol(processes = 2, rounds = 0)]
pub mod in_the_task {
    fn decide(_: iis_protocol::Vertex) {}

    fn task(_: iis_protocol::View<()>) -> bool {
        usize::BITS >= 32
    }
}
