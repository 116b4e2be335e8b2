//! Runs the machines on a schedule, over simulated registers.
//!
//! In each round the blocks go one after another. Those of a block go down the levels together:
//! all write, and then all read. Without optimisation that gives each exactly the view that the
//! schedule names. With it, a process that has returned is missing from later views.

use std::collections::BTreeMap;

use iis_protocol_compiler::dense::{Class, Config, Level, OutputId, ProcessId, Round, Slot};
use iis_protocol_compiler::machine::{Machine, Scan, Step};

use super::schedule::Request;

/// One scan that was made.
pub struct Event<'a> {
    pub scan: &'a Scan,
    /// How many registers it read.
    pub reads: usize,
    /// What it saw, if it found the level filled.
    pub view: Option<Config<Class>>,
    pub next: Step,
}

/// The scans in the order of their reads, and what each participant returns.
pub fn replay<'a>(machine: &'a Machine, request: &Request) -> (Vec<Event<'a>>, Config<OutputId>) {
    let entry = |(p, input)| (p, machine.entry(p, input).expect("the inputs are admitted"));
    let mut steps: BTreeMap<ProcessId, Step> = request.inputs.iter().map(entry).collect();
    let mut memory = BTreeMap::<Slot, Config<Class>>::new();
    let mut events = Vec::new();
    for (finished, blocks) in request.schedule.0.iter().enumerate() {
        let levels = || (1..=machine.processes()).rev().map(Level);
        for (block, level) in blocks.iter().flat_map(|&block| levels().map(move |l| (block, l))) {
            let slot = Slot { round: Round::after(finished), level };
            let due = block.into_iter().filter_map(|process| match steps[&process] {
                Step::Scan(id) => Some(machine.scan(id)).filter(|scan| scan.slot == slot),
                Step::Return(_) => None,
            });
            let due: Vec<_> = due.collect();
            let written = memory.entry(slot).or_insert(Config::EMPTY);
            due.iter().for_each(|scan| *written = written.with(scan.process, scan.writes));
            for event in due.into_iter().map(|scan| collect(scan, *written)) {
                steps.insert(event.scan.process, event.next);
                events.push(event);
            }
        }
    }
    let outputs = request.inputs.map(|process, _| match steps[&process] {
        Step::Return(output) => output,
        Step::Scan(_) => unreachable!("scans lead to later slots, and every slot has had its turn"),
    });
    (events, outputs)
}

/// The reads of `scan`, on a level that holds `written`.
fn collect(scan: &Scan, written: Config<Class>) -> Event<'_> {
    let (mut seen, mut reads) = (Config::EMPTY, 0);
    for writer in scan.reads {
        let (found, left) = (seen.processes().len(), scan.reads.len() - reads);
        if !scan.is_exhaustive() && (found == scan.needed() || found + left < scan.needed()) {
            break;
        }
        reads += 1;
        seen = written.get(writer).map_or(seen, |class| seen.with(writer, class));
    }
    let view = Some(seen).filter(|seen| seen.processes().len() == scan.needed());
    Event { scan, reads, view, next: view.map_or(scan.unfilled, |view| scan.after(view)) }
}
