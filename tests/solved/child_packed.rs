#[iis_protocol::iis_protocol(processes = 2, rounds = 4, model = "messages")]
mod child_packed {
    use iis_protocol::View;

    const INPUTS: [bool; 2] = [false, true];
    const OUTPUTS: [bool; 2] = INPUTS;

    fn delivers(round: usize, hears: [[bool; PROCESSES]; PROCESSES]) -> bool {
        hears[1][0] && (round == 1 || hears[0][1])
    }

    fn task(inputs: View<bool>, outputs: View<bool>) -> bool {
        outputs.values().all(|output| output == (inputs[0] != inputs[1]))
    }

    // Written by `iis solve`, format 1. This is an ordinary decision map, and each build checks it
    // against `task`.

    fn start(id: usize, input: bool) -> u64 {
        solved::start(id, input)
    }

    fn update(id: usize, round: usize, view: View<'_, u64>) -> u64 {
        solved::update(id, round, view)
    }

    fn decide(state: u64) -> bool {
        let _ = &OUTPUTS; // Kept for another search.
        solved::decide(state)
    }

    #[allow(clippy::pedantic)]
    mod solved {
        /// A state is a number from 1 for what its process knows, and at last for its output.
        pub(super) fn start(id: usize, input: bool) -> u64 {
            match (id, input) {
                (0, false) => 1,
                (0, true) => 2,
                (1, false) => 1,
                (1, true) => 2,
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

        pub(super) fn decide(state: u64) -> bool {
            match state {
                1 => false,
                2 => true,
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
                (0x01, 0x01), (0x02, 0x02), (0x11, 0x13), (0x12, 0x35), (0x21, 0x24), (0x22, 0x46),
            ]),
            (2, &[
                (0x11, 0x22), (0x13, 0x11), (0x21, 0x44), (0x24, 0x33), (0x32, 0x66), (0x35, 0x55),
                (0x42, 0x88), (0x46, 0x77),
            ]),
            (3, &[
                (0x11, 0x11), (0x22, 0x22), (0x33, 0x33), (0x44, 0x44), (0x55, 0x55), (0x66, 0x66),
                (0x77, 0x77), (0x88, 0x88),
            ]),
            (4, &[
                (0x11, 0x11), (0x22, 0x11), (0x33, 0x22), (0x44, 0x22), (0x55, 0x22), (0x66, 0x22),
                (0x77, 0x11), (0x88, 0x11),
            ]),
        ];
    }
}
