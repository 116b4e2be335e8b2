//! Reads `--schedule`: a schedule alone, or a counterexample with whatever surrounds it.

use anstream::adapter::strip_str;
use iis_protocol_compiler::analysis::Analysis;
use iis_protocol_compiler::check::Schedule;
use iis_protocol_compiler::dense::{Config, InputId, ProcessSet};
use iis_protocol_compiler::round::{Kind, Way};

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
        (Some(way), _) => way.0.processes(),
        (None, Some(words)) => set(words.split(|c: char| !c.is_ascii_digit()), model.processes)?,
        (None, None) => everyone,
    };
    if schedule.0.len() != model.rounds.len() {
        let singly: Vec<_> = participants.into_iter().map(ProcessSet::of).collect();
        let blocks = if model.kind == Kind::TestAndSet { singly } else { vec![participants] };
        let example = join(model.rounds.iter().map(|_| Way::of_blocks(&blocks)), " / ");
        return Err(Failure::new(format!(
            "the schedule has {}, and the protocol has {}: write one such as '{example}'",
            count(schedule.0.len(), "round"),
            model.rounds.len(),
        )));
    }
    for ((round, way), number) in model.rounds.iter().zip(&schedule.0).zip(1..) {
        if !way.is_of(round.kind) {
            let why = rule(round.kind);
            return Err(Failure::new(format!("round {number} cannot go as `{way}`: {why}")));
        }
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

/// What every way of `kind` keeps to.
fn rule(kind: Kind) -> String {
    const IN_ORDER: &str = "each must see all who wrote before it, in some order of the writes";
    match kind {
        Kind::Snapshot => "an immediate snapshot goes in blocks, such as '{0} {1, 2}'".into(),
        Kind::TestAndSet => "with test-and-set each block is one process, as in '{1} {0}'".into(),
        Kind::Collect => IN_ORDER.into(),
        Kind::Waiting { quorum } => format!("{IN_ORDER}, and at least {quorum} in all"),
    }
}

fn schedule(text: &str, processes: usize) -> Result<Schedule, Failure> {
    let mut rounds = Vec::<Way>::new();
    for round in text.split('/').filter(|_| !text.trim().is_empty()) {
        let (number, way) = (rounds.len() + 1, way(round, rounds.len() + 1, processes)?);
        let here = way.0.processes();
        if let Some(first) = rounds.first().map(|first| first.0.processes()).filter(|&f| f != here)
        {
            return Err(Failure::new(format!(
                "round 1 has the processes {first}, and round {number} has {here}: every round \
                 needs the same, so put one that crashes last"
            )));
        }
        rounds.push(way);
    }
    Ok(Schedule(rounds))
}

/// Round `number`: blocks, as in `{0} {1, 2}`, or the view of each, as in `0:{0} 1:{0, 1}`.
fn way(round: &str, number: usize, processes: usize) -> Result<Way, Failure> {
    let malformed = || {
        Failure::new(format!(
            "expected the blocks of a round, and found `{}`\n\
             write a schedule such as '{{0}} {{1, 2}} / {{0, 1, 2}}', or paste a whole counterexample",
            clip(&join(round.split_whitespace(), " "), 40)
        ))
    };
    let (mut blocks, mut views) = (Vec::new(), Vec::new());
    for part in round.trim_end().strip_suffix('}').ok_or_else(malformed)?.split('}') {
        let (before, ids) = part.split_once('{').ok_or_else(malformed)?;
        let set = || set(ids.split([',', ' ']), processes);
        match before.trim().strip_suffix(':') {
            Some(id) if blocks.is_empty() => views.push((inputs::process(id, processes)?, set()?)),
            None if before.trim().is_empty() && views.is_empty() => blocks.push(set()?),
            _ => return Err(malformed()),
        }
    }
    let way =
        Way(views.iter().fold(Way::of_blocks(&blocks).0, |all, &(p, view)| all.with(p, view)));
    let named = views.len() + blocks.iter().map(|block| block.len()).sum::<usize>();
    if named != way.0.processes().len() {
        let twice = if views.is_empty() { "is in two blocks of" } else { "has two views in" };
        return Err(Failure::new(format!("a process {twice} round {number}")));
    }
    let stray = |&&(p, view): &&(_, ProcessSet)| {
        !view.contains(p) || !view.minus(way.0.processes()).is_empty()
    };
    match views.iter().find(stray) {
        Some((process, view)) => Err(Failure::new(format!(
            "process {process} cannot see {view} in round {number}: a view holds its own process, \
             and only processes that have a view too"
        ))),
        None => Ok(way),
    }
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
