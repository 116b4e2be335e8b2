//! A generic module under every lint, whose own names are those that the generated code uses.

#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, missing_debug_implementations, unreachable_pub, unused_qualifications)]

/// The greatest input that a process has seen.
#[iis_protocol::iis_protocol(processes = 2, rounds = 1)]
pub mod greatest {
    use iis_protocol::Vertex;

    /// It has bounds of its own.
    #[derive(Clone, Copy, Debug, PartialEq)]
    pub struct V<T: Copy + Ord>(pub T);

    fn output<T: Copy + Ord>(input: T) -> V<T> {
        V(input)
    }

    fn decide<'a, E: Clone + Copy + PartialOrd + Ord>(w: Vertex<'a, E>) -> V<E> {
        output(w.view().values().map(|v| v.input()).fold(w.input(), E::max))
    }
}

fn main() {
    let protocol = greatest::Protocol::default();
    assert_eq!(protocol.run(0, "b"), Ok(greatest::V("b")));
    assert_eq!(protocol.run(1, "a"), Ok(greatest::V("b")));
    iis_protocol::verify::<greatest::Protocol<u8>>().unwrap();
}
