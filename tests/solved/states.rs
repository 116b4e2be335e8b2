#[iis_protocol::iis_protocol(processes = 2, rounds = 1)]
mod states {
    use iis_protocol::View;

    #[allow(dead_code)]
    const OUTPUTS: [u8; 3] = [0, 1, 2];

    fn start_state(_id: usize) -> bool {
        true
    }

    fn update_state(_id: usize, _round: usize, view: View<bool>) -> bool {
        view.len() == 1
    }

    fn task(names: View<u8>) -> bool {
        match (names.get(0), names.get(1)) {
            (Some(first), Some(second)) => first != second,
            (first, second) => first.or(second) == Some(0),
        }
    }

    // Written by `iis solve`, format 1. This is an ordinary decision map, and each build checks it
    // against `task`.

    /// Processes in the same state return different outputs, so each keeps its id as well.
    fn start(id: usize) -> (usize, bool) {
        (id, start_state(id))
    }

    fn update(id: usize, round: usize, view: iis_protocol::View<(usize, bool)>) -> (usize, bool) {
        let states: [_; PROCESSES] = core::array::from_fn(|id| view.get(id).map(|seen| seen.1));
        (id, update_state(id, round, iis_protocol::View::new(&states)))
    }

    #[allow(unreachable_patterns)]
    fn decide(state: (usize, bool)) -> u8 {
        match state {
            (0, true) => 0,
            (0, false) => 2,
            (1, true) => 0,
            (1, false) => 1,
            _ => panic!("the map was solved for other runs: run `iis solve` again"),
        }
    }
}
