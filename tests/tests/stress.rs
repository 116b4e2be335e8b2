//! Two threads race through fresh protocols in step, on the real atomics.
//!
//! Without the fence, each can miss the other's store and both take name 0. That takes two cores
//! and optimised code, in which a load follows the store closely, so `.ci/loom` runs this optimised.

use std::hint::spin_loop;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::thread;

use iis_protocol_examples::race;

include!("../../examples/protocols/renaming.rs");

const OBJECTS: usize = 200_000;

/// How many objects a thread runs on before it waits for the other.
const STRIDE: usize = 1_000;

/// A protocol with a cache line to itself, so that each race starts with a miss.
#[derive(Default)]
#[repr(align(64))]
struct Line(renaming::Protocol);

#[test]
fn racing_threads_never_share_a_name() {
    let objects: Vec<Line> = (0..OBJECTS).map(|_| Line::default()).collect();
    let arrivals = AtomicUsize::new(0);
    let [first, second] = race([0, 1], |_, id| {
        let mut names = Vec::with_capacity(OBJECTS);
        for (strides, objects) in (1..).zip(objects.chunks(STRIDE)) {
            arrivals.fetch_add(1, Relaxed);
            wait_until(|| arrivals.load(Relaxed) >= 2 * strides);
            names.extend(objects.iter().map(|object| object.0.run(id).unwrap()));
        }
        names
    });
    let illegal = first.iter().zip(&second).filter(|(a, b)| a == b || **a.max(b) > 2).count();
    assert_eq!(illegal, 0, "illegal outcomes in {OBJECTS} races");
}

/// Spins, so that the threads leave together, but gives way if they share a core.
fn wait_until(is_ready: impl Fn() -> bool) {
    let mut spins = 0;
    while !is_ready() {
        spins += 1;
        if spins < 200_000 { spin_loop() } else { thread::yield_now() }
    }
}
