//! The sizes of the subdivisions of one simplex.

use iis_protocol_engine::topology::{chromatic, schlegel_stages};

use crate::simplex;

/// Checks the number of (vertices, facets) after each round.
fn assert_sizes(processes: usize, expected: &[(usize, usize)]) {
    let (mut table, input) = simplex(processes);
    let mut complex = input.into();
    for (round, &size) in (1..).zip(expected) {
        complex = chromatic(&mut table, &complex);
        assert_eq!((complex.vertices().len(), complex.facets().len()), size, "round {round}");
    }
}

#[test]
fn two_processes() {
    assert_sizes(2, &[(4, 3), (10, 9), (28, 27)]);
}

#[test]
fn three_processes() {
    assert_sizes(3, &[(12, 13), (99, 169), (1_140, 2_197)]);
}

#[test]
fn four_processes() {
    assert_sizes(4, &[(32, 75), (1_124, 5_625), (72_560, 421_875)]);
}

#[test]
fn five_processes() {
    assert_sizes(5, &[(80, 541), (14_805, 292_681)]);
}

#[test]
fn facets_after_each_schlegel_step() {
    let facets = |processes| {
        let (mut table, input) = simplex(processes);
        let stages = schlegel_stages(&mut table, &input.into());
        stages.iter().map(|(level, stage)| (*level, stage.facets().len())).collect::<Vec<_>>()
    };
    assert_eq!(facets(3), [(3, 7), (2, 13), (1, 13)]);
    assert_eq!(facets(4), [(4, 15), (3, 39), (2, 75), (1, 75)]);
}
