mod many_views {
    use iis_protocol::Vertex;

    pub const INPUTS: [u8; 2] = [3, 8];

    fn digest(w: Vertex<u8>) -> u32 {
        let own = u32::from(w.input()) + 16 * w.id() as u32;
        w.view().values().fold(own, |hash, v| (31 * hash + digest(v)) % 1_009)
    }

    pub fn decide(w: Vertex<u8>) -> u8 {
        (digest(w) % 251) as u8
    }
}
