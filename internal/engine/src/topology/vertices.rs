//! Vertices, and what each one stands for: its input, view, parent and carrier.

use std::collections::{BTreeMap, BTreeSet};

use super::{Simplex, Stage};

/// The id of the process that a vertex belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Color(pub usize);

/// Which of the possible inputs a process started with. Without inputs, it is always the default.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Input(pub usize);

/// A handle to an entry of one table of [`Vertices`]. Handles are ordered by colour first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Vertex {
    color: Color,
    index: usize,
}

impl Vertex {
    /// The paper's color(v).
    pub const fn color(self) -> Color {
        self.color
    }
}

/// The vertices of an input complex and of its subdivisions.
///
/// Each vertex is stored once, so two handles are equal exactly when their histories are, however
/// they were reached. A handle means nothing to another table, which may panic on it.
#[derive(Clone, Debug, Default)]
pub struct Vertices {
    entries: Vec<Entry>,
    initial: BTreeMap<(Color, Input), Vertex>,
    centers: BTreeMap<Simplex, Simplex>,
}

#[derive(Clone, Debug)]
struct Entry {
    input: Input,
    round: usize,
    view: Simplex,
}

impl Vertices {
    /// The vertex of an input complex for a process and its input.
    pub fn initial(&mut self, color: Color, input: Input) -> Vertex {
        if let Some(&known) = self.initial.get(&(color, input)) {
            return known;
        }
        let vertex = self.push(color, Entry { input, round: 0, view: Simplex::default() });
        self.initial.insert((color, input), vertex);
        vertex
    }

    /// The simplex of an input complex in which processes 0, 1, … have these inputs.
    pub fn initial_simplex(&mut self, inputs: impl IntoIterator<Item = Input>) -> Simplex {
        let vertices = inputs.into_iter().enumerate();
        Simplex::from_ascending(
            vertices.map(|(id, input)| self.initial(Color(id), input)).collect(),
        )
    }

    /// The vertices (i, σ) for each colour i of σ: the central facet of its subdivision.
    pub fn center(&mut self, view: &Simplex) -> Simplex {
        if let Some(known) = self.centers.get(view) {
            return known.clone();
        }
        let round = 1 + view.vertices().iter().map(|&seen| self.round(seen)).fold(0, usize::max);
        let vertices = view.vertices().iter().map(|&parent| {
            let entry = Entry { input: self.input(parent), round, view: view.clone() };
            self.push(parent.color, entry)
        });
        let center = Simplex::from_ascending(vertices.collect());
        self.centers.insert(view.clone(), center.clone());
        center
    }

    fn push(&mut self, color: Color, entry: Entry) -> Vertex {
        self.entries.push(entry);
        Vertex { color, index: self.entries.len() - 1 }
    }

    /// What the process started with.
    pub fn input(&self, vertex: Vertex) -> Input {
        self.entries[vertex.index].input
    }

    /// How many rounds the process has finished.
    pub fn round(&self, vertex: Vertex) -> usize {
        self.entries[vertex.index].round
    }

    /// The simplex σ of the vertex (i, σ): what the process saw in its last round, itself included.
    /// At round 0 it is empty.
    pub fn view(&self, vertex: Vertex) -> &Simplex {
        &self.entries[vertex.index].view
    }

    /// The same process a round earlier. At round 0, the vertex itself.
    pub fn parent(&self, vertex: Vertex) -> Vertex {
        self.view(vertex).get(vertex.color).unwrap_or(vertex)
    }

    /// The first stage that has this vertex.
    pub fn first_stage(&self, vertex: Vertex) -> Stage {
        match self.round(vertex) {
            0 => Stage::INPUT,
            round => Stage { round, level: self.view(vertex).len() },
        }
    }

    /// The parent map π onto `stage`, from any later one: where the process was at that time.
    pub fn ancestor(&self, mut vertex: Vertex, stage: Stage) -> Vertex {
        while self.is_newer(vertex, stage) {
            vertex = self.parent(vertex);
        }
        vertex
    }

    /// The carrier of `simplex` in `stage`: the smallest simplex there whose subdivision holds it.
    ///
    /// `simplex` should belong to that stage or a later one. `None` means that it belongs to none:
    /// its vertices disagree about what some process knew.
    pub fn carrier(&self, simplex: &Simplex, stage: Stage) -> Option<Simplex> {
        let mut found = BTreeSet::new();
        let mut pending = simplex.vertices().to_vec();
        while let Some(vertex) = pending.pop() {
            if found.insert(vertex) && self.is_newer(vertex, stage) {
                pending.extend(self.view(vertex).vertices());
            }
        }
        Simplex::new(found.into_iter().filter(|&vertex| !self.is_newer(vertex, stage)))
    }

    fn is_newer(&self, vertex: Vertex, stage: Stage) -> bool {
        self.round(vertex) > 0 && self.first_stage(vertex) > stage
    }

    /// The vertex in the paper's notation, such as `(2,{1,2})`. An input other than the default
    /// follows its process: `(2,{1:3,2})`.
    pub fn name(&self, vertex: Vertex) -> String {
        let Color(id) = vertex.color;
        match (self.view(vertex).vertices(), self.input(vertex)) {
            ([], Input(0)) => id.to_string(),
            ([], Input(input)) => format!("{id}:{input}"),
            (view, _) => {
                let seen: Vec<_> = view.iter().map(|&seen| self.name(seen)).collect();
                format!("({id},{{{}}})", seen.join(","))
            }
        }
    }
}
