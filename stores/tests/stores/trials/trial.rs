//! One instance, whose processes take turns of one access each.
//!
//! A process is killed the first time that any trial comes to a point, and at random after that.
//! Some signals are sent just after its leave to go on, so that they strike within a join or an
//! access. A stopped process goes on only when all the others have finished.

use std::collections::BTreeSet;
use std::thread;
use std::time::Duration;

use fastrand::Rng;
use nix::sys::signal::Signal;

use super::child::order;
use super::worker::Worker;

#[derive(Clone, Copy, Debug)]
pub struct Subject {
    /// What the child calls the protocol.
    pub name: &'static str,
    pub resumable: bool,
    /// How many processes must take part.
    pub least: usize,
    /// Whether participants with these inputs may have given these outputs so far.
    pub legal: fn(&[u8], &[u8]) -> bool,
}

#[derive(Debug)]
pub struct Trial {
    subject: Subject,
    seed: u64,
    processes: [Process; 3],
}

#[derive(Debug, Default)]
struct Process {
    input: u8,
    /// Where it waits, if it has joined.
    point: Option<String>,
    /// Whether it has been given leave to write.
    may_have_written: bool,
    has_written: bool,
    takes_part: bool,
    output: Option<u8>,
}

impl Trial {
    pub fn new(subject: Subject, seed: u64) -> Self {
        Self { subject, seed, processes: Default::default() }
    }

    /// Checks each output as it is returned, and gives the number of kills.
    pub fn run(
        mut self,
        address: &str,
        workers: &mut [Worker; 3],
        struck: &mut BTreeSet<String>,
    ) -> usize {
        let (mut rng, name) = (Rng::with_seed(self.seed), self.seed.to_string());
        self.processes.iter_mut().for_each(|process| process.input = rng.u8(..2));
        let mut running = vec![0, 1, 2];
        rng.shuffle(&mut running);
        running.truncate(rng.usize(self.subject.least..6).min(3));

        let (mut kills, mut stopped) = (0, None::<usize>);
        while !running.is_empty() || stopped.is_some() {
            let id = if running.is_empty() {
                let id = stopped.take().unwrap();
                workers[id].signal(Signal::SIGCONT);
                id
            } else {
                let id = running.swap_remove(rng.usize(..running.len()));
                let (process, worker) = (&mut self.processes[id], &mut workers[id]);
                let point = process.point.as_ref();
                let is_new = point
                    .is_some_and(|at| struck.insert(format!("{} {id} {at}", self.subject.name)));
                let luck = if is_new { 0 } else { rng.u8(..32) };
                if luck != 0 {
                    let start = || order(address, &name, self.subject.name, id, process.input);
                    worker.line.say(point.map_or_else(start, |_| "go".into()));
                    process.takes_part |= point.is_some();
                    process.may_have_written |= process.is_at_a_write();
                }
                if matches!(luck, 1 | 2) {
                    thread::sleep(Duration::from_micros(rng.u64(..300).saturating_sub(100)));
                }
                match luck {
                    0 | 1 => {
                        worker.kill();
                        (process.point, kills) = (None, kills + 1);
                        running.push(id);
                        continue;
                    }
                    2 if stopped.is_none() => {
                        worker.stop();
                        stopped = Some(id);
                        continue;
                    }
                    _ => id,
                }
            };
            let has_ended = self.hear(id, &workers[id].line.hear());
            if !has_ended || rng.u8(..3) == 0 {
                running.push(id);
            }
        }
        kills
    }

    /// Takes in what process `id` says, and tells whether its call has ended.
    fn hear(&mut self, id: usize, answer: &str) -> bool {
        let once = !self.subject.resumable;
        let process = &mut self.processes[id];
        let has_joined = process.point.is_some();
        process.has_written |= process.is_at_a_write();
        process.point = answer.starts_with("at ").then(|| answer.into());
        let is_right = match answer.split_once(' ') {
            Some(("at", _)) => has_joined || !(once && process.has_written),
            Some(("error", "AlreadyRan")) => once && !has_joined && process.may_have_written,
            Some(("output", output)) => {
                let output = output.parse().unwrap();
                *process.output.get_or_insert(output) == output && self.is_legal()
            }
            _ => false,
        };
        assert!(is_right, "process {id} said {answer:?} in {self:#?}");
        self.processes[id].point.is_none()
    }

    fn is_legal(&self) -> bool {
        let participants = self.processes.iter().filter(|process| process.takes_part);
        let inputs: Vec<_> = participants.clone().map(|process| process.input).collect();
        let outputs: Vec<_> = participants.filter_map(|process| process.output).collect();
        (self.subject.legal)(&inputs, &outputs)
    }
}

impl Process {
    fn is_at_a_write(&self) -> bool {
        self.point.as_ref().is_some_and(|point| point.starts_with("at Write"))
    }
}
