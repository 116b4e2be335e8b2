//! A module's items on numbers, as the verifier takes them.

use core::array::from_fn;
use core::cell::Cell;

use iis_protocol_verifier::explore::{Access, Refusal, RunOn};
use iis_protocol_verifier::{Functions, Ids, MOST, MapKind, Module, Row, Values, spell};

use super::{Intercepted, Map, Native, OnRegisters, refusal};
use crate::{Vertex, View};

/// A [`Native`], and the values that it has given.
pub(super) struct Numbered<'a, I, S, O, const N: usize> {
    native: &'a Native<'a, I, S, O, N>,
    pub inputs: Values<I>,
    states: Values<S>,
    /// For a found map, `OUTPUTS` come first.
    pub outputs: Values<O>,
    /// The name of the function that is running, for when it panics.
    running: Cell<Option<&'static str>>,
}

impl<'a, I: Copy, S: Copy, O: Copy, const N: usize> Numbered<'a, I, S, O, N> {
    pub fn new(native: &'a Native<'a, I, S, O, N>) -> Self {
        let listed = if let Map::Found(outputs) = native.map { outputs } else { &[] };
        let state =
            if let Map::OnStates { state, .. } = native.map { state } else { spell::hidden };
        Self {
            native,
            inputs: Values::new(native.inputs, native.input),
            states: Values::new(&[], state),
            outputs: Values::new(listed, native.output),
            running: Cell::new(None),
        }
    }

    /// The module, before any of its functions has been called.
    pub fn module(&self) -> Module<'_> {
        Module {
            functions: self,
            running: &self.running,
            inputs: &self.inputs.texts,
            outputs: &self.outputs.texts,
            listed: self.outputs.texts.count(),
            reading: self.native.reading,
            processes: N,
            rounds: self.native.rounds,
            map: match self.native.map {
                Map::Found(_) => MapKind::Found,
                Map::OnVertices(_) => MapKind::OnVertices,
                Map::OnStates { .. } => MapKind::OnStates,
            },
            is_symmetric: self.native.symmetric,
        }
    }

    /// Calls `function` under `name`.
    pub fn call<T>(&self, name: &'static str, function: impl FnOnce() -> T) -> T {
        self.running.set(Some(name));
        let result = function();
        self.running.set(None);
        result
    }

    /// The vertices of a round borrow those of the round before, so each round takes a frame.
    fn climb(&self, id: usize, known: [Option<Vertex<'_, I>>; N], views: &[[Ids; MOST]]) -> O {
        if let Some((seen, later)) = views.split_first() {
            let slots: [[_; N]; N] = from_fn(|id| {
                from_fn(|other| if seen[id].has(other) { known[other] } else { None })
            });
            return self.climb(id, from_fn(|id| Vertex::after(id, View::new(&slots[id]))), later);
        }
        let (Map::OnVertices(decide), Some(w)) = (&self.native.map, known[id]) else {
            unreachable!()
        };
        self.call("decide", || decide(w))
    }
}

/// A machine on registers, with the numbers of its module's values.
pub(super) struct NumberedRuns<'a, I, S, O, const N: usize> {
    pub machine: OnRegisters<I, O, N>,
    pub values: &'a Numbered<'a, I, S, O, N>,
}

impl<I: Copy, S: Copy, O: Copy, const N: usize> RunOn for NumberedRuns<'_, I, S, O, N> {
    fn run_on(
        &self,
        id: usize,
        input: usize,
        answer: &mut dyn FnMut(Access) -> Option<u32>,
    ) -> Result<usize, Refusal> {
        let (registers, input) = (Intercepted::new(answer), self.values.inputs.get(input));
        match self.values.call("run_on", || (self.machine.run_on)(&registers, id, input)) {
            Ok(output) => Ok(self.values.outputs.number(output)),
            Err(error) => Err(refusal(error)),
        }
    }
}

impl<I: Copy, S: Copy, O: Copy, const N: usize> Functions for Numbered<'_, I, S, O, N> {
    fn admits(&self, inputs: Row) -> bool {
        let Some(admits) = self.native.admits else { return true };
        let inputs = from_fn(|id| self.inputs.get(inputs.get(id).unwrap_or(0)));
        self.call("admits", || admits(inputs))
    }

    fn task(&self, inputs: Row, outputs: Row) -> Option<bool> {
        let inputs = self.inputs.slots::<N>(&|id| inputs.get(id));
        let outputs = self.outputs.slots::<N>(&|id| outputs.get(id));
        self.call("task", || (self.native.task)(View::new(&inputs), View::new(&outputs)))
    }

    fn start(&self, id: usize, input: usize) -> usize {
        let Map::OnStates { start, .. } = self.native.map else { unreachable!() };
        self.states.number(self.call("start", || start(id, self.inputs.get(input))))
    }

    fn update(&self, id: usize, round: usize, view: &[Option<usize>; MOST]) -> usize {
        let Map::OnStates { update, .. } = self.native.map else { unreachable!() };
        let view = self.states.slots::<N>(&|id| view[id]);
        self.states.number(self.call("update", || update(id, round, View::new(&view))))
    }

    fn decide_state(&self, state: usize) -> usize {
        let Map::OnStates { decide, .. } = self.native.map else { unreachable!() };
        let output = self.call("decide", || decide(self.states.get(state)));
        self.outputs.number(output)
    }

    fn decide_vertex(&self, id: usize, inputs: Row, views: &[[Ids; MOST]]) -> usize {
        let known = from_fn(|id| Some(Vertex::initial(id, self.inputs.get(inputs.get(id)?))));
        self.outputs.number(self.climb(id, known, views))
    }
}
