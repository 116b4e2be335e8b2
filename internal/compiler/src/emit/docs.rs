//! What `cargo doc` says of a protocol.

use crate::analysis::{Analysis, Verdict};
use crate::iterators::CollectVec;
use crate::machine::Machine;
use crate::report::{figure, rounds, switched};
use crate::round::Kind;

/// The lines that follow the module's own docs.
pub(super) fn module(analysis: &Analysis<'_>, machine: &Machine) -> Vec<String> {
    let source = analysis.source;
    let origin = match source.roles.decide {
        Some(_) => "from its decision map",
        None => "from a decision map that was found for its task",
    };
    let (kind, of) = match source.model {
        Kind::Snapshot => ("A wait-free protocol".into(), ""),
        Kind::Collect | Kind::Waiting { quorum: 1 } => {
            ("A wait-free protocol".into(), " of collects")
        }
        Kind::TestAndSet => ("A wait-free protocol".into(), " with test-and-set"),
        Kind::Waiting { quorum } => (waiting(source.processes.value, quorum), " of collects"),
    };
    let (rounds, how) = (rounds(analysis.model.rounds.len()), machine.optimize.name());
    let mut summary =
        format!("{kind} in {rounds}{of}, compiled {origin} with `optimize = \"{how}\"`.");
    if let Some(note) = switched(machine) {
        summary += &format!(" R{}.", &note[1..]);
    }
    if machine.resumable {
        summary += " It is resumable: an id may run again, and goes on where it stopped.";
    }
    let who = if source.model.waits() { " that can finish" } else { "" };
    let verdict = match analysis.verdict {
        Verdict::Holds(outcomes) => format!(
            "**Checked** against its task, over every schedule of every set of participants{who}: \
             {} distinct outcomes.",
            figure(outcomes as u64)
        ),
        Verdict::Unchecked | Verdict::Broken(_) => {
            "**Not checked** against a task: the module has none.".into()
        }
    };
    let cost = format!("Its cost in the worst case{}:", cost_terms(source.model));
    let mut lines = Vec::new();
    for paragraph in [summary, verdict, cost, "| Process | Writes | Reads |".into()] {
        lines.extend([String::new(), paragraph]);
    }
    lines.push("|---|---|---|".into());
    let costs = machine.cost.iter().enumerate();
    lines.extend(costs.map(|(id, cost)| format!("| {id} | {} | {} |", cost.writes, cost.reads)));
    lines.iter().map(|line| format!(" {line}").trim_end().into()).collect_vec()
}

fn waiting(processes: usize, quorum: usize) -> String {
    format!(
        "**Not wait-free.** A process waits until it has seen {quorum} of the {processes}, so it may \
         never return if more than {} crash or never start. However many do, no output is illegal. \
         A protocol",
        processes - quorum
    )
}

/// What has to be said of a cost in `model`, to follow a phrase.
pub(super) fn cost_terms(model: Kind) -> &'static str {
    match model {
        Kind::TestAndSet => ", with a test-and-set as a write",
        _ if model.waits() => ", without the repeated reads of a process that waits",
        _ => "",
    }
}
