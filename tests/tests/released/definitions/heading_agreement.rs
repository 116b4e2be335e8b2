pub mod heading_agreement {
    use iis_protocol::{Vertex, View};

    const INPUTS: [u8; 8] = [0, 1, 2, 3, 4, 5, 6, 7];

    fn apart(a: u8, b: u8) -> u8 {
        a.abs_diff(b).min(8 - a.abs_diff(b))
    }

    fn admits(headings: [u8; PROCESSES]) -> bool {
        headings.iter().all(|&a| headings.iter().all(|&b| apart(a, b) <= 2))
    }

    fn decide(w: Vertex<u8>) -> u8 {
        let seen = |heading| w.view().values().any(|v| v.input() == heading % 8);
        (0..8).find(|&middle| seen(middle + 7) && seen(middle + 1)).unwrap_or(w.input())
    }

    fn task(inputs: View<u8>, outputs: View<u8>) -> bool {
        outputs.values().all(|output| {
            let between = |a, b| apart(a, output) + apart(output, b) == apart(a, b);
            inputs.values().any(|a| inputs.values().any(|b| between(a, b)))
                && outputs.values().all(|other| apart(output, other) <= 1)
        })
    }
}
