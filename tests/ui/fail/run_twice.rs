#[iis_protocol::iis_protocol(processes = 2, rounds = 1)]
mod alone {
    fn decide(w: iis_protocol::Vertex) -> bool {
        w.view().len() == 1
    }
}

fn main() {
    let mut protocol = alone::Protocol::new();
    let [first, _] = protocol.processes();
    first.run();
    first.run();
}
