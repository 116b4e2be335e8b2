//! Runs an algorithm under every interleaving of its reads and writes.
//!
//! A process takes its next step by running again from the start. Its earlier accesses are answered
//! from its log, one more goes to the shared memory, and any after that go nowhere: the algorithms
//! are wait-free, so the run still ends, and its result is thrown away.
//!
//! Registers are written once, so a log need only say whether each read found a value, and the logs
//! of all processes determine the memory. Each combination of logs is visited once.

use core::cell::RefCell;
use std::collections::HashSet;
use std::sync::Arc;
use std::vec;
use std::vec::Vec;

use crate::Error;
use crate::generic::array::Array;

/// How far a process has come. One that goes no further has crashed there.
#[derive(Clone)]
pub struct Progress<O> {
    /// The index of the array that it accesses next or, once it has returned, accessed last.
    pub array: usize,
    pub output: Option<O>,
}

/// Calls `visit` on every reachable state of `processes` that each run `algorithm` on `arrays`.
pub fn explore<T, O: Clone>(
    processes: usize,
    arrays: usize,
    algorithm: impl Fn(&[Replayed<'_, T>], usize) -> Result<O, Error>,
    mut visit: impl FnMut(&[Progress<O>]),
) {
    let mut visited = HashSet::new();
    let mut pending = vec![State {
        memory: vec![None; arrays * processes],
        logs: vec![Vec::new(); processes],
        progress: vec![Progress { array: usize::MAX, output: None }; processes],
    }];
    while let Some(state) = pending.pop() {
        visit(&state.progress);
        for id in (0..processes).filter(|&id| state.progress[id].output.is_none()) {
            let (memory, log) = (state.memory.clone(), state.logs[id].clone());
            let limit = log.len() + 1;
            let replay = RefCell::new(Replay { id, memory, log, limit, accesses: 0, array: 0 });
            let replayed = (0..arrays).map(|index| Replayed { index, processes, replay: &replay });
            let result = algorithm(&replayed.collect::<Vec<_>>(), id);

            let Replay { memory, log, accesses, array, .. } = replay.into_inner();
            let mut logs = state.logs.clone();
            logs[id] = log;
            if visited.insert(logs.clone()) {
                let mut progress = state.progress.clone();
                progress[id] =
                    Progress { array, output: (accesses <= limit).then(|| result.unwrap()) };
                pending.push(State { memory, logs, progress });
            }
        }
    }
}

struct State<T, O> {
    memory: Vec<Option<Arc<T>>>,
    logs: Vec<Vec<bool>>,
    progress: Vec<Progress<O>>,
}

/// One run of one process.
struct Replay<T> {
    id: usize,
    memory: Vec<Option<Arc<T>>>,
    /// For each access so far, whether the register held a value before it.
    log: Vec<bool>,
    /// How many accesses are answered.
    limit: usize,
    accesses: usize,
    array: usize,
}

enum Access {
    Repeated { found: bool },
    New,
    Ignored,
}

impl<T> Replay<T> {
    fn access(&mut self, array: usize, register: usize) -> Access {
        let earlier = self.accesses;
        self.accesses += 1;
        if earlier <= self.limit {
            self.array = array;
        }
        match self.log.get(earlier) {
            Some(&found) => Access::Repeated { found },
            None if earlier < self.limit => {
                self.log.push(self.memory[register].is_some());
                Access::New
            }
            None => Access::Ignored,
        }
    }
}

/// An array as one run of one process sees it.
pub struct Replayed<'a, T> {
    index: usize,
    processes: usize,
    replay: &'a RefCell<Replay<T>>,
}

impl<T> Array<T> for Replayed<'_, T> {
    fn processes(&self) -> usize {
        self.processes
    }

    fn write(&self, id: usize, value: Arc<T>) -> Result<(), Error> {
        let (mut replay, register) = (self.replay.borrow_mut(), self.index * self.processes + id);
        assert_eq!(id, replay.id, "a register has one writer");
        if let Access::New = replay.access(self.index, register) {
            assert!(replay.memory[register].replace(value).is_none(), "a register is written once");
        }
        Ok(())
    }

    fn read(&self, id: usize) -> Option<Arc<T>> {
        let (mut replay, register) = (self.replay.borrow_mut(), self.index * self.processes + id);
        match replay.access(self.index, register) {
            Access::Repeated { found: true } | Access::New => replay.memory[register].clone(),
            Access::Repeated { found: false } | Access::Ignored => None,
        }
    }
}
