//! Every stage of a protocol, and the descendants of a vertex.

use std::collections::BTreeSet;

use super::{Complex, Input, Simplex, Stage, Vertex, Vertices, schlegel_stages};

/// An input complex and each Schlegel stage of each round, up to Ch<sup>K</sup>.
#[derive(Clone, Debug)]
pub struct Tower {
    vertices: Vertices,
    /// In order of time, from the input complex. Never empty.
    stages: Vec<(Stage, Complex)>,
}

impl Tower {
    /// Subdivides `input`, whose vertices come from [`Vertices::initial`], for `rounds` rounds.
    pub fn new(mut vertices: Vertices, input: Complex, rounds: usize) -> Self {
        let mut stages = vec![(Stage::INPUT, input)];
        for round in 1..=rounds {
            let steps = schlegel_stages(&mut vertices, &stages[stages.len() - 1].1);
            stages.extend(steps.into_iter().map(|(level, step)| (Stage { round, level }, step)));
        }
        Self { vertices, stages }
    }

    /// The tower of a protocol without inputs, whose input complex is one simplex.
    pub fn of_simplex(processes: usize, rounds: usize) -> Self {
        let mut vertices = Vertices::default();
        let input = vertices.initial_simplex(vec![Input::default(); processes]);
        Self::new(vertices, input.into(), rounds)
    }

    /// The table that gives each vertex's view, parent and carrier.
    pub fn vertices(&self) -> &Vertices {
        &self.vertices
    }

    /// Every stage, from the input complex to the finest.
    pub fn stages(&self) -> impl DoubleEndedIterator<Item = (Stage, &Complex)> {
        self.stages.iter().map(|(stage, complex)| (*stage, complex))
    }

    /// The complex at `stage`, if the protocol has that stage.
    pub fn complex(&self, stage: Stage) -> Option<&Complex> {
        self.stages().find_map(|(at, complex)| (at == stage).then_some(complex))
    }

    /// The last stage, Ch<sup>K</sup>.
    pub fn finest(&self) -> &Complex {
        &self.stages[self.stages.len() - 1].1
    }

    /// The paper's π⁻¹(v): the vertices of Ch<sup>K</sup> at which a process can end if it is at
    /// `vertex` in `stage`.
    ///
    /// The stage matters: a vertex stays in the complex while its process fails one level after
    /// another, and each failure rules out some descendants.
    pub fn descendants(&self, vertex: Vertex, stage: Stage) -> BTreeSet<Vertex> {
        let mut descendants = self.finest().vertices();
        descendants.retain(|&end| self.vertices.ancestor(end, stage) == vertex);
        descendants
    }

    /// The part of Ch<sup>K</sup> that the star of `vertex` in `stage` covers: the facets that hold
    /// one of its descendants. The paper's figure of descendants shades it.
    pub fn region(&self, vertex: Vertex, stage: Stage) -> Complex {
        let covered = |facet: &&Simplex| {
            facet
                .get(vertex.color())
                .is_some_and(|end| self.vertices.ancestor(end, stage) == vertex)
        };
        self.finest().facets().iter().filter(covered).cloned().collect()
    }
}
