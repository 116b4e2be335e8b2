//! A slot has one writer, and holds no value that has died.

#[iis_protocol::iis_protocol(processes = 2, rounds = 1)]
mod first {
    fn decide<V: Copy + Eq>(w: iis_protocol::Vertex<V>) -> V {
        w.view().values().next().unwrap().input()
    }
}

use first::{Process, Protocol};

fn shorten<'a, 'b>(protocol: &'a Protocol<&'static str>) -> &'a Protocol<&'b str> {
    protocol
}

fn shorten_handle<'a, 'b>(process: Process<'a, &'static str>) -> Process<'a, &'b str> {
    process
}

fn main() {
    let mut protocol = Protocol::new();
    let [handle, _] = protocol.processes();
    let _ = protocol.run(0, 1);
    let _ = handle.run(2);
}
