pub mod recursive_renaming {
    use iis_protocol::View;

    #[derive(Clone, Copy)]
    enum State {
        Seeking { group: u32, slot: i8, direction: i8 },
        Named(i8),
    }

    fn start(_id: usize) -> State {
        State::Seeking { group: 0, slot: 0, direction: 1 }
    }

    fn update(id: usize, _round: usize, view: View<State>) -> State {
        let State::Seeking { group, slot, direction } = view[id] else {
            return view[id];
        };
        let rival = |other: &usize| matches!(view[*other], State::Seeking { group: g, .. } if g == group);
        let size = view.ids().filter(rival).count();
        let slot = slot + direction * (2 * size as i8 - 2);
        if view.ids().find(rival) == Some(id) {
            State::Named(slot)
        } else {
            State::Seeking { group: group * 10 + size as u32, slot: slot - direction, direction: -direction }
        }
    }

    fn decide(state: State) -> u8 {
        match state {
            State::Seeking { slot, .. } | State::Named(slot) => slot.unsigned_abs(),
        }
    }

    fn task(names: View<u8>) -> bool {
        names.iter().all(|(id, name)| {
            usize::from(name) < 2 * names.len() - 1
                && names.iter().all(|(other, taken)| other == id || taken != name)
        })
    }
}
