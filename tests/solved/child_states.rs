#[iis_protocol::iis_protocol(processes = 2, rounds = 1)]
mod child_states {
    use iis_protocol::View;

    const OUTPUTS: [u8; 3] = [0, 1, 2];

    fn start_state(_id: usize) -> bool {
        true
    }

    fn update_state(_id: usize, _round: usize, view: View<bool>) -> bool {
        view.len() == 1
    }

    fn task(names: View<u8>) -> bool {
        if names.len() == 1 { names.values().all(|name| name == 0) } else { names[0] != names[1] }
    }

    // Written by `iis solve`, format 1. This is an ordinary decision map, and each build checks it
    // against `task`.

    fn start(id: usize) -> (usize, bool) {
        solved::start(id)
    }

    fn update(id: usize, round: usize, view: View<'_, (usize, bool)>) -> (usize, bool) {
        solved::update(id, round, view)
    }

    fn decide(state: (usize, bool)) -> u8 {
        let _ = &OUTPUTS; // Kept for another search.
        solved::decide(state)
    }

    #[allow(clippy::pedantic)]
    mod solved {
        /// Processes in the same state return different outputs, so each keeps its id as well.
        pub(super) fn start(id: usize) -> (usize, bool) {
            (id, super::start_state(id))
        }

        pub(super) fn update(
            id: usize,
            round: usize,
            view: iis_protocol::View<'_, (usize, bool)>,
        ) -> (usize, bool) {
            let states: [_; super::PROCESSES] =
                ::core::array::from_fn(|id| view.get(id).map(|seen| seen.1));
            (id, super::update_state(id, round, iis_protocol::View::new(&states)))
        }

        pub(super) fn decide(state: (usize, bool)) -> u8 {
            match state {
                (0, true) => 0,
                (0, false) => 2,
                (1, true) => 0,
                (1, false) => 1,
                _ => ::core::panic!("the map was solved for other runs: run `iis solve` again"),
            }
        }
    }
}
