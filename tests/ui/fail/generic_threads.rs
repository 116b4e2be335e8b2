//! A value must be fit to cross threads, and cannot go into a store.

use iis_protocol::Registers;

#[iis_protocol::iis_protocol(processes = 2, rounds = 1)]
mod first {
    fn decide<V: Copy + Eq>(w: iis_protocol::Vertex<V>) -> V {
        w.view().values().next().unwrap().input()
    }
}

fn send(_: impl Send) {}

fn on_a_store(store: &impl Registers) {
    let _ = first::run_on(store, 0, 7_u64);
}

fn main() {
    let mut protocol = first::Protocol::<*const u8>::new();
    send(&protocol);
    send(protocol.processes());
    let _ = first::Protocol::<f64>::new();
}
