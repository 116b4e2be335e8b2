mod random_vertices {
    use iis_protocol::Vertex;

    const SEED: u64 = 0;
    pub const INPUTS: [u8; 2] = [3, 8];

    pub fn admits(inputs: [u8; PROCESSES]) -> bool {
        inputs[SEED as usize % PROCESSES] == INPUTS[0] && inputs[0] <= inputs[1]
    }

    pub fn decide(w: Vertex<u8>) -> u8 {
        let hash = |word: u64| ((SEED + word).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 40) as u8 % 5;
        if w.round() == 0 {
            return hash(u64::from(w.input()) + 16 * w.id() as u64);
        }
        match decide(w.parent()) {
            known if known < 2 && w.round() > 1 => known,
            own => w.view().values().fold(own, |sum, v| hash(u64::from(5 * sum + decide(v)))),
        }
    }
}
