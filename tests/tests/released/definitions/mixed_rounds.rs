mod mixed_rounds {
    use iis_protocol::View;
    pub const ALONE: u8 = 8;

    fn start(_id: usize) -> u8 {
        0
    }

    fn update(id: usize, round: usize, view: View<u8>) -> u8 {
        match round {
            1 => view.ids().map(|id| 1 << id).sum(),
            _ => view[id] + ALONE * u8::from(view.len() == 1),
        }
    }

    fn decide(state: u8) -> u8 {
        state
    }
}
