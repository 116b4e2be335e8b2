mod parent_map {
    fn decide(w: iis_protocol::Vertex) -> u8 {
        w.id() as u8
    }
}
