//! Builds a machine from its last level to its first, then numbers its scans and registers.

use super::level::{Builder, Row};
use super::{Decisions, Views};
use crate::budget::{Budget, Halt};
use crate::collect::CollectVec;
use crate::dense::{
    ByState, Config, Index, Level, ProcessSet, Round, ScanId, Slot, StateId, first_equals, sort_by,
};
use crate::explore::Model;
use crate::machine::{Machine, Optimize, Scan, Step};

/// The machine that decides as `decisions` says, where only `views` occur. Its cost is left empty.
pub(super) fn machine(
    model: &Model,
    decisions: &Decisions,
    views: &Views,
    optimize: Optimize,
    budget: &mut Budget,
) -> Result<Machine, Halt> {
    let last = &decisions.states[model.rounds.len()];
    // What each state does from the level in hand onward; `None` for one that never gets there.
    let mut steps = last.map(|decided| decided.map(|decided| Step::Return(decided.output)));
    let mut scans = Vec::new();
    for (finished, round) in model.rounds.iter().enumerate().rev() {
        let (after, alike) = (steps.clone(), representatives(model.processes, &steps));
        let decided = &decisions.states[finished];
        steps = decided.filled(None);
        let mut rows = views[finished].iter().peekable();
        for level in (1..=model.processes).map(Level) {
            let fills = |&&position: &&usize| round.views[position].processes().len() == level.0;
            let row = |&position: &usize| Row {
                view: round.views[position],
                next: round.next[position].map(|process, state| alike[(process, state)]),
            };
            let rows = std::iter::from_fn(|| rows.next_if(fills)).map(row).collect_vec();
            let slot = Slot { round: Round::after(finished), level };
            let builder =
                Builder { processes: model.processes, slot, optimize, decided, after: &after };
            builder.build(rows, &mut steps, &mut scans, budget)?;
        }
    }
    let entries = |process| {
        let entry = |start: &Config<StateId>| steps[(process, start.get(process)?)];
        model.starts.iter().map(entry).collect_vec()
    };
    let entries = ProcessSet::all(model.processes).into_iter().map(entries).collect_vec();
    Ok(number(entries, scans, optimize))
}

/// For each state, the first state of its process that takes the same step.
fn representatives(processes: usize, steps: &ByState<Option<Step>>) -> ByState<StateId> {
    let mut alike = Vec::new();
    for process in ProcessSet::all(processes) {
        let steps = steps.of(process);
        let firsts = first_equals(steps.len(), &|a, b| steps[a].cmp(&steps[b]));
        alike.push(firsts.iter().map(|&first| StateId::new(first)).collect_vec());
    }
    ByState::new(alike)
}

/// Puts the scans in use in the order in which a process meets them, and lists their registers.
fn number(mut entries: Vec<Vec<Option<Step>>>, scans: Vec<Scan>, optimize: Optimize) -> Machine {
    // A scan is built after all that it leads to, so one pass backwards finds those in use.
    let mut used = vec![false; scans.len()];
    let mark = |used: &mut [bool], step| {
        if let Step::Scan(id) = step {
            used[id.index()] = true;
        }
    };
    entries.iter().flatten().flatten().for_each(|&step| mark(&mut used, step));
    let mut ordered = Vec::new();
    for (old, scan) in scans.into_iter().enumerate().rev() {
        if used[old] {
            scan.steps().for_each(|step| mark(&mut used, step));
            ordered.push((old, scan));
        }
    }
    sort_by(&mut ordered, |(i, a), (j, b)| (a.process, a.slot, i).cmp(&(b.process, b.slot, j)));
    let mut ids = vec![ScanId::new(0); used.len()];
    for (new, (old, _)) in ordered.iter().enumerate() {
        ids[*old] = ScanId::new(new);
    }
    let renumber = |step: &mut Step| {
        if let Step::Scan(id) = step {
            *id = ids[id.index()];
        }
    };
    entries.iter_mut().flatten().flatten().for_each(renumber);
    let mut scans = ordered.into_iter().map(|(_, scan)| scan).collect_vec();
    let mut registers = Vec::new();
    for scan in &mut scans {
        let cases = scan.cases.iter_mut().map(|case| &mut case.1);
        cases.chain([&mut scan.filled, &mut scan.unfilled]).for_each(renumber);
        for writer in scan.reads.with(scan.process) {
            if let Err(at) = registers.binary_search(&(scan.slot, writer)) {
                registers.insert(at, (scan.slot, writer));
            }
        }
    }
    Machine { optimize, entries, scans, registers, cost: Vec::new() }
}
