/// With test-and-set, the views are those of a total order.
#[iis_protocol::iis_protocol(processes = 3, rounds = 1, model = "test-and-set")]
mod orders {
    fn decide(w: iis_protocol::Vertex) -> u8 {
        w.view().ids().map(|id| 1 << id).sum()
    }
}
