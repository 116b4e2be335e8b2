//! What is written in a vertex: its output if all are short, and otherwise a key to it.

use std::collections::{BTreeMap, BTreeSet};

use iis_protocol_compiler::dense::OutputId;
use unicode_width::UnicodeWidthStr;

use super::scene::Scene;

/// The widest text that fits in a vertex.
const MOST_COLUMNS: usize = 3;

pub struct Labels {
    pub short: BTreeMap<OutputId, String>,
    /// Whether they are keys, which the legend has to explain.
    pub are_keys: bool,
    /// The outputs, in the order in which a reader would look for them.
    pub order: Vec<OutputId>,
}

impl Labels {
    pub fn of(Scene { outputs, .. }: &Scene) -> Self {
        let mut order: Vec<_> = outputs.keys().copied().collect();
        order.sort_by_key(|id| (outputs[id].parse::<i128>().ok(), &outputs[id]));
        if outputs.values().all(|text| text.width() <= MOST_COLUMNS) {
            return Self { short: outputs.clone(), are_keys: false, order };
        }
        let initial = |id| outputs[id].chars().next().filter(|c| c.is_alphabetic());
        let initials = order.iter().filter_map(initial).collect::<BTreeSet<_>>();
        let key = |(position, id)| match initial(id) {
            Some(initial) if initials.len() == order.len() => (*id, initial.to_string()),
            _ => (*id, letters(position)),
        };
        Self { short: order.iter().enumerate().map(key).collect(), are_keys: true, order }
    }
}

/// A, B, … Z, AA, AB and so on.
fn letters(position: usize) -> String {
    let mut text = (position / 26).checked_sub(1).map(letters).unwrap_or_default();
    text.push(char::from(b'A' + (position % 26) as u8));
    text
}
