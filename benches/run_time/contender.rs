//! One way to do a job for three processes, and the two ways in which it is timed.

use std::hint::{black_box, spin_loop};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;
use std::time::{Duration, Instant};

use super::shared::Padded;

/// The fresh objects in a batch. Making them is not timed.
pub const OBJECTS: usize = 256;

pub struct Contender {
    pub name: &'static str,
    /// The size of an object, without what it allocates.
    pub bytes: usize,
    pub timed: Box<dyn Timed>,
}

/// The contender whose objects come from `fresh`. `run` takes one, an id and an input of 0 or 1.
pub fn contender<T: Sync + 'static>(
    name: &'static str,
    fresh: impl Fn() -> T + 'static,
    run: impl Fn(&T, usize, u8) -> u8 + Sync + 'static,
) -> Contender {
    Contender { name, bytes: size_of::<T>(), timed: Box::new(Parts { fresh, run }) }
}

/// Each timing gives the time of one batch, and the calls that a thread made in it.
pub trait Timed {
    /// One thread runs each of `ids` in turn on each object.
    fn uncontended(&self, ids: &[usize]) -> (Duration, usize);

    /// Two threads meet before each object, and then run ids 0 and 1 on it at once.
    fn racing(&self) -> (Duration, usize);

    /// The outputs of three threads on one object.
    fn outputs(&self, inputs: [u8; 3]) -> [u8; 3];
}

struct Parts<F, R> {
    fresh: F,
    run: R,
}

/// The input of process `id` on the object at `position`: every combination comes up in turn.
pub fn input(position: usize, id: usize) -> u8 {
    u8::from(position >> id & 1 == 1)
}

impl<T: Sync, F: Fn() -> T, R: Fn(&T, usize, u8) -> u8 + Sync> Timed for Parts<F, R> {
    fn uncontended(&self, ids: &[usize]) -> (Duration, usize) {
        let objects: Vec<_> = (0..OBJECTS).map(|_| (self.fresh)()).collect();
        // Hidden from the optimiser, so that every contender pays for an id known only at run time.
        let (objects, ids) = (black_box(&objects), black_box(ids));
        let mut sum = 0u8;
        let start = Instant::now();
        for (position, object) in objects.iter().enumerate() {
            for &id in ids {
                sum = sum.wrapping_add((self.run)(object, id, input(position, id)));
            }
        }
        black_box(sum);
        (start.elapsed(), OBJECTS * ids.len())
    }

    fn racing(&self) -> (Duration, usize) {
        let objects: Vec<_> = (0..OBJECTS).map(|_| Padded((self.fresh)())).collect();
        let run = &self.run;
        race_in_step([&objects; 2], |object, id, input| run(&object.0, id, input))
    }

    fn outputs(&self, inputs: [u8; 3]) -> [u8; 3] {
        let (object, run) = ((self.fresh)(), &self.run);
        iis_protocol_examples::race(inputs, |id, input| run(&object, id, input))
    }
}

/// Two threads meet before each call. Each makes the calls of one id, one on each object.
pub fn race_in_step<C: IntoIterator + Send>(
    [first, second]: [C; 2],
    run: impl Fn(C::Item, usize, u8) -> u8 + Sync,
) -> (Duration, usize) {
    let arrived = <[Padded<AtomicUsize>; 2]>::default();
    let meet = |id: usize, count| {
        arrived[id].0.store(count, Ordering::Release);
        while arrived[1 - id].0.load(Ordering::Acquire) < count {
            spin_loop();
        }
    };
    let race = |id, calls: C| {
        meet(id, 1);
        let start = Instant::now();
        for (position, call) in calls.into_iter().enumerate() {
            meet(id, position + 2);
            black_box(run(call, id, input(position, id)));
        }
        start.elapsed()
    };
    thread::scope(|scope| {
        scope.spawn(|| race(black_box(1), second));
        (race(black_box(0), first), OBJECTS)
    })
}
