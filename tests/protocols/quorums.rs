/// Each process returns the ids that it saw in the second of two rounds that wait.
#[iis_protocol::iis_protocol(processes = 3, rounds = 2, model = "collect", crashes = 1)]
mod quorums {
    fn decide(w: iis_protocol::Vertex) -> u8 {
        w.view().ids().map(|id| 1 << id).sum()
    }
}
