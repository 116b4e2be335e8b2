/// The first round gives the views of a snapshot. The second only tells whether a process was
/// alone, so it becomes a collect.
#[iis_protocol::iis_protocol(processes = 3, rounds = 2)]
mod mixed_rounds {
    use iis_protocol::View;

    /// The output has the ids seen as its low bits, and this one if the process was alone.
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
