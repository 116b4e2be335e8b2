//! A module with a number for each of its inputs, states and outputs, so that the rest of `verify`
//! is compiled once for all types.

use core::array::from_fn;
use core::cell::{Cell, RefCell};
use core::fmt::Write;
use std::collections::BTreeMap;
use std::string::String;
use std::vec::Vec;

use super::spell::{Spell, Spelt};
use super::{Halted, Ids, Intercepted, MOST, Map, Native, Row};
use crate::{Error, Vertex, View};

/// The items of a module, on numbers. Those for states and vertices are asked only of such maps.
pub(super) trait Functions {
    fn run_on(&self, on: &Intercepted<'_>, id: usize, input: usize)
    -> Result<usize, Error<Halted>>;
    fn admits(&self, inputs: Row) -> bool;
    fn task(&self, inputs: Row, outputs: Row) -> Option<bool>;
    fn start(&self, id: usize, input: usize) -> usize;
    fn update(&self, id: usize, round: usize, view: &[Option<usize>; MOST]) -> usize;
    fn decide_state(&self, state: usize) -> usize;
    /// The output of process `id`, if in each round each process saw those that `views` gives.
    fn decide_vertex(&self, id: usize, inputs: Row, views: &[[Ids; MOST]]) -> usize;
}

/// The texts of distinct values, by number.
#[derive(Default)]
pub(super) struct Texts {
    list: RefCell<Vec<String>>,
    numbers: RefCell<BTreeMap<String, usize>>,
}

impl Texts {
    #[inline]
    pub fn count(&self) -> usize {
        self.list.borrow().len()
    }

    #[inline]
    pub fn text(&self, number: usize) -> String {
        self.list.borrow()[number].clone()
    }

    /// A value that cannot be written down in full is taken to be like no other.
    #[inline]
    fn number(&self, value: &dyn core::fmt::Debug) -> usize {
        let (mut text, next) = (String::new(), self.count());
        if write!(text, "{value:?}").is_err() {
            text.push_str("..");
        } else if let Some(&known) = self.numbers.borrow().get(&text) {
            return known;
        } else {
            self.numbers.borrow_mut().insert(text.clone(), next);
        }
        self.list.borrow_mut().push(text);
        next
    }
}

/// Distinct values, by number.
pub(super) struct Values<T> {
    list: RefCell<Vec<T>>,
    pub texts: Texts,
}

impl<T: Copy> Values<T> {
    fn of(values: &[T], spell: Spell<T>) -> Self {
        let all = Self { list: RefCell::default(), texts: Texts::default() };
        for &value in values {
            all.number(value, spell);
        }
        all
    }

    fn number(&self, value: T, spell: Spell<T>) -> usize {
        let number = self.texts.number(&Spelt(value, spell));
        if number == self.list.borrow().len() {
            self.list.borrow_mut().push(value);
        }
        number
    }

    fn get(&self, number: usize) -> T {
        self.list.borrow()[number]
    }

    fn slots<const N: usize>(&self, numbers: &dyn Fn(usize) -> Option<usize>) -> [Option<T>; N] {
        from_fn(|id| Some(self.get(numbers(id)?)))
    }
}

/// A [`Native`], and the values that it has given.
pub(super) struct Numbered<'a, I, S, O, const N: usize> {
    native: &'a Native<'a, I, S, O, N>,
    pub inputs: Values<I>,
    states: Values<S>,
    /// For a found map, `OUTPUTS` come first.
    pub outputs: Values<O>,
    /// The name of the function that is running, for when it panics.
    pub running: Cell<Option<&'static str>>,
}

impl<'a, I: Copy, S: Copy, O: Copy, const N: usize> Numbered<'a, I, S, O, N> {
    pub fn new(native: &'a Native<'a, I, S, O, N>) -> Self {
        let listed = if let Map::Found(outputs) = native.map { outputs } else { &[] };
        Self {
            native,
            inputs: Values::of(native.inputs, native.input),
            states: Values::of(&[], super::spell::hidden),
            outputs: Values::of(listed, native.output),
            running: Cell::new(None),
        }
    }

    fn call<T>(&self, name: &'static str, function: impl FnOnce() -> T) -> T {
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

impl<I: Copy, S: Copy, O: Copy, const N: usize> Functions for Numbered<'_, I, S, O, N> {
    fn run_on(
        &self,
        on: &Intercepted<'_>,
        id: usize,
        input: usize,
    ) -> Result<usize, Error<Halted>> {
        let input = self.inputs.get(input);
        let output = self.call("run_on", || (self.native.run_on)(on, id, input))?;
        Ok(self.outputs.number(output, self.native.output))
    }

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
        let Map::OnStates { start, state, .. } = self.native.map else { unreachable!() };
        self.states.number(self.call("start", || start(id, self.inputs.get(input))), state)
    }

    fn update(&self, id: usize, round: usize, view: &[Option<usize>; MOST]) -> usize {
        let Map::OnStates { update, state, .. } = self.native.map else { unreachable!() };
        let view = self.states.slots::<N>(&|id| view[id]);
        self.states.number(self.call("update", || update(id, round, View::new(&view))), state)
    }

    fn decide_state(&self, state: usize) -> usize {
        let Map::OnStates { decide, .. } = self.native.map else { unreachable!() };
        let output = self.call("decide", || decide(self.states.get(state)));
        self.outputs.number(output, self.native.output)
    }

    fn decide_vertex(&self, id: usize, inputs: Row, views: &[[Ids; MOST]]) -> usize {
        let known = from_fn(|id| Some(Vertex::initial(id, self.inputs.get(inputs.get(id)?))));
        self.outputs.number(self.climb(id, known, views), self.native.output)
    }
}
