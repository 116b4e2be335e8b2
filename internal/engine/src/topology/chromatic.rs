//! The standard chromatic subdivision, from ordered partitions.
//!
//! An immediate snapshot runs its processes in blocks, one after another, and each process sees
//! its own block and those before it. So Ch σ has one facet for each ordered partition of σ. This
//! owes nothing to Schlegel diagrams, which lets the tests compare the two constructions.

use std::collections::BTreeMap;

use super::{Complex, Simplex, Vertices};

/// Ch C: the standard chromatic subdivision of every simplex.
pub fn chromatic(vertices: &mut Vertices, complex: &Complex) -> Complex {
    let mut partitions_by_size = BTreeMap::new();
    let mut facets = Vec::new();
    for facet in complex.facets() {
        let centers: Vec<_> = facet.faces().iter().map(|face| vertices.center(face)).collect();
        let size = facet.len();
        let partitions = partitions_by_size.entry(size).or_insert_with(|| ordered_partitions(size));
        facets.extend(partitions.iter().map(|views| {
            let chosen = views.iter().enumerate();
            let chosen = chosen.map(|(at, view)| centers[view.0].vertices()[view.rank(at)]);
            Simplex::from_ascending(chosen.collect())
        }));
    }
    facets.into_iter().collect()
}

/// Ch<sup>rounds</sup> C.
pub fn iterated_chromatic(vertices: &mut Vertices, complex: &Complex, rounds: usize) -> Complex {
    (0..rounds).fold(complex.clone(), |complex, _| chromatic(vertices, &complex))
}

/// A set of positions in a simplex, as bits: the index of that face in [`Simplex::faces`].
#[derive(Clone, Copy)]
struct Positions(usize);

impl Positions {
    fn contains(self, position: usize) -> bool {
        self.0 >> position & 1 == 1
    }

    /// How many members are below `position`.
    fn rank(self, position: usize) -> usize {
        (self.0 & ((1 << position) - 1)).count_ones() as usize
    }
}

/// Every ordered partition of `0..size`, each given as the view of every position.
fn ordered_partitions(size: usize) -> Vec<Vec<Positions>> {
    let everyone = (1 << size) - 1;
    let mut complete = Vec::new();
    let mut partial = vec![(0, vec![Positions(0); size])];
    while let Some((placed, views)) = partial.pop() {
        if placed == everyone {
            complete.push(views);
            continue;
        }
        for block in (1..=everyone).filter(|block| block & placed == 0) {
            let mut views = views.clone();
            for position in (0..size).filter(|&position| Positions(block).contains(position)) {
                views[position] = Positions(placed | block);
            }
            partial.push((placed | block, views));
        }
    }
    complete
}
