//! Chromatic complexes.

use std::collections::BTreeSet;

use super::{Simplex, Vertex};

/// A set of simplices that is closed under taking faces, stored as its facets.
///
/// Every complex holds the empty simplex. Unlike the paper's, it need not be pure. Collect an
/// iterator of simplices to get the smallest complex that holds them all.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Complex {
    /// Sorted, never empty, and none a face of another.
    facets: Vec<Simplex>,
}

impl Complex {
    /// The maximal simplices, sorted.
    pub fn facets(&self) -> &[Simplex] {
        &self.facets
    }

    /// Every simplex, the empty one included.
    pub fn simplices(&self) -> BTreeSet<Simplex> {
        self.facets.iter().flat_map(Simplex::faces).collect()
    }

    /// The paper's V(C).
    pub fn vertices(&self) -> BTreeSet<Vertex> {
        let mut vertices = BTreeSet::new();
        vertices.extend(self.facets.iter().flat_map(Simplex::vertices));
        vertices
    }

    /// The largest dimension of a simplex.
    pub fn dimension(&self) -> isize {
        self.facets.iter().map(Simplex::dimension).fold(-1, isize::max)
    }

    /// Whether all facets have the same dimension.
    pub fn is_pure(&self) -> bool {
        self.facets.iter().all(|facet| facet.len() == self.facets[0].len())
    }

    /// Whether `simplex` is a face of some facet.
    pub fn contains(&self, simplex: &Simplex) -> bool {
        self.facets.binary_search(simplex).is_ok()
            || self.facets.iter().any(|facet| simplex.is_face_of(facet))
    }

    /// Whether every simplex is also in `other`.
    pub fn is_subcomplex_of(&self, other: &Self) -> bool {
        self.facets.iter().all(|facet| other.contains(facet))
    }

    /// The skeleton: the simplices of at most this dimension.
    #[must_use]
    pub fn skeleton(&self, dimension: isize) -> Self {
        let faces = self.facets.iter().flat_map(|facet| {
            let largest = dimension.min(facet.dimension());
            facet.faces().into_iter().filter(move |face| face.dimension() == largest)
        });
        faces.collect()
    }

    /// The star St(v, C): the facets that contain `vertex`, with their faces.
    #[must_use]
    pub fn star(&self, vertex: Vertex) -> Self {
        self.facets.iter().filter(|facet| facet.contains(vertex)).cloned().collect()
    }

    /// The join C ∗ D: each simplex of one joined with each of the other, unless the two complexes
    /// share a colour.
    pub fn join(&self, other: &Self) -> Option<Self> {
        self.facets.iter().flat_map(|a| other.facets.iter().map(|b| a.join(b))).collect()
    }

    /// Whether `map` preserves colours and takes every simplex to a simplex of `target`.
    pub fn is_simplicial_map(&self, target: &Self, map: impl Fn(Vertex) -> Vertex) -> bool {
        self.facets.iter().all(|facet| {
            let image = facet.vertices().iter().map(|&vertex| map(vertex));
            facet.vertices().iter().all(|&vertex| map(vertex).color() == vertex.color())
                && Simplex::new(image).is_some_and(|image| target.contains(&image))
        })
    }
}

/// The closure σ̄: the complex whose only facet is this simplex.
impl From<Simplex> for Complex {
    fn from(facet: Simplex) -> Self {
        Self { facets: vec![facet] }
    }
}

impl FromIterator<Simplex> for Complex {
    fn from_iter<I: IntoIterator<Item = Simplex>>(simplices: I) -> Self {
        let mut facets: Vec<_> = simplices.into_iter().collect();
        facets.sort_unstable();
        facets.dedup();
        let Some(largest) = facets.iter().map(Simplex::len).max() else {
            return Simplex::default().into();
        };
        // Only a smaller simplex can be a proper face, so a pure complex costs no search.
        let is_proper_face = |simplex: &&Simplex| {
            simplex.len() < largest
                && facets
                    .iter()
                    .any(|other| simplex.len() < other.len() && simplex.is_face_of(other))
        };
        let proper_faces: BTreeSet<_> = facets.iter().filter(is_proper_face).cloned().collect();
        facets.retain(|simplex| !proper_faces.contains(simplex));
        Self { facets }
    }
}
