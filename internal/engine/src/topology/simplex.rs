//! Chromatic simplices.

use super::{Color, Vertex};

/// A set of vertices, no two of one colour. The default is the empty simplex.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Simplex {
    /// In strictly ascending order of colour.
    vertices: Vec<Vertex>,
}

impl Simplex {
    /// The set of `vertices`, unless two different ones have the same colour.
    pub fn new(vertices: impl IntoIterator<Item = Vertex>) -> Option<Self> {
        let mut vertices: Vec<_> = vertices.into_iter().collect();
        vertices.sort_unstable();
        vertices.dedup();
        is_ascending(&vertices).then_some(Self { vertices })
    }

    pub(super) fn from_ascending(vertices: Vec<Vertex>) -> Self {
        debug_assert!(is_ascending(&vertices));
        Self { vertices }
    }

    /// The vertices, in ascending order of colour.
    pub fn vertices(&self) -> &[Vertex] {
        &self.vertices
    }

    /// The number of vertices.
    pub fn len(&self) -> usize {
        self.vertices.len()
    }

    /// Whether this is the empty simplex.
    pub fn is_empty(&self) -> bool {
        self.vertices.is_empty()
    }

    /// One less than the number of vertices, so −1 for the empty simplex.
    pub fn dimension(&self) -> isize {
        self.len() as isize - 1
    }

    /// The vertex of this colour, if there is one.
    pub fn get(&self, color: Color) -> Option<Vertex> {
        self.vertices.iter().copied().find(|vertex| vertex.color() == color)
    }

    /// Whether `vertex` is one of the vertices.
    pub fn contains(&self, vertex: Vertex) -> bool {
        self.vertices.contains(&vertex)
    }

    /// Whether every vertex is also in `other`.
    pub fn is_face_of(&self, other: &Self) -> bool {
        self.vertices.iter().all(|&vertex| other.contains(vertex))
    }

    /// The face of the vertices that `keep` accepts.
    #[must_use]
    pub fn face(&self, mut keep: impl FnMut(Vertex) -> bool) -> Self {
        Self { vertices: self.vertices.iter().copied().filter(|&vertex| keep(vertex)).collect() }
    }

    /// Every face, from the empty simplex to this one.
    ///
    /// The face at index `m` has the vertices whose positions are the set bits of `m`.
    pub fn faces(&self) -> Vec<Self> {
        let mut faces = vec![Self::default()];
        for &vertex in &self.vertices {
            let without = faces.len();
            faces.extend_from_within(..);
            faces[without..].iter_mut().for_each(|face| face.vertices.push(vertex));
        }
        faces
    }

    /// The join σ ∗ τ: the union, unless the two share a colour.
    pub fn join(&self, other: &Self) -> Option<Self> {
        let union = Self::new(self.vertices.iter().chain(&other.vertices).copied())?;
        (union.len() == self.len() + other.len()).then_some(union)
    }
}

impl From<Vertex> for Simplex {
    fn from(vertex: Vertex) -> Self {
        Self { vertices: vec![vertex] }
    }
}

fn is_ascending(vertices: &[Vertex]) -> bool {
    vertices.is_sorted_by(|a, b| a.color() < b.color())
}
