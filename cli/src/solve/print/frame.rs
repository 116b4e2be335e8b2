//! What is added to the module: the functions that the macro looks for, and the child that they call.

use iis_protocol_compiler::analysis::Analysis;

use super::edit::indented;
use super::spell::Speller;
use super::{Domain, Map, Room};

const HEADING: &str = "\
// Written by `iis solve`, format 1. This is an ordinary decision map, and each build checks it
// against `task`.";

/// What a map may take from the prelude.
const PRELUDE: &str = "\
#[allow(unused_imports)]
use ::core::{
    iter::Iterator,
    option::Option::{self, None, Some},
    result::Result::{self, Err, Ok},
};

";

pub fn items(map: &Map, analysis: &Analysis<'_>, room: &Room<'_>) -> String {
    let mut items = functions(map.domain, analysis, room);
    items.extend(Speller::runtime_import(analysis, room));
    // That attribute holds in every module below its own, and hides the tools as well.
    let body = match room.file_mentions("no_implicit_prelude") {
        true => PRELUDE.to_string() + &map.items.replace("#[rustfmt::skip]\n", ""),
        false => map.items.clone(),
    };
    let body = indented(&body, "");
    items.push(format!("#[allow(clippy::pedantic)]\nmod {} {{\n{body}}}\n", room.child()));
    // The map names every variant and field that its values have.
    let allow = analysis.source.module.mentions("deprecated").then_some("#[allow(deprecated)]\n");
    let items = items.iter().map(|item| format!("\n{}{item}", allow.unwrap_or_default()));
    format!("{HEADING}\n{}", items.collect::<String>())
}

/// `decide`, after `start` and `update` if the map has them.
fn functions(domain: Domain, analysis: &Analysis<'_>, room: &Room<'_>) -> Vec<String> {
    let (speller, child) = (Speller::for_module(analysis, room), room.child());
    let own_state = analysis.definition.types.state.as_ref().map(|ty| speller.ty(ty));
    let [id, round, view, input] = ["id", "round", "view", "input"].map(|it| room.variable(it));
    let (usize, output) = (speller.primitive("usize"), speller.output_type());
    let (known, state) = match (domain, &own_state) {
        (Domain::States, Some(state)) => ("state", state.clone()),
        (Domain::StatesWithIds, Some(state)) => ("state", format!("({usize}, {state})")),
        (Domain::Numbers(word), _) => ("state", speller.primitive(word)),
        _ => ("w", speller.vertex_type()),
    };
    // An `allow` on them would clash with a `forbid`.
    let unused = match (domain, own_state) {
        (Domain::Numbers(_), Some(_)) => format!("(&OUTPUTS, {})", room.new_names().join(", ")),
        _ => "&OUTPUTS".into(),
    };
    let known = room.variable(known);
    let decide = format!(
        "\
fn decide({known}: {state}) -> {output} {{
    let _ = {unused}; // Kept for another search.
    {child}::decide({known})
}}
"
    );
    if matches!(domain, Domain::Vertices | Domain::States) {
        return vec![decide];
    }
    let (parameter, argument) = speller.input_parameter(&input);
    let seen = format!("{}<'_, {state}>", speller.runtime_type("View"));
    let start = format!(
        "fn start({id}: {usize}{parameter}) -> {state} {{\n    {child}::start({id}{argument})\n}}\n"
    );
    let update = format!(
        "\
fn update({id}: {usize}, {round}: {usize}, {view}: {seen}) -> {state} {{
    {child}::update({id}, {round}, {view})
}}
"
    );
    vec![start, update, decide]
}
