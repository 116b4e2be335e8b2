#[iis_protocol::iis_protocol(processes = 2, rounds = 0)]
mod no_rounds {
    use iis_protocol::View;

    const INPUTS: [bool; 2] = [false, true];
    #[allow(dead_code)]
    const OUTPUTS: [Option<usize>; 3] = [None, Some(0), Some(1)];

    fn task(wants: View<bool>, seats: View<Option<usize>>) -> bool {
        seats.iter().all(|(id, seat)| seat == wants[id].then_some(id))
    }

    // Written by `iis solve`, format 1. This is an ordinary decision map, and each build checks it
    // against `task`.

    #[allow(unreachable_patterns)]
    fn decide(w: iis_protocol::Vertex<bool>) -> Option<usize> {
        match (w.id(), w.input()) {
            (0, false) => Option::None,
            (0, true) => Option::Some(0),
            (1, false) => Option::None,
            (1, true) => Option::Some(1),
            _ => panic!("the map was solved for other runs: run `iis solve` again"),
        }
    }
}
