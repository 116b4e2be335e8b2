//! Full information: what a process writes in each round, and the [`Vertex`] that it stands for.

use std::vec;
use std::vec::Vec;

use super::Snapshot;
use crate::{Vertex, View};

/// All that one process knows.
pub(super) enum History<I> {
    Input(I),
    Saw(Snapshot<Self>),
}

/// The histories of one round, by id. In one run a process has just one for each round.
type Layer<'h, I> = Vec<Option<&'h History<I>>>;

impl<I> History<I> {
    /// Calls `decide` on this history of process `id`, with `input` applied to each input in it.
    ///
    /// A vertex borrows its view, so the vertices are built from round 0 up, each once.
    pub(super) fn with_vertex<'h, J: Copy, O>(
        &'h self,
        id: usize,
        processes: usize,
        input: impl Fn(&'h I) -> J,
        decide: impl FnOnce(Vertex<'_, J>) -> O,
    ) -> O {
        let layers = self.layers(id, processes);
        let mut storage = vec![None; layers.iter().flatten().flatten().count() * processes];
        let mut views = storage.chunks_mut(processes);
        let mut earlier: Vec<Option<Vertex<'_, J>>> = Vec::new();
        for layer in layers.iter().rev() {
            let vertices = layer.iter().enumerate().map(|(id, &history)| match history? {
                Self::Input(value) => Some(Vertex::initial(id, input(value))),
                Self::Saw(seen) => {
                    let view = views.next()?;
                    seen.ids().for_each(|other| view[other] = earlier[other]);
                    Vertex::after(id, View::new(view))
                }
            });
            earlier = vertices.collect();
        }
        decide(earlier[id].expect("a process sees itself in every round"))
    }

    /// The histories within this one, from its own round down to round 0.
    fn layers(&self, id: usize, processes: usize) -> Vec<Layer<'_, I>> {
        let mut layers = Vec::new();
        let mut layer = vec![None; processes];
        layer[id] = Some(self);
        while layer[id].is_some() {
            let mut earlier = vec![None; processes];
            for history in layer.iter().flatten() {
                if let Self::Saw(seen) = history {
                    seen.iter().for_each(|(other, known)| earlier[other] = Some(known));
                }
            }
            layers.push(layer);
            layer = earlier;
        }
        layers
    }
}
