//! Reads `--schedule`: a schedule alone, or a counterexample with whatever surrounds it.

use anstream::adapter::strip_str;
use iis_protocol_compiler::analysis::Analysis;
use iis_protocol_compiler::check::Schedule;
use iis_protocol_compiler::dense::{Config, InputId, ProcessSet};

use crate::failure::Failure;
use crate::inputs;
use crate::words::{clip, count, join};

/// The run to trace.
pub struct Request {
    /// Who takes part, and with what.
    pub inputs: Config<InputId>,
    pub schedule: Schedule,
}

/// The run that `text` describes. `inputs` overrides any that it holds.
pub fn parse(
    text: &str,
    inputs: Option<&str>,
    analysis: &Analysis<'_>,
) -> Result<Request, Failure> {
    let text = strip_str(text).to_string();
    let (model, pasted) = (&analysis.model, Pasted::of(&text)?);
    let schedule = schedule(pasted.schedule, model.processes)?;
    let everyone = ProcessSet::all(model.processes);
    let participants = match (schedule.0.first(), pasted.participants) {
        (Some(blocks), _) => members(blocks),
        (None, Some(words)) => set(words.split(|c: char| !c.is_ascii_digit()), model.processes)?,
        (None, None) => everyone,
    };
    if schedule.0.len() != model.rounds.len() {
        let example = join(model.rounds.iter().map(|_| participants), " / ");
        return Err(Failure::new(format!(
            "the schedule has {}, and the protocol has {}: write one such as '{example}'",
            count(schedule.0.len(), "round"),
            model.rounds.len(),
        )));
    }
    let first = model.admitted[0].only(participants);
    let inputs = match inputs.or(pasted.inputs) {
        Some(text) => inputs::parse(text, participants, analysis)?,
        None if analysis.definition.types.input.is_none() => first,
        None => {
            let example = analysis.definition.show_inputs(first);
            let message = format!("this protocol takes inputs: add `--inputs \"{example}\"`");
            return Err(Failure::new(message));
        }
    };
    Ok(Request { inputs, schedule })
}

/// The lines of a counterexample that say what to run.
struct Pasted<'a> {
    participants: Option<&'a str>,
    inputs: Option<&'a str>,
    schedule: &'a str,
}

impl<'a> Pasted<'a> {
    fn of(text: &'a str) -> Result<Self, Failure> {
        // Only at the start of a line: quoted source has its line number there.
        let field = |name| {
            let values = text.lines().filter_map(|line| line.trim_start().strip_prefix(name));
            let mut values: Vec<_> = values.map(str::trim).collect();
            values.dedup();
            match values[..] {
                [] | [_] => Ok(values.pop()),
                _ => Err(Failure::new("there are several counterexamples: give just one")),
            }
        };
        let (participants, inputs) = (field("participants:")?, field("inputs:")?);
        // A run of no rounds is printed without a schedule.
        let schedule = field("schedule:")?.unwrap_or(participants.map_or(text, |_| ""));
        Ok(Self { participants, inputs, schedule })
    }
}

fn schedule(text: &str, processes: usize) -> Result<Schedule, Failure> {
    let mut rounds = Vec::<Vec<ProcessSet>>::new();
    for round in text.split('/').filter(|_| !text.trim().is_empty()) {
        let (number, blocks) = (rounds.len() + 1, blocks(round, processes)?);
        let here = members(&blocks);
        if blocks.iter().map(|block| block.len()).sum::<usize>() != here.len() {
            return Err(Failure::new(format!("a process is in two blocks of round {number}")));
        }
        if let Some(first) = rounds.first().map(|first| members(first)).filter(|&f| f != here) {
            return Err(Failure::new(format!(
                "round 1 has the processes {first}, and round {number} has {here}: every round \
                 needs the same, so put one that crashes last"
            )));
        }
        rounds.push(blocks);
    }
    Ok(Schedule(rounds))
}

/// The blocks of one round: at least one, and none empty.
fn blocks(round: &str, processes: usize) -> Result<Vec<ProcessSet>, Failure> {
    let malformed = || {
        Failure::new(format!(
            "expected the blocks of a round, and found `{}`\n\
             write a schedule such as '{{0}} {{1, 2}} / {{0, 1, 2}}', or paste a whole counterexample",
            clip(&join(round.split_whitespace(), " "), 40)
        ))
    };
    let block = |text: &str| {
        let ids = text.trim_start().strip_prefix('{').ok_or_else(malformed)?;
        set(ids.split([',', ' ']), processes)
    };
    round.trim_end().strip_suffix('}').ok_or_else(malformed)?.split('}').map(block).collect()
}

/// The processes that those of `words` name which are not blank: at least one.
fn set<'a>(words: impl Iterator<Item = &'a str>, processes: usize) -> Result<ProcessSet, Failure> {
    let mut set = ProcessSet::EMPTY;
    for word in words.filter(|word| !word.trim().is_empty()) {
        set = set.with(inputs::process(word, processes)?);
    }
    match set.is_empty() {
        true => Err(Failure::new("a set of processes is empty: name at least one in it")),
        false => Ok(set),
    }
}

fn members(blocks: &[ProcessSet]) -> ProcessSet {
    blocks.iter().fold(ProcessSet::EMPTY, |all, &block| all.union(block))
}
