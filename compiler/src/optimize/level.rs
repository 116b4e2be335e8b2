//! Steps 3 and 4: the scans of one level, given those of all that can follow it.
//!
//! A state that is in no view of this level can neither see it filled nor help another to, so it
//! skips the level. Any other reads the processes that share a view with it, unless every result
//! leads to the same step. Then it only writes, and not even that if nobody would read it.

use super::Decided;
use super::merge::{Classes, merge};
use crate::budget::{Budget, Counted, Halt};
use crate::dense::{
    ByState, Class, Config, Index, ProcessId, ProcessSet, ScanId, Slot, StateId, sort_by,
};
use crate::machine::{Optimize, Scan, Step};

/// The work of taking one process of one view through a level, apart from merging.
const ROW_WORK: usize = 30;

/// A view that fills the level.
pub(super) struct Row {
    pub view: Config<StateId>,
    /// Where it leads each process. States that take the same step are equal here.
    pub next: Config<StateId>,
}

/// What a state does at the level, apart from its views. Only states of one plan may be merged.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Plan {
    pub reads: ProcessSet,
    pub unfilled: Step,
}

/// What is known when a level is built.
pub(super) struct Builder<'a> {
    pub processes: usize,
    pub slot: Slot,
    pub optimize: Optimize,
    /// The early decisions of this round.
    pub decided: &'a ByState<Option<Decided>>,
    /// The first step of each state in the next round.
    pub after: &'a ByState<Option<Step>>,
}

impl Builder<'_> {
    /// Adds the level's scans, and takes `steps` from the level below up to this one.
    pub fn build(
        &self,
        mut rows: Vec<Row>,
        steps: &mut ByState<Option<Step>>,
        scans: &mut Vec<Scan>,
        budget: &mut Budget,
    ) -> Result<(), Halt> {
        budget.spend(ROW_WORK * rows.len() * self.slot.level.0 + 8 * steps.count())?;
        if self.slot.level.0 == 1 {
            // A process that gets here is alone, and the level is sure to be filled.
            for row in &rows {
                row.view.iter().for_each(|state| steps[state] = Some(self.step(row, state.0)));
            }
        }
        let (classes, plans) = match self.optimize {
            Optimize::Full => {
                let plans = self.frugal_plans(&mut rows, steps);
                (merge(self.processes, &rows, &plans, budget)?, plans)
            }
            Optimize::Early | Optimize::None => {
                let plans = self.literal_plans(steps);
                (Classes::apart(&rows, &plans), plans)
            }
        };
        // The scan of each class. A process has no more classes than states.
        let mut ids = steps.filled(None);
        let first = scans.len();
        for state in steps.states() {
            if let Some(output) = self.output(state) {
                steps[state] = Some(output);
            } else if let Some(plan) = plans[state] {
                let id = ScanId::new(scans.len());
                let class = (state.0, StateId::new(classes.merged[state].index()));
                let id = *ids[class].get_or_insert(id);
                if id.index() == scans.len() {
                    Counted::Scans.allow(scans.len())?;
                    scans.push(self.scan(state.0, classes.written[state], plan));
                }
                scans[id.index()].states.push(state.1);
                steps[state] = Some(Step::Scan(id));
            }
        }
        self.add_cases(&rows, &classes, steps, scans);
        scans[first..].iter_mut().for_each(tidy);
        Ok(())
    }

    /// The return that `state` makes in place of this level, if it is decided.
    fn output(&self, state: (ProcessId, StateId)) -> Option<Step> {
        let decided = self.decided[state].filter(|decided| self.slot.level <= decided.level)?;
        Some(Step::Return(decided.output))
    }

    /// What `process` does once it has seen `row`.
    fn step(&self, row: &Row, process: ProcessId) -> Step {
        self.after[(process, row.next.at(process))].expect("a view leads to states that occur")
    }

    /// As in the paper: whoever is not decided writes, and reads every register.
    fn literal_plans(&self, below: &ByState<Option<Step>>) -> ByState<Option<Plan>> {
        let reads = ProcessSet::all(self.processes);
        let mut plans = below.map(|step| step.map(|unfilled| Plan { reads, unfilled }));
        for state in below.states().into_iter().filter(|&state| self.output(state).is_some()) {
            plans[state] = None;
        }
        plans
    }

    /// Steps 3 and 4. Drops the rows that nobody would read.
    fn frugal_plans(
        &self,
        rows: &mut Vec<Row>,
        below: &ByState<Option<Step>>,
    ) -> ByState<Option<Plan>> {
        let mut reading = below.filled(false);
        for row in rows.iter() {
            for state in row.view.iter() {
                reading[state] |= below[state] != Some(self.step(row, state.0));
            }
        }
        rows.retain(|row| row.view.iter().any(|state| reading[state]));
        let mut plans = below.filled(None);
        for row in rows.iter() {
            let present = row.view.processes();
            for state in row.view.iter() {
                let unfilled = below[state].expect("a process that gets here can go lower");
                let plan = plans[state].get_or_insert(Plan { reads: ProcessSet::EMPTY, unfilled });
                if reading[state] {
                    plan.reads = plan.reads.union(present.without(state.0));
                }
            }
        }
        plans
    }

    fn scan(&self, process: ProcessId, writes: Class, Plan { reads, unfilled }: Plan) -> Scan {
        let (slot, states, cases) = (self.slot, Vec::new(), Vec::new());
        Scan { process, slot, states, writes, reads, cases, filled: unfilled, unfilled }
    }

    /// Tells each scan where its views lead.
    fn add_cases(
        &self,
        rows: &[Row],
        classes: &Classes,
        steps: &ByState<Option<Step>>,
        scans: &mut [Scan],
    ) {
        for row in classes.distinct_rows.iter().map(|&position| &rows[position]) {
            let written = row.view.map(|process, state| classes.written[(process, state)]);
            for state in row.view.iter() {
                let Some(Step::Scan(id)) = steps[state] else {
                    unreachable!("whoever is in a view scans its level")
                };
                let scan = &mut scans[id.index()];
                scan.cases.push((written.only(scan.reads), self.step(row, state.0)));
            }
        }
    }
}

/// Sorts the cases of `scan`, and makes their commonest step its default.
fn tidy(scan: &mut Scan) {
    sort_by(&mut scan.cases, |a, b| a.0.lexicographic(b.0));
    scan.cases.dedup();
    let clash = scan.cases.windows(2).any(|pair| pair[0].0 == pair[1].0);
    assert!(!clash, "states were merged that a reader can tell apart");
    let mut by_step = scan.cases.clone();
    sort_by(&mut by_step, |a, b| a.1.cmp(&b.1));
    if let Some(alike) = by_step.chunk_by(|a, b| a.1 == b.1).max_by_key(|alike| alike.len()) {
        let commonest = alike[0].1;
        scan.filled = commonest;
        scan.cases.retain(|case| case.1 != commonest);
    }
}
