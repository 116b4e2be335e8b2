mod large_output {
    pub const INPUTS: [u8; 2] = [3, 8];

    pub fn decide(w: iis_protocol::Vertex<u8>) -> [u8; 40] {
        [w.view().values().map(|v| v.input()).sum(); 40]
    }
}
