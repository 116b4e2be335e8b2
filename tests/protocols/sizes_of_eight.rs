/// As many processes as there can be, in a machine small enough to be code.
#[iis_protocol::iis_protocol(processes = 8, rounds = 1)]
mod sizes_of_eight {
    fn decide(w: iis_protocol::Vertex) -> u8 {
        w.view().len() as u8
    }
}
