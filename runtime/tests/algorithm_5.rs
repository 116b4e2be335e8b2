//! The paper's Algorithm 5, run as printed, gives two processes one name.
//!
//! Its guards describe a process after WOScan(k, d), but stand before that call. Only the first
//! round is transcribed here, since the run that shows the fault never leaves it.

#![cfg(feature = "std")]

use iis_protocol::generic::Level;

/// The guards for k = 1. `seen` is the view in vᵢ, which is empty while vᵢ is still the input.
fn guards(id: usize, d: usize, seen: &[usize]) -> Option<u8> {
    match (id, d, seen) {
        (0, _, [0, 1, 2]) => Some(4),
        (_, 1, []) => Some(0),
        (0, 1, _) | (1, _, [1, 2]) => Some(2),
        (1, _, [0, 1]) | (2, _, [0 | 1, 2]) => Some(1),
        _ => None,
    }
}

/// The names of processes 0 and 1, which run one after the other while process 2 is slow.
fn names(guards_first: bool) -> [u8; 2] {
    let memory = [0, 1, 2].map(|d| Level::new(3, d + 1));
    [0, 1].map(|id| {
        let name = (0..3).rev().find_map(|d| {
            let woscan = || memory[d].woscan(id, ()).unwrap();
            if guards_first {
                guards(id, d, &[]).or_else(|| woscan().map(|_| panic!("the round is over")))
            } else {
                guards(id, d, &woscan().map_or(Vec::new(), |seen| seen.ids().collect()))
            }
        });
        name.expect("a guard holds in the first round")
    })
}

#[test]
fn as_printed_it_gives_one_name_twice() {
    assert_eq!(names(true), [0, 0]);
}

#[test]
fn with_the_guards_after_the_scan_that_run_is_right() {
    assert_eq!(names(false), [0, 1]);
}
