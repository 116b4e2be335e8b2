//! A large map as a sorted table for each round.
//!
//! The module keeps a number for each vertex in place of the vertex, so that a round costs the
//! build one binary search. In the last round the number is that of the output.

use iis_protocol_compiler::analysis::Analysis;
use iis_protocol_compiler::dense::{ByState, Config, Index, OutputId, StateId};
use iis_protocol_workbench::words::{join, wrap};

use super::spell::Speller;
use super::{Map, UNKNOWN};

/// The rows of one slice, which keeps it well within the interpreter's limit on a value.
const SLICE_ROWS: usize = 8192;

const COLUMNS: usize = 88;

/// A view and the states that follow from it, each with some hexadecimal digits for each process.
type Row = (u128, u128);

pub fn map(analysis: &Analysis<'_>, speller: &Speller<'_>) -> Map {
    let Analysis { model, definition, .. } = analysis;
    let outputs = definition.output_values().len();
    let counts = model.states[..model.rounds.len()].iter().flat_map(ByState::states);
    let most =
        counts.map(|(_, state)| state.index() + 1).chain([outputs, model.starts.len()]).max();
    let digits = format!("{:x}", most.unwrap_or(1)).len();
    let (bits, width) = (4 * digits, digits * model.processes);
    let word = if 4 * width <= 64 { "u64" } else { "u128" };

    let mut slices = Vec::new();
    for (finished, rows) in tables(analysis, bits).iter().enumerate() {
        for rows in rows.chunks(SLICE_ROWS) {
            let rows =
                rows.iter().map(|(view, next)| format!("(0x{view:0width$x}, 0x{next:0width$x}),"));
            let lines = wrap(rows, COLUMNS).join("\n        ");
            slices.push(format!("    ({}, &[\n        {lines}\n    ]),\n", finished + 1));
        }
    }
    let [table, row, returned, number] =
        ["MAP", "Row", "RETURNED", "number"].map(|name| speller.fresh(name));
    let start = match speller.input_numbering(&number).zip(speller.input_type()) {
        Some((numbering, input)) => {
            format!(
                "fn start(_id: usize, input: {input}) -> u32 {{\n    {number}(input)\n}}\n\n{numbering}"
            )
        }
        None => "fn start(_id: usize) -> u32 {\n    1\n}\n".into(),
    };
    let values = (0..outputs).map(|id| format!("{},", speller.output(OutputId::new(id))));
    let (runtime, output, mask) = (&speller.runtime, speller.output_type(), "f".repeat(digits));
    let items = format!(
        "\
/// A state is a number from 1 for all that its process has seen, and at last for its output.
{start}
fn update(id: usize, round: usize, view: {runtime}::View<u32>) -> u32 {{
    let seen: {word} = view.iter().map(|(id, state)| {word}::from(state) << ({bits} * id)).sum();
    let next = {table}.iter().filter(|part| part.0 == round).find_map(|(_, rows)| {{
        rows.binary_search_by_key(&seen, |row| row.0).ok().map(|at| rows[at].1)
    }});
    let next = next.expect({UNKNOWN});
    ((next >> ({bits} * id)) & 0x{mask}) as u32
}}

fn decide(state: u32) -> {output} {{
    {returned}[state as usize - 1]
}}

#[rustfmt::skip]
static {returned}: [{output}; {outputs}] = [
    {}
];

/// A view, and the next state of each process in it, should that one see it. Both have {bits} bits
/// for each process, with process 0 last, and 0 for one that is absent.
type {row} = ({word}, {word});

/// A round, and rows of it in ascending order.
#[rustfmt::skip]
static {table}: [(usize, &[{row}]); {}] = [
{}];
",
        join(wrap(values, COLUMNS), "\n    "),
        slices.len(),
        slices.concat(),
    );
    Map { items, renamed: Vec::new() }
}

/// The rows of each round, sorted. The states of a process are numbered in that order.
fn tables(Analysis { model, map, .. }: &Analysis<'_>, bits: usize) -> Vec<Vec<Row>> {
    let pack = |states: Config<StateId>, numbers: &ByState<usize>| -> u128 {
        states.iter().map(|state| (numbers[state] as u128) << (bits * state.0.index())).sum()
    };
    let mut numbers = model.states[0].filled(0);
    for (input, starts) in model.starts.iter().enumerate() {
        starts.iter().for_each(|state| numbers[state] = input + 1);
    }
    let mut tables = Vec::new();
    for (round, states) in model.rounds.iter().zip(&model.states[1..]) {
        let views = round.views.iter().map(|&view| pack(view, &numbers));
        let mut rows: Vec<_> = views.zip(round.next.iter().copied()).collect();
        rows.retain(|&(_, next)| next != Config::EMPTY);
        rows.sort_by_key(|row| row.0);
        if tables.len() + 1 == model.rounds.len() {
            numbers = map.map(|output| output.index() + 1);
        } else {
            let mut counts = vec![0; model.processes];
            numbers = states.filled(0);
            for state in rows.iter().flat_map(|(_, next)| next.iter()) {
                counts[state.0.index()] += 1;
                numbers[state] = counts[state.0.index()];
            }
        }
        tables.push(rows.into_iter().map(|(view, next)| (view, pack(next, &numbers))).collect());
    }
    tables
}
