/// The paper's first example, which needs no communication.
#[iis_protocol::iis_protocol(processes = 3, rounds = 1)]
mod parent_map {
    fn decide(w: iis_protocol::Vertex) -> u8 {
        w.id() as u8
    }
}
