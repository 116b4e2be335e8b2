//! Machines as pseudocode, in the manner of the paper's Algorithm 5.

use super::listing::{Branch, Listing, When};
use crate::words::{count, wrap};

/// The columns after which a long condition goes on in the next line.
const WIDTH: usize = 76;

pub fn text(listing: &Listing<'_>) -> String {
    let machine = listing.machine;
    // The names of the generated functions, without the process.
    let labels = machine.scan_names();
    let labels: Vec<_> = labels.iter().map(|n| n.split_once('_').map_or(&n[..], |n| n.1)).collect();
    let (how, registers) = (machine.optimize.name(), count(machine.registers.len(), "register"));
    let mut text = format!("{}, with optimize = \"{how}\": {registers}\n", listing.name);
    for process in listing.processes() {
        text += &format!("\n{}\n", listing.heading(process));
        let entries = listing.entries(process);
        // With one way in, the first scan is that way.
        if entries.len() > 1 || listing.scans(process).next().is_none() {
            text += &choice(listing, &labels, &entries, "  ");
        }
        for (index, scan) in listing.scans(process) {
            let call = if scan.reads.is_empty() { "" } else { "view <- " };
            text += &format!("  {}:\n    {call}WOScan({})", labels[index], listing.accesses(scan));
            text.extend(listing.meaning(scan).map(|states| format!("  // for {states}")));
            text += &format!("\n{}", choice(listing, &labels, &listing.branches(scan), "    "));
        }
    }
    text
}

/// `branches` as a chain of `if` and `else`.
fn choice(listing: &Listing<'_>, labels: &[&str], branches: &[Branch], indent: &str) -> String {
    let mut text = String::new();
    for (position, Branch { when, step }) in branches.iter().enumerate() {
        let mut pieces = Vec::from_iter((position > 0).then(|| "else".to_string()));
        match when {
            When::Input(inputs) => pieces.extend(condition("input", inputs)),
            When::View(views) => pieces.extend(condition("view", views)),
            When::Unfilled => pieces.push("if not filled then".into()),
            When::Otherwise => {}
        }
        pieces.push(listing.step(*step, |index| format!("goto {}", labels[index])));
        text += &format!("{indent}{}\n", wrap(pieces, WIDTH).join(&format!("\n{indent}    ")));
    }
    text
}

fn condition(subject: &str, values: &[String]) -> impl Iterator<Item = String> {
    let tests = values.iter().enumerate().map(move |(position, value)| match position {
        0 => format!("if {subject} = {value}"),
        _ => format!("or {value}"),
    });
    tests.chain(["then".into()])
}
