//! The run in hand, for the report if something fails.

use super::Graph;
use crate::{Ids, Module, Row};

/// A run, as far as it has got.
#[derive(Default)]
pub(super) struct Run {
    pub inputs: Row,
    /// How each round went.
    pub ways: Vec<Graph>,
    /// The process that is taking the next round, and those whom it hears.
    pub step: Option<(usize, Ids)>,
    pub outputs: Row,
}

impl Run {
    /// The run as lines of a report.
    #[inline]
    pub fn lines(&self, module: &Module<'_>) -> Vec<String> {
        let list = |ids: Ids| ids.collect::<Vec<_>>();
        let mut lines = vec![format!("inputs: {}", module.inputs.show(self.inputs))];
        let mut alive = self.inputs.ids();
        for (round, way) in (1..).zip(&self.ways) {
            let mut parts = Vec::new();
            for id in alive {
                if way.heard(id).has(id) {
                    parts.push(format!("{id} hears {:?}", list(way.heard(id))));
                } else {
                    parts.push(format!("{id} crashes"));
                    alive = alive.but(Ids::only(id));
                }
            }
            lines.push(format!("round {round}: {}", parts.join(", ")));
        }
        match self.step {
            Some((id, heard)) => {
                lines.push(format!("round {}: {id} hears {:?}", self.ways.len() + 1, list(heard)));
            }
            None => lines.push(format!("outputs: {}", module.outputs.show(self.outputs))),
        }
        lines
    }
}
