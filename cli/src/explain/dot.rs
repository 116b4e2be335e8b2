//! Machines as a Graphviz graph: a box for each scan, and an oval for each return.

use std::collections::BTreeSet;

use iis_protocol_compiler::dense::{Index, ProcessId};
use iis_protocol_compiler::machine::Step;

use super::listing::{Branch, Listing, When};
use crate::words::{clip, slot, some_of};

/// The columns that are spent on the conditions of an edge.
const EDGE_WIDTH: usize = 36;

/// The most characters in the label of a return.
const RETURN_LENGTH: usize = 80;

pub fn graph(listing: &Listing<'_>) -> String {
    let mut lines = vec![
        format!("digraph {} {{", quote(listing.name)),
        "  graph [fontname=Helvetica, style=rounded, color=gray];".into(),
        "  node [fontname=Helvetica, shape=box];".into(),
        "  edge [fontname=Helvetica, fontsize=12];".into(),
    ];
    let names = listing.machine.scan_names();
    for process in listing.processes() {
        lines.push(format!("  subgraph cluster_p{process} {{"));
        lines.extend(cluster(listing, &names, process).iter().map(|line| format!("    {line};")));
        lines.push("  }".into());
    }
    lines.join("\n") + "\n}\n"
}

/// The statements for one process.
fn cluster(listing: &Listing<'_>, names: &[String], process: ProcessId) -> Vec<String> {
    let node = |step| match step {
        Step::Return(output) => format!("p{process}_return{}", output.index()),
        Step::Scan(id) => names[id.index()].clone(),
    };
    let start = format!("p{process}_start");
    let mut lines = vec![
        format!("label={}", quote(&listing.heading(process))),
        format!("{start} [shape=point, width=0.15]"),
    ];
    let mut choices = vec![(&start, listing.entries(process))];
    for (index, scan) in listing.scans(process) {
        let mut label = format!("{}\n{}", slot(scan.slot), listing.accesses(scan));
        label.extend(listing.meaning(scan).map(|states| format!("\nfor {states}")));
        lines.push(format!("{} [label={}]", names[index], quote(&label)));
        choices.push((&names[index], listing.branches(scan)));
    }
    let steps = choices.iter().flat_map(|(_, branches)| branches).map(|branch| branch.step);
    for step in steps.filter(|step| matches!(step, Step::Return(_))).collect::<BTreeSet<_>>() {
        let label = clip(&listing.step(step, |_| String::new()), RETURN_LENGTH);
        lines.push(format!("{} [shape=oval, label={}]", node(step), quote(&label)));
    }
    for (from, branches) in &choices {
        for branch in branches {
            lines.push(format!("{from} -> {}{}", node(branch.step), attributes(branch, branches)));
        }
    }
    lines
}

fn attributes(branch: &Branch, all: &[Branch]) -> String {
    let label = match (&branch.when, all) {
        (When::Input(values) | When::View(values), _) => {
            some_of(values.iter().map(|value| clip(value, 2 * EDGE_WIDTH)), EDGE_WIDTH)
        }
        (When::Unfilled, _) => return r#" [label=" not filled ", style=dashed]"#.into(),
        (When::Otherwise, [_]) => return String::new(),
        (When::Otherwise, [Branch { when: When::Unfilled, .. }, _]) => "filled".into(),
        (When::Otherwise, _) => "else".into(),
    };
    format!(" [label={}]", quote(&format!(" {label} ")))
}

/// `text` as a string of DOT, where both backslashes and HTML entities have a meaning.
fn quote(text: &str) -> String {
    let text = text.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;");
    format!("\"{}\"", text.replace('\n', r"\n"))
}
