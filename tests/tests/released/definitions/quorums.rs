mod quorums {
    fn decide(w: iis_protocol::Vertex) -> u8 {
        w.view().ids().map(|id| 1 << id).sum()
    }
}
