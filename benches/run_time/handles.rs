//! A contender whose calls use up a handle. Making the handles is part of making an object.

use std::hint::black_box;
use std::marker::PhantomData;
use std::time::{Duration, Instant};

use super::contender::{Contender, OBJECTS, Timed, input, race_in_step};
use super::shared::Padded;

/// An object that three processes use through handles.
pub trait Handles: Default + 'static {
    type Handle<'a>: Send;

    fn handles(&mut self) -> [Self::Handle<'_>; 3];

    /// Takes an input of 0 or 1.
    fn run(handle: Self::Handle<'_>, input: u8) -> u8;
}

pub fn by_handles<T: Handles>(name: &'static str) -> Contender {
    Contender { name, bytes: size_of::<T>(), timed: Box::new(ByHandles::<T>(PhantomData)) }
}

struct ByHandles<T>(PhantomData<T>);

impl<T: Handles> Timed for ByHandles<T> {
    fn uncontended(&self, ids: &[usize]) -> (Duration, usize) {
        let mut objects: Vec<_> = (0..OBJECTS).map(|_| T::default()).collect();
        let mut calls = Vec::with_capacity(OBJECTS * ids.len());
        for object in &mut objects {
            let handles = object.handles().into_iter().zip(0..).filter(|(_, id)| ids.contains(id));
            calls.extend(handles.map(|(handle, _)| handle));
        }
        // Hidden from the optimiser, so that the ids are known only at run time.
        let (mut calls, ids, mut sum) = (black_box(calls).into_iter(), black_box(ids), 0u8);
        let start = Instant::now();
        for position in 0..OBJECTS {
            for (&id, handle) in ids.iter().zip(&mut calls) {
                sum = sum.wrapping_add(T::run(handle, input(position, id)));
            }
        }
        black_box(sum);
        (start.elapsed(), OBJECTS * ids.len())
    }

    fn racing(&self) -> (Duration, usize) {
        let mut objects: Vec<_> = (0..OBJECTS).map(|_| Padded(T::default())).collect();
        let pairs = objects.iter_mut().map(|object| object.0.handles()).map(|[a, b, _]| (a, b));
        let (first, second): (Vec<_>, Vec<_>) = pairs.unzip();
        race_in_step([first, second], |handle, _, input| T::run(handle, input))
    }

    fn outputs(&self, inputs: [u8; 3]) -> [u8; 3] {
        iis_protocol_examples::race(T::default().handles(), |id, handle| T::run(handle, inputs[id]))
    }
}
