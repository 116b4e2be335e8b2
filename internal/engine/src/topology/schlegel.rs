//! Subdivision by Schlegel diagrams, one dimension at a time.

use super::{Complex, Simplex, Vertex, Vertices};

/// Sch<sub>d</sub> σ for d = dim σ: the Schlegel diagram of the cross-polytope, drawn in `simplex`.
///
/// It has a facet for each non-empty set of colours, in which those colours move to the center.
pub fn schlegel_diagram(vertices: &mut Vertices, simplex: &Simplex) -> Complex {
    let center = vertices.center(simplex);
    let facets = center.faces().into_iter().filter(|moved| !moved.is_empty());
    facets.map(|moved| replace(simplex, &moved)).collect()
}

/// The steps from `complex` to Ch of it, each with its level, from the top dimension down.
///
/// Level ℓ is the paper's Sch<sup>C</sup><sub>ℓ−1, dim C</sub> C: every simplex of `complex` with
/// at least ℓ vertices has been replaced by its Schlegel diagram.
pub fn schlegel_stages(vertices: &mut Vertices, complex: &Complex) -> Vec<(usize, Complex)> {
    let original = complex.vertices();
    let top = complex.facets().iter().map(Simplex::len).fold(0, usize::max);
    let mut stages = Vec::new();
    for level in (1..=top).rev() {
        let previous = stages.last().map_or(complex, |(_, previous)| previous);
        let next = step(vertices, previous, level, |vertex| original.contains(&vertex));
        stages.push((level, next));
    }
    stages
}

/// Sch<sup>C</sup><sub>level−1</sub> of `previous`, where C has the vertices that are `original`.
///
/// Each facet is τ ∗ σ with σ in C, and the levels above have left σ at most `level` vertices.
fn step(
    vertices: &mut Vertices,
    previous: &Complex,
    level: usize,
    original: impl Fn(Vertex) -> bool,
) -> Complex {
    let mut facets = Vec::new();
    for facet in previous.facets() {
        let undivided = facet.face(&original);
        if undivided.len() == level {
            let diagram = schlegel_diagram(vertices, &undivided);
            facets.extend(diagram.facets().iter().map(|piece| replace(facet, piece)));
        } else {
            facets.push(facet.clone());
        }
    }
    facets.into_iter().collect()
}

/// `simplex` with the vertices of `new` in place of its own of those colours.
fn replace(simplex: &Simplex, new: &Simplex) -> Simplex {
    let vertices = simplex.vertices().iter().map(|&old| new.get(old.color()).unwrap_or(old));
    Simplex::from_ascending(vertices.collect())
}
