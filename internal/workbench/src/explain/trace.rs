//! One run in words: first of the definition, and then of the machine.

use iis_protocol_compiler::analysis::Analysis;
use iis_protocol_compiler::budget::{Budget, Halt};
use iis_protocol_compiler::dense::{Config, InputId, OutputId, ProcessId, StateId};
use iis_protocol_compiler::machine::{Machine, Step, register_value};
use iis_protocol_compiler::oracle::Oracle;
use iis_protocol_compiler::report;

use super::listing::Listing;
use super::replay::{Event, replay};
use super::schedule::Request;
use crate::words::{count, place, table};

const WHY_THEY_DIFFER: &str = "
The outputs differ, and rightly: a process that returns early is absent from later views.
So the machine has made a run of the definition in which that process is slower.
";

pub fn trace(
    analysis: &mut Analysis<'_>,
    machine: Result<&Machine, &syn::Error>,
    request: &Request,
) -> String {
    let (mut text, outputs) = definition(analysis, request);
    text += &outcome(analysis, request.inputs, outputs);
    let machine = match machine {
        Ok(machine) => machine,
        Err(error) => return format!("{text}\nthere is no machine to run\n{error}\n"),
    };

    let (events, returned) = replay(machine, request);
    text += &format!("\nthe machine, with optimize = \"{}\"\n", machine.optimize.name());
    text.extend(report::switched(machine).map(|note| format!("  {note}\n")));
    let listing = Listing::new("", analysis, machine);
    let idle = returned.iter().filter(|&(p, _)| events.iter().all(|e| e.scan.process != p));
    for (process, output) in idle {
        let output = analysis.definition.show_output(output);
        text += &format!("  {process} returns {output} at once\n");
    }
    let rows = events.iter().map(|event| row(analysis, &listing, event));
    text += &table(&rows.collect::<Vec<_>>());
    let writes = |event: &Event<'_>| event.scan.action.writes().iter().len() + event.bits.len();
    let writes = count(events.iter().map(writes).sum(), "write");
    let reads = count(events.iter().map(|event| event.read.len()).sum(), "read");
    let apart = if machine.resumable { ", apart from those for resuming" } else { "" };
    text += &format!("  in all: {writes}, {reads}{apart}\n");
    text += &outcome(analysis, request.inputs, returned);
    text + if returned == outputs { "" } else { WHY_THEY_DIFFER }
}

/// The views and states of each round, and the outputs.
fn definition(analysis: &Analysis<'_>, request: &Request) -> (String, Config<OutputId>) {
    let Analysis { model, definition, map, .. } = analysis;
    let kind = if definition.keeps_vertices() { "vertex" } else { "state" };
    let show = |finished: usize, state: (ProcessId, StateId)| {
        format!("{kind} {}", definition.show_state(model.states[finished][state]))
    };
    let mut states = model.start(request.inputs);
    let mut text = "the definition\n".to_string();
    if definition.types.input.is_some() {
        text += &format!("  inputs: {}\n", definition.show_inputs(request.inputs));
    }
    for state in states.iter().filter(|_| !definition.keeps_vertices()) {
        text += &format!("    {} starts in {}\n", state.0, show(0, state));
    }
    for (finished, (round, way)) in model.rounds.iter().zip(&request.schedule.0).enumerate() {
        let before = states;
        states = way.0.map(|process, view| round.after(before.only(view)).at(process));
        let mut views: Vec<_> = way.0.iter().collect();
        views.sort_by_key(|(_, view)| view.len());
        let row =
            |(p, view)| vec![format!("  {p} sees {view}"), show(finished + 1, (p, states.at(p)))];
        let rows: Vec<_> = views.into_iter().map(row).collect();
        text += &format!("  round {}: {way}\n{}", finished + 1, table(&rows));
    }
    (text, states.map(|process, state| map[(process, state)]))
}

/// The outputs, and what the task says of them.
fn outcome(
    Analysis { source, definition, .. }: &mut Analysis<'_>,
    inputs: Config<InputId>,
    outputs: Config<OutputId>,
) -> String {
    let mut budget = Budget::new(source.budget, None);
    let failed = |budget: &Budget, halt: Halt| report::halted(source, budget, halt).to_string();
    let verdict = match source.roles.task.map(|_| definition.task(inputs, outputs, &mut budget)) {
        None => "there is no task".into(),
        Some(Ok(true)) => "the task accepts them".into(),
        Some(Ok(false)) => "the task rejects them".into(),
        Some(Err(halt)) => format!("the task fails: {}", failed(&budget, halt).replace('\n', "; ")),
    };
    format!("  outputs: {}\n  {verdict}\n", definition.show_outputs(outputs))
}

fn row(analysis: &Analysis<'_>, listing: &Listing<'_>, event: &Event<'_>) -> Vec<String> {
    let Event { scan, read, view, ref bits, next } = *event;
    let writes =
        scan.action.writes().map(|class| format!("writes {}", register_value(Some(class))));
    let mut deeds = Vec::from_iter(writes);
    if !read.is_empty() {
        deeds.push(format!("reads {read}"));
        let sees = view.map(|view| format!("sees {}", listing.view(scan.slot, view)));
        deeds.push(sees.unwrap_or("not filled".into()));
    }
    for (&won, bit) in bits.iter().zip(1..) {
        deeds.push(format!("{} bit {bit}", if won { "wins" } else { "loses" }));
    }
    if let Step::Return(output) = next {
        deeds.push(format!("returns {}", analysis.definition.show_output(output)));
    }
    vec![format!("{}:", place(scan)), format!("{} {}", scan.process, deeds.join(", "))]
}
