//! A refutation, for a reader to check by hand.

use super::Values;
use super::argument::{Argument, Equation, Face, Position};
use crate::words::{join, wrap};

const COLUMNS: usize = 96;

const PIECES: &str = "\
    A face is some participants with their inputs. Its runs are joined by steps that change what \
    one process sees, so a map keeps their outcomes within one piece: legal outcomes that are \
    joined by changes of one output. A process alone has one run, so each of its outcomes is a \
    piece. The piece of a face must meet that of each smaller face, which is to say that it holds \
    an outcome which extends one there.";

const COUNTS: &str = "\
    Write #{...} for the number of runs in which just those processes take part and return that, \
    from the inputs before the arrows if there are any. Each run is counted with its orientation \
    as a sign. An illegal outcome counts 0, and is left out. Runs that differ in one process have \
    opposite signs. So a sum over the outputs of one process is the count without that process, \
    and for a process alone it is 1.";

const TWINS: &str = "\
    Under `symmetric`, counts that agree but for the ids are one count, and it is 0 if any of \
    them is of an illegal outcome.";

impl Argument {
    /// The argument for the protocol `name`.
    pub fn text(&self, name: &str) -> String {
        let (kind, mut parts) = match self {
            Self::Pieces { faces } => ("pieces", pieces(faces)),
            Self::Counts { prime, symmetric, equations } => {
                ("counts", counts(*prime, *symmetric, equations))
            }
        };
        parts.insert(0, format!("{name}: the argument from {kind}\n"));
        parts.join("\n")
    }
}

fn pieces(faces: &[Face]) -> Vec<String> {
    let name = |&Position { face, piece }: &Position| format!("{}.{}", face + 1, piece + 1);
    let mut parts = vec![paragraph(PIECES)];
    for (face, Face { participants, inputs, pieces }) in faces.iter().enumerate() {
        let mut text = format!("face {}: {}\n", face + 1, heading(participants, inputs.as_ref()));
        if pieces.is_empty() {
            text += "  no outcome is legal\n";
        }
        for (piece, own) in pieces.iter().enumerate() {
            let lead = format!("  piece {}:", name(&Position { face, piece }));
            text += &hanging(&lead, own.outcomes.iter().map(|outcome| values(outcome, None)));
            if !own.misses.is_empty() {
                text += &hanging("    does not meet", own.misses.iter().map(name));
            }
        }
        parts.push(text);
    }
    parts.push(paragraph("There is no way to choose a piece of each face so that they all meet."));
    parts
}

fn counts(prime: u8, symmetric: bool, equations: &[Equation]) -> Vec<String> {
    let mut parts = vec![paragraph(COUNTS)];
    parts.extend(symmetric.then(|| paragraph(TWINS)));
    for face in
        equations.chunk_by(|a, b| (&a.participants, &a.inputs) == (&b.participants, &b.inputs))
    {
        let heading = heading(&face[0].participants, face[0].inputs.as_ref());
        parts.push(format!("{heading}\n{}", face.iter().map(equation).collect::<String>()));
    }
    parts.push(paragraph(&format!(
        "Multiply each equation by its weight, and add them up modulo {prime}. Every count \
         cancels, which leaves 0 = 1."
    )));
    parts
}

fn equation(equation: &Equation) -> String {
    let Equation { weight, inputs, process, rest, outputs, rest_is_legal, .. } = equation;
    let count = |outcome: &Values| format!("#{}", values(outcome, inputs.as_ref()));
    let mut terms = Vec::new();
    for output in outputs {
        let mut outcome = rest.clone();
        outcome.insert(*process, output.clone());
        terms.push(format!("{}{}", if terms.is_empty() { "" } else { "+ " }, count(&outcome)));
    }
    terms.extend(outputs.is_empty().then(|| "0".into()));
    terms.push(match (rest.is_empty(), rest_is_legal) {
        (true, _) => "= 1".into(),
        (false, true) => format!("= {}", count(rest)),
        (false, false) => "= 0".into(),
    });
    hanging(&format!("  weight {weight}, over process {process}:"), terms)
}

fn heading(participants: &[usize], inputs: Option<&Values>) -> String {
    let who = if participants.len() == 1 { "process" } else { "processes" };
    let inputs = inputs.map(|inputs| format!(", with the inputs {}", values(inputs, None)));
    format!("{who} {}{}", join(participants, ", "), inputs.unwrap_or_default())
}

/// As in `{0: 5, 2: 7}`, or with `inputs`, `{0: 'a' -> 5, 2: 'b' -> 7}`.
fn values(values: &Values, inputs: Option<&Values>) -> String {
    let entry = |(process, value)| match inputs {
        Some(inputs) => format!("{process}: {} -> {value}", inputs[process]),
        None => format!("{process}: {value}"),
    };
    format!("{{{}}}", join(values.iter().map(entry), ", "))
}

fn paragraph(text: &str) -> String {
    wrap(text.split(' '), COLUMNS).join("\n") + "\n"
}

/// `lead` and then `items`, whose further lines are indented as far.
fn hanging(lead: &str, items: impl IntoIterator<Item = String>) -> String {
    let lines = wrap(items, COLUMNS - lead.len());
    format!("{lead} {}\n", lines.join(&format!("\n{} ", " ".repeat(lead.len()))))
}
