//! What `cargo doc` says of a protocol.

use crate::analysis::{Analysis, Verdict};
use crate::collect::CollectVec;
use crate::machine::Machine;
use crate::report::{figure, rounds};

/// The lines that follow the module's own docs.
pub(super) fn module(analysis: &Analysis<'_>, machine: &Machine) -> Vec<String> {
    let origin = match analysis.source.roles.decide {
        Some(_) => "from its decision map",
        None => "from a decision map that was found for its task",
    };
    let verdict = match analysis.verdict {
        Verdict::Holds(outcomes) => format!(
            "**Checked** against its task, over every schedule of every set of participants: {} \
             distinct outcomes.",
            figure(outcomes as u64)
        ),
        Verdict::Unchecked | Verdict::Broken(_) => {
            "**Not checked** against a task: the module has none.".into()
        }
    };
    let mut lines = vec![
        String::new(),
        format!(
            "A wait-free protocol in {}, compiled {origin} with `optimize = \"{}\"`.",
            rounds(analysis.model.rounds.len()),
            machine.optimize.name(),
        ),
        String::new(),
        verdict,
        String::new(),
        "Its cost in the worst case:".into(),
        String::new(),
        "| Process | Writes | Reads |".into(),
        "|---|---|---|".into(),
    ];
    let costs = machine.cost.iter().enumerate();
    lines.extend(costs.map(|(id, cost)| format!("| {id} | {} | {} |", cost.writes, cost.reads)));
    lines.iter().map(|line| format!(" {line}").trim_end().into()).collect_vec()
}
