mod sizes_of_eight {
    fn decide(w: iis_protocol::Vertex) -> u8 {
        w.view().len() as u8
    }
}
