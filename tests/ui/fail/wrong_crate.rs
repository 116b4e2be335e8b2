#[iis_protocol::iis_protocol(processes = 2, rounds = 1, crate = nowhere)]
mod lost {
    fn decide(w: iis_protocol::Vertex) -> usize {
        w.view().len()
    }
}

fn main() {}
