//! What is written in a vertex: its value if all are short, and otherwise a key to it.

use std::collections::{BTreeMap, BTreeSet};

use unicode_width::UnicodeWidthStr;

/// The widest text that fits in a vertex.
const MOST_COLUMNS: usize = 3;

pub struct Labels<Id> {
    pub short: BTreeMap<Id, String>,
    /// Whether they are keys, which the legend has to explain.
    pub are_keys: bool,
    /// The values, in the order in which a reader would look for them.
    pub order: Vec<Id>,
}

impl<Id: Copy + Ord> Labels<Id> {
    pub fn new(texts: &BTreeMap<Id, String>) -> Self {
        let mut order: Vec<_> = texts.keys().copied().collect();
        order.sort_by_key(|id| (texts[id].parse::<i128>().ok(), &texts[id]));
        if texts.values().all(|text| text.width() <= MOST_COLUMNS) {
            return Self { short: texts.clone(), are_keys: false, order };
        }
        let initial = |id| texts[id].chars().next().filter(|c| c.is_alphabetic());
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
