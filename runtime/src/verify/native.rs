//! What generated code hands to `verify`: the module's own items, and its machine.

use core::cell::RefCell;

use super::spell::Spell;
use crate::{Cost, Error, Registers, TestAndSet, Vertex, View};

/// A module of `N` processes, with inputs `I`, states `S` and outputs `O`.
///
/// Without `INPUTS`, the one input is `()`. `S` is `()` unless the map is on states.
pub struct Native<'a, I, S, O, const N: usize> {
    /// `ROUNDS`.
    pub rounds: usize,
    /// `COST`.
    pub cost: [Cost; N],
    /// `run_on`.
    pub run_on: fn(&Intercepted<'_>, usize, I) -> Result<O, Error<Halted>>,
    /// `INPUTS`.
    pub inputs: &'a [I],
    /// How to write an input down.
    pub input: Spell<I>,
    /// How to write an output down.
    pub output: Spell<O>,
    /// `admits`.
    pub admits: Option<fn([I; N]) -> bool>,
    /// `task`, or what gives `None` if there is none.
    pub task: fn(View<'_, I>, View<'_, O>) -> Option<bool>,
    /// Whether the attribute says `symmetric`.
    pub symmetric: bool,
    /// The decision map.
    pub map: Map<'a, I, S, O>,
}

/// What a module says of its decision map.
pub enum Map<'a, I, S, O> {
    /// Only `OUTPUTS`.
    Found(&'a [O]),
    /// `decide`.
    OnVertices(fn(Vertex<'_, I>) -> O),
    /// `start`, `update` and `decide`.
    OnStates {
        /// `start`.
        start: fn(usize, I) -> S,
        /// `update`.
        update: fn(usize, usize, View<'_, S>) -> S,
        /// `decide`.
        decide: fn(S) -> O,
        /// How to write a state down.
        state: Spell<S>,
    },
}

/// Takes a [`Native`] of any types, so that [`Compiled`](crate::Compiled) need not name them.
pub trait Checker {
    /// Looks at the module.
    fn check<I: Copy, S: Copy, O: Copy, const N: usize>(&mut self, native: Native<'_, I, S, O, N>);
}

/// One call of [`Registers`] or [`TestAndSet`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    /// A write to this register, of this value.
    Write(usize, u32),
    /// A read of this register.
    Read(usize),
    /// A test-and-set of this register.
    TestAndSet(usize),
    /// A wait.
    Wait,
}

/// The error of an access that was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Halted(pub Access);

/// Registers that leave each access to a closure. That gives what the register held, which only
/// a read and a test-and-set use, or `None` to make the access fail.
pub struct Intercepted<'a>(pub RefCell<&'a mut dyn FnMut(Access) -> Option<u32>>);

impl Intercepted<'_> {
    #[inline(always)]
    fn make(&self, access: Access) -> Result<u32, Halted> {
        match self.0.borrow_mut()(access) {
            Some(held) => Ok(held),
            None => Err(Halted(access)),
        }
    }
}

impl Registers for Intercepted<'_> {
    type Error = Halted;

    #[inline]
    fn write(&self, register: usize, value: u32) -> Result<(), Halted> {
        self.make(Access::Write(register, value)).map(drop)
    }

    #[inline]
    fn read(&self, register: usize) -> Result<u32, Halted> {
        self.make(Access::Read(register))
    }

    #[inline]
    fn wait(&self) -> Result<(), Halted> {
        self.make(Access::Wait).map(drop)
    }
}

impl TestAndSet for Intercepted<'_> {
    #[inline]
    fn test_and_set(&self, register: usize) -> Result<bool, Halted> {
        Ok(self.make(Access::TestAndSet(register))? == 0)
    }
}
