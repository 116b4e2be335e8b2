//! More tasks from the literature, as the items of a module.

/// Exactly one participant is the leader.
pub const LEADER: &str = "
    const OUTPUTS: [bool; 2] = [false, true];
    fn task(leads: View<bool>) -> bool { leads.values().filter(|&leads| leads).count() == 1 }";

/// When all take part, both bits are returned.
pub const WEAK_SYMMETRY_BREAKING: &str = "
    const OUTPUTS: [bool; 2] = [false, true];
    fn task(bits: View<bool>) -> bool {
        bits.len() < PROCESSES || bits.values().any(|bit| bit != bits[0])
    }";

/// The hourglass of Herlihy, Kozlov and Rajsbaum, for three processes.
pub const HOURGLASS: &str = "
    const OUTPUTS: [u8; 3] = [0, 1, 2];
    fn task(o: View<u8>) -> bool {
        match [o.get(0), o.get(1), o.get(2)] {
            [Some(a), Some(b), Some(c)] => {
                matches!([a, b, c], [0 | 1, 1, 1] | [1, 0 | 2, 2] | [1, 2, 0])
            }
            [Some(a), Some(b), None] | [Some(a), None, Some(b)] => a.max(b) == 1,
            [None, Some(a), Some(b)] => matches!((a, b), (0 | 2, 2) | (2, 0)),
            _ => o.values().all(|alone| alone == 0),
        }
    }";

/// Loop agreement on the projective plane, along the loop that cannot be contracted.
pub fn projective_plane() -> String {
    loop_agreement("[&[0, 1], &[1, 3], &[3, 0]]")
}

/// The same, twice around that loop, which can be.
pub fn projective_plane_twice() -> String {
    loop_agreement("[&[0, 1, 3], &[3, 0, 1], &[1, 3, 0]]")
}

fn loop_agreement(paths: &str) -> String {
    format!("const PATHS: [&[u8]; 3] = {paths};")
        + "const OUTPUTS: [u8; 6] = [0, 1, 2, 3, 4, 5];
        const TRIANGLES: [[u8; 3]; 10] = [
            [0, 1, 2], [0, 2, 3], [0, 3, 4], [0, 4, 5], [0, 1, 5],
            [1, 2, 4], [2, 3, 5], [1, 3, 4], [2, 4, 5], [1, 3, 5],
        ];
        fn task(o: View<u8>) -> bool {
            let span = |simplex: &[u8]| o.values().all(|vertex| simplex.contains(&vertex));
            match (0..3).find(|&p| o.contains(p) && !o.contains((p + 2) % 3)) {
                Some(p) if o.len() == 1 => o[p] == PATHS[p][0],
                Some(p) => PATHS[p].windows(2).any(span),
                None => TRIANGLES.iter().any(|triangle| span(triangle)),
            }
        }"
}

/// Distinct names below `names`, and for p participants below `bound`, an expression in `p`.
pub fn renaming_below(names: usize, bound: &str) -> String {
    format!(
        "const OUTPUTS: [usize; {names}] = {:?};
        fn task(names: View<usize>) -> bool {{
            let p = names.len();
            names.values().all(|a| a < {bound} && names.values().filter(|&b| a == b).count() == 1)
        }}",
        (0..names).collect::<Vec<_>>()
    )
}

/// Distinct names below `names`, however few take part.
pub fn renaming_among(names: usize) -> String {
    renaming_below(names, "p.max(OUTPUTS.len())")
}

/// Each wants a chair. All get distinct ones, and if no two want the same, each gets its own.
pub fn musical_chairs(chairs: usize) -> String {
    format!(
        "const INPUTS: [usize; {chairs}] = {:?};
        const OUTPUTS: [usize; {chairs}] = INPUTS;
        fn differ(of: View<usize>) -> bool {{
            of.values().all(|a| of.values().filter(|&b| a == b).count() == 1)
        }}
        fn task(wanted: View<usize>, taken: View<usize>) -> bool {{
            differ(taken) && (!differ(wanted) || wanted == taken)
        }}",
        (0..chairs).collect::<Vec<_>>()
    )
}

/// For three processes. Process 1 could return 1 alone, but that extends only to a dead end.
pub const DEAD_ENDS: &str = "
    const OUTPUTS: [u8; 3] = [0, 1, 2];
    fn task(o: View<u8>) -> bool {
        match (o.get(0), o.get(1), o.get(2)) {
            (Some(a), Some(b), Some(c)) => [(2, 1, 0), (2, 0, 0), (0, 2, 2), (0, 0, 2)].contains(&(a, b, c)),
            (Some(a), Some(b), None) => [(0, 1), (1, 2), (0, 0), (2, 0), (0, 2)].contains(&(a, b)),
            (Some(a), None, Some(c)) => (a, c) != (2, 2),
            (None, Some(b), Some(c)) => [(0, 1), (0, 0), (1, 1), (0, 2), (2, 2), (1, 0)].contains(&(b, c)),
            (Some(a), ..) => a == 2,
            (_, Some(b), _) => b != 0,
            (.., c) => c == Some(0),
        }
    }";

/// For two processes, which may return anything alone, and never the same together.
pub const PAIRED: &str = "
    const OUTPUTS: [usize; 5] = [0, 1, 2, 3, 4];
    fn task(o: View<usize>) -> bool { o.len() == 1 || o[1] == [1, 0, 3, 4, 2][o[0]] }";

/// The network that loses at most one message in a round.
pub const LOSSY_LINK: &str = "
    fn delivers(hears: [[bool; 2]; 2]) -> bool { hears[0][1] || hears[1][0] }";
