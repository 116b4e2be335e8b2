//! A machine in words: what the pseudocode, the graph and the trace have in common.

use std::collections::{BTreeMap, BTreeSet};

use iis_protocol_compiler::analysis::Analysis;
use iis_protocol_compiler::dense::{Class, Config, Index, InputId, ProcessId, ProcessSet, Slot};
use iis_protocol_compiler::machine::{Machine, Scan, Step, register_value};

use crate::words::{clip, count, join, some_of};

/// The columns that are spent on saying what a scan or its value stands for.
const STATES_WIDTH: usize = 56;

pub struct Listing<'a> {
    pub name: &'a str,
    pub machine: &'a Machine,
    analysis: &'a Analysis<'a>,
    /// The registers that can hold more than one value.
    informative: BTreeSet<(Slot, ProcessId)>,
}

/// Where a process goes, and when.
pub struct Branch {
    pub when: When,
    pub step: Step,
}

pub enum When {
    /// Its input is one of these.
    Input(Vec<String>),
    /// It does not find the level filled.
    Unfilled,
    /// It finds the level filled with one of these views.
    View(Vec<String>),
    /// No earlier branch is taken.
    Otherwise,
}

impl<'a> Listing<'a> {
    pub fn new(name: &'a str, analysis: &'a Analysis<'a>, machine: &'a Machine) -> Self {
        let later_values = machine.scans.iter().filter(|scan| scan.writes.index() > 0);
        let informative = later_values.map(|scan| (scan.slot, scan.process)).collect();
        Self { name, machine, analysis, informative }
    }

    pub fn processes(&self) -> ProcessSet {
        ProcessSet::all(self.machine.processes())
    }

    /// The scans of `process` in the order in which it can meet them, each with its index.
    pub fn scans(&self, process: ProcessId) -> impl Iterator<Item = (usize, &Scan)> {
        self.machine.scans.iter().enumerate().filter(move |(_, scan)| scan.process == process)
    }

    /// As in `process 0: at most 2 writes and 4 reads`.
    pub fn heading(&self, process: ProcessId) -> String {
        let cost = self.machine.cost[process.index()];
        let (writes, reads) = (count(cost.writes, "write"), count(cost.reads, "read"));
        format!("process {process}: at most {writes} and {reads}")
    }

    /// How `process` starts.
    pub fn entries(&self, process: ProcessId) -> Vec<Branch> {
        let entries = self.machine.entries[process.index()].iter().enumerate();
        let show = |input| self.analysis.definition.show_input(InputId::new(input));
        let groups = grouped(entries.filter_map(|(input, step)| Some((show(input), (*step)?))));
        if let [(step, _)] = groups[..] {
            return vec![Branch { when: When::Otherwise, step }];
        }
        groups
            .into_iter()
            .map(|(step, inputs)| Branch { when: When::Input(inputs), step })
            .collect()
    }

    /// What follows `scan`.
    pub fn branches(&self, scan: &Scan) -> Vec<Branch> {
        let mut branches = Vec::new();
        if scan.unfilled != scan.filled {
            branches.push(Branch { when: When::Unfilled, step: scan.unfilled });
        }
        let cases = scan.cases.iter().map(|&(view, step)| (self.view(scan.slot, view), step));
        let cases = grouped(cases).into_iter();
        branches.extend(cases.map(|(step, views)| Branch { when: When::View(views), step }));
        branches.push(Branch { when: When::Otherwise, step: scan.filled });
        branches
    }

    /// As in `{0, 2: 3}`: who has written, and what, where there is a choice.
    pub fn view(&self, slot: Slot, view: Config<Class>) -> String {
        let entries =
            view.iter().map(|(writer, class)| match self.informative.contains(&(slot, writer)) {
                true => format!("{writer}: {}", register_value(Some(class))),
                false => writer.to_string(),
            });
        format!("{{{}}}", join(entries, ", "))
    }

    /// As in `write 1, read {0, 2}`.
    pub fn accesses(&self, scan: &Scan) -> String {
        let write = format!("write {}", register_value(Some(scan.writes)));
        if scan.reads.is_empty() { write } else { format!("{write}, read {}", scan.reads) }
    }

    /// The states that the value of `scan` stands for, if its register has other values too.
    pub fn meaning(&self, scan: &Scan) -> Option<String> {
        self.informative.contains(&(scan.slot, scan.process)).then(|| {
            let Analysis { model, definition, .. } = self.analysis;
            let values = &model.states[scan.slot.round.0 - 1];
            let states = scan.states.iter().map(|&state| {
                clip(&definition.show_state(values[(scan.process, state)]), STATES_WIDTH)
            });
            some_of(states, STATES_WIDTH)
        })
    }

    /// As in `return 4`, or what `scan` makes of the index of the scan.
    pub fn step(&self, step: Step, scan: impl FnOnce(usize) -> String) -> String {
        match step {
            Step::Return(id) => format!("return {}", self.analysis.definition.show_output(id)),
            Step::Scan(id) => scan(id.index()),
        }
    }
}

/// The conditions that lead to each step, with the steps in order of their first condition.
fn grouped(conditions: impl Iterator<Item = (String, Step)>) -> Vec<(Step, Vec<String>)> {
    let (mut groups, mut positions) = (Vec::new(), BTreeMap::new());
    for (condition, step) in conditions {
        let position = *positions.entry(step).or_insert_with(|| {
            groups.push((step, Vec::new()));
            groups.len() - 1
        });
        groups[position].1.push(condition);
    }
    groups
}
