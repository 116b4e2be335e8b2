/// As many processes as there can be, in a table.
#[iis_protocol::iis_protocol(processes = 8, rounds = 1)]
mod views_of_eight {
    fn decide(w: iis_protocol::Vertex) -> u8 {
        w.view().ids().map(|id| 1 << id).sum()
    }
}
