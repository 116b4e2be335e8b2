//! Real processes are killed and stopped between accesses, under seeded schedules.

use std::collections::BTreeSet;
use std::path::Path;
use std::{array, env, fs};

use fastrand::Rng;

use super::child::{self, Message};
use super::point::Point;
use super::worker::{self, Worker};
use crate::renaming::PROCESSES;

/// Trials to run. One in which no process comes to its fault is checked, but not counted.
const TRIALS: usize = 1_200;

/// The test below, which is also the way into a child.
const TEST: &str = "tests::crashes::survivors_finish_wherever_others_are_killed_or_stopped";

#[test]
fn survivors_finish_wherever_others_are_killed_or_stopped() {
    if let Some(file) = env::var_os(worker::FILE) {
        return child::serve(file.as_ref()).unwrap();
    }
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("names");
    let mut workers = array::from_fn(|_| Worker::start(TEST, &file));
    let faults = array::from_fn(Fault::all);

    let struck = (0..4 * TRIALS as u64).map(|seed| trial(seed, &faults, &mut workers, &file));
    let struck: Vec<_> = struck.filter(|faults| !faults.is_empty()).take(TRIALS).collect();
    assert_eq!(struck.len(), TRIALS);

    let struck = struck.concat();
    let missed: Vec<_> = faults.iter().flatten().filter(|fault| !struck.contains(fault)).collect();
    assert!(missed.is_empty(), "never tried: {missed:?}");
    let kinds = BTreeSet::from_iter(&struck).len();
    println!("{TRIALS} trials had {} faults, of {kinds} kinds", struck.len());
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Signal {
    Kill,
    Stop,
}

/// Process `id` gets `signal` if it comes to `point`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Fault {
    id: usize,
    point: Point,
    signal: Signal,
}

impl Fault {
    fn all(id: usize) -> Vec<Self> {
        let at = |point| [Signal::Kill, Signal::Stop].map(|signal| Self { id, point, signal });
        Point::all(id).into_iter().flat_map(at).collect()
    }
}

/// Runs one instance on a new file, checks each name as it is returned, and gives the faults met.
fn trial(
    seed: u64,
    faults: &[Vec<Fault>; PROCESSES],
    workers: &mut [Worker; PROCESSES],
    file: &Path,
) -> Vec<Fault> {
    let mut rng = Rng::with_seed(seed);
    let mut outcome = Outcome { seed, participants: BTreeSet::new(), names: Vec::new() };
    let spared = rng.usize(..PROCESSES);
    let planned: [_; PROCESSES] =
        array::from_fn(|id| rng.choice(&faults[id]).filter(|_| id != spared && rng.u8(..4) != 0));

    // Each running process, with what it is to be sent next. Half of the unharmed ones call
    // `Protocol::run`, which takes a single turn.
    let start = |id: usize| match planned[id] {
        None if rng.bool() => (id, Message::Run(id)),
        _ => (id, Message::Step(id)),
    };
    let mut running: Vec<_> = (0..PROCESSES).map(start).collect();
    let mut struck = Vec::new();
    while !running.is_empty() {
        let (id, order) = running.swap_remove(rng.usize(..running.len()));
        workers[id].send(order);
        let Some(point) = outcome.hear(id, &workers[id]) else { continue };
        match planned[id].filter(|fault| fault.point == point) {
            Some(&fault) => {
                strike(fault.signal, &mut workers[id], file);
                struck.push(fault);
            }
            None => running.push((id, Message::Go)),
        }
    }
    assert_eq!(outcome.names.len() + struck.len(), PROCESSES, "seed {seed}");

    // Only now that all the others have finished do the stopped ones go on.
    for fault in struck.iter().filter(|fault| fault.signal == Signal::Stop) {
        let worker = &workers[fault.id];
        worker.resume();
        while outcome.hear(fault.id, worker).is_some() {
            worker.send(Message::Go);
        }
    }
    fs::remove_file(file).unwrap();
    struck
}

fn strike(signal: Signal, worker: &mut Worker, file: &Path) {
    match signal {
        Signal::Kill => {
            worker.kill();
            *worker = Worker::start(TEST, file);
        }
        Signal::Stop => {
            worker.stop();
            // From here on, nothing but the signal holds it.
            worker.send(Message::Go);
        }
    }
}

/// A trial so far.
#[derive(Debug)]
struct Outcome {
    seed: u64,
    /// The processes that have made an access, the killed and the stopped included.
    participants: BTreeSet<usize>,
    names: Vec<u8>,
}

impl Outcome {
    /// Waits for process `id` to come to its next point, or to finish with a legal name.
    fn hear(&mut self, id: usize, worker: &Worker) -> Option<Point> {
        let message = worker.receive();
        // A write is followed by a read, so one that is about to write is either counted already
        // or has yet to make its first access.
        if !matches!(message, Message::At(Point::Write(_))) {
            self.participants.insert(id);
        }
        match message {
            Message::At(point) => Some(point),
            Message::Named(name) => {
                let small = usize::from(name) < 2 * self.participants.len() - 1;
                assert!(small && !self.names.contains(&name), "{id} took {name} after {self:?}");
                self.names.push(name);
                None
            }
            _ => panic!("process {id} sent {message:?} with seed {}", self.seed),
        }
    }
}
