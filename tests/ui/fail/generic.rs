//! What a definition that is generic in its value cannot do.

use iis_protocol::iis_protocol;

#[iis_protocol(processes = 2, rounds = 1)]
mod bound {
    pub fn decide<V: Copy + Eq + Default>(w: iis_protocol::Vertex<V>) -> bool {
        w.input() == V::default()
    }
}

#[iis_protocol(processes = 2, rounds = 1)]
mod size {
    pub fn decide<V: Copy + Eq>(_: iis_protocol::Vertex<V>) -> bool {
        size_of::<V>() == 1
    }
}

#[iis_protocol(processes = 2, rounds = 1)]
mod no_consensus {
    use iis_protocol::{Vertex, View};

    pub fn decide<V: Copy + Ord>(w: Vertex<V>) -> V {
        w.view().values().map(|v| v.input()).min().unwrap()
    }

    pub fn task<V: Copy + Ord>(_: View<V>, outputs: View<V>) -> bool {
        outputs.values().min() == outputs.values().max()
    }
}

/// The name of its bound is right, and rustc finds that the trait is not.
#[iis_protocol(processes = 2, rounds = 1)]
mod renamed {
    use core::default::Default as Eq;

    fn decide<V: Copy + Eq>(w: iis_protocol::Vertex<V>) -> V {
        w.input()
    }
}

fn main() {
    // The stubs are generic too.
    let mut protocol = no_consensus::Protocol::<u64>::new();
    let [first, _]: [no_consensus::Process<'_, u64>; 2] = protocol.processes();
    let _: u64 = first.run(7).unwrap();
    let _ = bound::Protocol::new().run(0, "any");
    let _ = iis_protocol::verify::<size::Protocol<u8>>();
}
