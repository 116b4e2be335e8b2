//! The outcomes of a written definition, with no machine: its own functions, over the ways in
//! which each round can go.

mod ways;

pub use self::ways::Model;
pub(super) use self::ways::Ways;
use super::Functions;
use super::rows::Rows;
use super::{Ids, MOST, Row};

/// The work of a call of the definition, where adding a row to a set is 1.
const CALL_WORK: usize = 30;

/// What one process can know after one round.
#[derive(Default)]
struct Layer {
    /// The views that it has had, as states of the round before; before round 1, its input alone.
    /// A vertex is numbered by the position of its view.
    views: Rows,
    /// By view, the number of the state that it gave.
    next: Vec<usize>,
    /// By that number, the number which [`Functions`] has for the state.
    states: Rows,
    /// After the last round, by state, the output.
    outputs: Vec<usize>,
}

/// A written definition, and what it has given so far.
pub(super) struct Meaning<'a> {
    functions: &'a dyn Functions,
    has_states: bool,
    ways: Ways,
    /// By round, from 0, and process.
    layers: Vec<[Layer; MOST]>,
    pub work: usize,
    /// The most work for one choice of participants and inputs.
    pub allowance: usize,
}

impl<'a> Meaning<'a> {
    /// The allowance at first. It is more than the compiler may spend by default, so only states
    /// that cannot be compared, or a raised `budget`, come to it.
    pub const MOST_WORK: usize = 50_000_000;

    #[inline]
    pub fn new(functions: &'a dyn Functions, has_states: bool, ways: Ways, rounds: usize) -> Self {
        let mut layers = Vec::new();
        layers.resize_with(rounds + 1, Default::default);
        Self { functions, has_states, ways, layers, work: 0, allowance: Self::MOST_WORK }
    }

    /// The outcomes of the participants that have `inputs`, unless they are too much work.
    #[inline]
    pub fn outcomes(&mut self, inputs: Row) -> Option<Rows> {
        let (all, limit) = (inputs.ids(), self.work + self.allowance);
        let mut first = Row::default();
        for id in all {
            first = first.with(id, self.state(0, id, inputs.face(Ids::only(id)))?);
        }
        let mut reached = Rows::default();
        reached.add(first);
        for round in 1..self.layers.len() {
            let mut ends = Rows::default();
            for &states in reached.list() {
                let (ways, left) = (self.ways, limit.checked_sub(self.work)?);
                let next = &mut |id, view| self.state(round, id, states.face(view));
                let Some(work) = ways.go(all, next, &mut ends, left) else {
                    self.work = self.work.max(limit);
                    return None;
                };
                self.work += work;
            }
            reached = ends;
        }
        let (mut outcomes, last) = (Rows::default(), self.layers.last()?);
        for &states in reached.list() {
            let mut outputs = Row::default();
            for id in all {
                outputs = outputs.with(id, last[id].outputs[states.get(id)?]);
            }
            outcomes.add(outputs);
        }
        self.work += all.size() * reached.list().len();
        Some(outcomes)
    }

    /// The state of process `id` once it has seen `view` in `round`, unless there are too many.
    #[inline]
    fn state(&mut self, round: usize, id: usize, view: Row) -> Option<usize> {
        self.work += 2;
        let position = self.layers[round][id].views.add(view);
        if position == self.layers[round][id].next.len() {
            self.work += CALL_WORK;
            let state = if self.has_states { self.call(round, id, view)? } else { position };
            let layer = &mut self.layers[round][id];
            let number = layer.states.add(Row(state as u128));
            layer.next.push(number);
            if round + 1 == self.layers.len() && number == self.layers[round][id].outputs.len() {
                let output = self.decide(id, state)?;
                self.layers[round][id].outputs.push(output);
            }
        }
        let number = self.layers[round][id].next[position];
        (number < Row::NUMBERS).then_some(number)
    }

    /// What `start` or `update` makes of `view`.
    #[inline]
    fn call(&self, round: usize, id: usize, view: Row) -> Option<usize> {
        if round == 0 {
            return Some(self.functions.start(id, view.get(id)?));
        }
        let mut states = [None; MOST];
        for (other, number) in view.entries() {
            states[other] = Some(self.layers[round - 1][other].states.list()[number].0 as usize);
        }
        Some(self.functions.update(id, round, &states))
    }

    /// The output for a last state, or for the number of a last vertex.
    #[inline]
    fn decide(&mut self, id: usize, state: usize) -> Option<usize> {
        if self.has_states {
            return Some(self.functions.decide_state(state));
        }
        // All that a vertex holds is from one run, so each round has one vertex of each process.
        let mut views = vec![[Ids::default(); MOST]; self.layers.len()];
        let mut known = Row::default().with(id, state.min(Row::NUMBERS - 1));
        for (layers, views) in self.layers.iter().zip(&mut views).rev() {
            let mut earlier = Row::default();
            for id in known.ids() {
                let view = layers[id].views.list()[known.get(id)?];
                (views[id], earlier) = (view.ids(), earlier.and(view));
            }
            known = earlier;
        }
        self.work += CALL_WORK * views.len();
        Some(self.functions.decide_vertex(id, known, &views[1..]))
    }
}
