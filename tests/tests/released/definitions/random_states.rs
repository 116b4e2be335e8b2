mod random_states {
    use iis_protocol::View;

    const SEED: u64 = 0;
    pub const INPUTS: [u8; 2] = [3, 8];

    fn mix(hash: u64, word: u64) -> u64 {
        let hash = (hash ^ word).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let hash = (hash ^ hash >> 29).wrapping_mul(0x94D0_49BB_1331_11EB);
        hash ^ hash >> 32
    }

    pub fn admits(inputs: [u8; PROCESSES]) -> bool {
        let dice = inputs.iter().fold(SEED, |hash, &input| mix(hash, input.into()));
        dice % 4 > 1 || inputs == [INPUTS[0]; PROCESSES]
    }

    pub fn start(id: usize, input: u8) -> u8 {
        (mix(mix(SEED, id as u64), input.into()) % 3) as u8
    }

    pub fn update(id: usize, round: usize, view: View<u8>) -> u8 {
        let outlook = mix(mix(mix(SEED, round as u64), id as u64), view[id].into());
        let dice = match outlook % 5 {
            _ if view[id] > 2 => return view[id],
            0 => mix(outlook, view.len() as u64),
            1 => view.ids().fold(outlook, |hash, other| mix(hash, other as u64)),
            2 => mix(outlook, view.values().any(|state| state == 0).into()),
            _ => view.values().fold(outlook, |hash, state| mix(hash, state.into())),
        };
        (dice % (4 + SEED % 2)) as u8
    }

    pub fn decide(state: u8) -> u8 {
        state % (2 + (SEED % 3) as u8)
    }
}
