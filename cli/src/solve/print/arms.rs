//! A map as one `match`: on the states that `update` keeps, or with no rounds, on ids and inputs.

use std::collections::BTreeMap;

use iis_protocol_compiler::analysis::Analysis;
use iis_protocol_compiler::dense::{Index, InputId};
use iis_protocol_compiler::evaluate::Type;

use super::Map;
use super::spell::{Speller, matching};

pub fn map(analysis: &Analysis<'_>, speller: &Speller<'_>) -> Map {
    match &analysis.definition.types.state {
        Some(state) => on_states(analysis, state, speller),
        None => on_inputs(analysis, speller),
    }
}

fn on_inputs(Analysis { model, map, .. }: &Analysis<'_>, speller: &Speller<'_>) -> Map {
    let mut arms = Vec::new();
    for (input, starts) in model.starts.iter().enumerate() {
        for state @ (process, _) in starts.iter() {
            let input = speller.input(InputId::new(input));
            let pattern =
                input.map_or(process.to_string(), |input| format!("({process}, {input})"));
            arms.push((process, format!("{pattern} => {}", speller.output(map[state]))));
        }
    }
    arms.sort_by_key(|arm| arm.0);
    let head = format!("decide(w: {}) -> {}", speller.vertex_type(), speller.output_type());
    let subject = if speller.input_type().is_some() { "(w.id(), w.input())" } else { "w.id()" };
    Map { items: matching(&head, subject, arms.into_iter().map(|arm| arm.1)), renamed: Vec::new() }
}

fn on_states(analysis: &Analysis<'_>, ty: &Type, speller: &Speller<'_>) -> Map {
    let Analysis { model, map, definition, .. } = analysis;
    let values = model.final_states();
    let rows = values.states().into_iter().map(|state| {
        (state.0, speller.value(definition.state(values[state]), ty), speller.output(map[state]))
    });
    let mut rows: Vec<_> = rows.collect();
    // So that 9 comes before 10.
    rows.sort_by(|a, b| (a.0, a.1.len(), &a.1).cmp(&(b.0, b.1.len(), &b.1)));
    let (state, output) = (speller.ty(ty), speller.output_type());

    let mut shared = BTreeMap::new();
    if rows
        .iter()
        .all(|(_, state, output)| *shared.entry((state.len(), state)).or_insert(output) == output)
    {
        let arms = shared.iter().map(|((_, state), output)| format!("{state} => {output}"));
        let items = matching(&format!("decide(state: {state}) -> {output}"), "state", arms);
        return Map { items, renamed: Vec::new() };
    }
    let [start, update] = ["start_state", "update_state"].map(|name| speller.fresh(name));
    let arms = rows.iter().map(|(id, state, output)| format!("({id}, {state}) => {output}"));
    let decide = matching(&format!("decide(state: (usize, {state})) -> {output}"), "state", arms);
    let items = with_ids(&start, &update, &state, speller) + &decide;
    Map { items, renamed: vec![("start", start), ("update", update)] }
}

/// A `start` and an `update` that keep the id beside the `state` of the module's own.
fn with_ids(start: &str, update: &str, state: &str, speller: &Speller<'_>) -> String {
    let view = format!("{}::View", speller.runtime);
    let (parameter, argument) = match speller.input_type() {
        Some(input) => (format!(", input: {input}"), ", input"),
        None => (String::new(), ""),
    };
    format!(
        "\
/// Processes in the same state return different outputs, so each keeps its id as well.
fn start(id: usize{parameter}) -> (usize, {state}) {{
    (id, {start}(id{argument}))
}}

fn update(id: usize, round: usize, view: {view}<(usize, {state})>) -> (usize, {state}) {{
    let states: [_; PROCESSES] = core::array::from_fn(|id| view.get(id).map(|seen| seen.1));
    (id, {update}(id, round, {view}::new(&states)))
}}

"
    )
}
