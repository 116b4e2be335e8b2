#[iis_protocol::iis_protocol(processes = 2, rounds = 1)]
mod child_histories {
    use iis_protocol::View;

    #[derive(Clone, Copy, Debug, PartialEq)]
    pub enum Vote {
        Adopt(bool),
        Commit(bool),
    }
    use Vote::{Adopt, Commit};

    const INPUTS: [bool; 2] = [false, true];
    const OUTPUTS: [Vote; 4] = [Adopt(false), Adopt(true), Commit(false), Commit(true)];

    fn task(inputs: View<bool>, votes: View<Vote>) -> bool {
        let proposed = |value| inputs.values().any(|input| input == value);
        votes.values().all(|vote| match vote {
            Adopt(_) => proposed(false) && proposed(true),
            Commit(value) => {
                proposed(value) && votes.values().all(|it| it == vote || it == Adopt(value))
            }
        })
    }

    // Written by `iis solve`, format 1. This is an ordinary decision map, and each build checks it
    // against `task`.

    fn decide(w: iis_protocol::Vertex<'_, bool>) -> Vote {
        let _ = &OUTPUTS; // Kept for another search.
        solved::decide(w)
    }

    #[allow(clippy::pedantic)]
    mod solved {
        /// The processes seen in round 1, each with its input.
        type Round1 = &'static [(usize, bool)];

        /// A process, what it has seen, and what it returns.
        type Row = (usize, Round1, super::Vote);

        #[rustfmt::skip]
        static MAP: [Row; 12] = [
            (0, &[(0, false)], super::Vote::Commit(false)),
            (0, &[(0, true)], super::Vote::Commit(true)),
            (0, &[(0, false), (1, false)], super::Vote::Commit(false)),
            (0, &[(0, false), (1, true)], super::Vote::Adopt(true)),
            (0, &[(0, true), (1, false)], super::Vote::Adopt(false)),
            (0, &[(0, true), (1, true)], super::Vote::Commit(true)),
            (1, &[(1, false)], super::Vote::Commit(false)),
            (1, &[(1, true)], super::Vote::Commit(true)),
            (1, &[(0, false), (1, false)], super::Vote::Commit(false)),
            (1, &[(0, false), (1, true)], super::Vote::Adopt(false)),
            (1, &[(0, true), (1, false)], super::Vote::Adopt(true)),
            (1, &[(0, true), (1, true)], super::Vote::Commit(true)),
        ];

        pub(super) fn decide(w: iis_protocol::Vertex<'_, bool>) -> super::Vote {
            let row = MAP.iter().find(|row| row.0 == w.id() && saw_in_round_1(w, row.1));
            row.expect("the map was solved for other runs: run `iis solve` again").2
        }

        fn saw_in_round_1(w: iis_protocol::Vertex<'_, bool>, saw: Round1) -> bool {
            let view = w.view();
            view.len() == saw.len()
                && saw.iter().all(|&(id, input)| {
                    view.get(id).is_some_and(|v| number(v.input()) == number(input))
                })
        }

        pub(super) fn number(input: bool) -> u32 {
            match Some(input) {
                Some(false) => 1,
                Some(true) => 2,
                _ => ::core::panic!("the map was solved for other runs: run `iis solve` again"),
            }
        }
    }
}
