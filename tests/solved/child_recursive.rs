#[iis_protocol::iis_protocol(processes = 2, rounds = 4, model = "collect", crashes = 0)]
mod child_recursive {
    use iis_protocol::View;

    mod ranges {
        pub fn start(input: u8) -> u8 {
            10 * input
        }
    }
    use ranges::*;

    const INPUTS: [u8; 2] = [0, 1];
    const OUTPUTS: [u8; 2] = [0, 10];

    fn task(inputs: View<u8>, outputs: View<u8>) -> bool {
        outputs.iter().all(|(id, output)| output == start(inputs[id]))
    }

    // Written by `iis solve`, format 1. This is an ordinary decision map, and each build checks it
    // against `task`.

    fn decide(w: iis_protocol::Vertex<'_, u8>) -> u8 {
        let _ = &OUTPUTS; // Kept for another search.
        solved::decide(w)
    }

    #[allow(clippy::pedantic)]
    mod solved {
        pub(super) fn decide(w: iis_protocol::Vertex<'_, u8>) -> u8 {
            output(state(w))
        }

        fn state(w: iis_protocol::Vertex<'_, u8>) -> u64 {
            if w.round() == 0 {
                return start(w.id(), w.input());
            }
            let seen: [_; super::PROCESSES] = ::core::array::from_fn(|id| w.view().get(id).map(state));
            update(w.id(), w.round(), iis_protocol::View::new(&seen))
        }

        /// A state is a number from 1 for what its process knows, and at last for its output.
        pub(super) fn start(id: usize, input: u8) -> u64 {
            match (id, input) {
                (0, 0) => 1,
                (0, 1) => 2,
                (1, 0) => 1,
                (1, 1) => 2,
                _ => ::core::panic!("the map was solved for other runs: run `iis solve` again"),
            }
        }

        pub(super) fn update(id: usize, round: usize, view: iis_protocol::View<'_, u64>) -> u64 {
            let seen: u64 = view.iter().map(|(id, state)| state << (4 * id)).sum();
            let next = MAP.iter().filter(|part| part.0 == round).find_map(|(_, rows)| {
                rows.binary_search_by_key(&seen, |row| row.0).ok().map(|at| rows[at].1)
            });
            let next = next.expect("the map was solved for other runs: run `iis solve` again");
            (next >> (4 * id)) & 0xf
        }

        pub(super) fn output(state: u64) -> u8 {
            match state {
                1 => 0,
                2 => 10,
                _ => ::core::panic!("the map was solved for other runs: run `iis solve` again"),
            }
        }

        /// A view, and the next state of each process that can have it. Both have 4 bits for each
        /// process, with process 0 last, and 0 for one that is absent.
        type Row = (u64, u64);

        /// A round, and rows of it in ascending order.
        #[rustfmt::skip]
        static MAP: [(usize, &[Row]); 4] = [
            (1, &[
                (0x11, 0x11), (0x12, 0x33), (0x21, 0x22), (0x22, 0x44),
            ]),
            (2, &[
                (0x11, 0x11), (0x22, 0x22), (0x33, 0x33), (0x44, 0x44),
            ]),
            (3, &[
                (0x11, 0x11), (0x22, 0x22), (0x33, 0x33), (0x44, 0x44),
            ]),
            (4, &[
                (0x11, 0x11), (0x22, 0x21), (0x33, 0x12), (0x44, 0x22),
            ]),
        ];
    }
}
