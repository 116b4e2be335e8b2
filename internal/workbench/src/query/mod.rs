//! The playground's questions, and the replies to them. Each stands alone: nothing is kept.

mod outline;

use std::collections::BTreeMap;

use iis_protocol_compiler::budget::Watcher;
use iis_protocol_compiler::parse::Rounds;
use serde::{Deserialize, Serialize};

use self::outline::Outline;
use crate::check::{Summary, describe};
use crate::failure::{Diagnostic, Failure};
use crate::file::File;
use crate::locate::{self, Overrides};
use crate::{Output, draw, expand, explain};

/// One job on one text.
#[derive(Deserialize)]
pub struct Query {
    text: String,
    /// The protocol to take if the text has one of this name, and not the first.
    module: Option<String>,
    /// Values for arguments of the attribute and for constants, by name.
    settings: BTreeMap<String, String>,
    job: Job,
}

/// A command of `iis` with its options, or the quick look that the controls need.
#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum Job {
    Outline,
    Check,
    Explain { schedule: Option<String>, inputs: Option<String> },
    Expand,
    Draw { stage: Option<String>, inputs: Option<String>, early: bool },
}

/// All that the job had to say.
#[derive(Default, Serialize)]
pub struct Reply {
    /// What the command prints.
    text: String,
    errors: Vec<Note>,
    warnings: Vec<Note>,
    summary: Option<Summary>,
    outline: Option<Outline>,
}

/// A diagnostic, for an editor.
#[derive(Serialize)]
struct Note {
    message: String,
    place: Option<Place>,
}

/// A part of the text, in the UTF-16 units that JavaScript counts.
#[derive(Serialize)]
struct Place {
    from: usize,
    to: usize,
}

impl Query {
    /// Does the job, and tells `progress` the activity and the share of the budget that is spent.
    pub fn reply(&self, mut progress: impl FnMut(&str, f64) + 'static) -> Reply {
        let watcher: Watcher = Box::new(move |stage, spent, limit| {
            progress(stage.activity(), spent as f64 / limit as f64);
        });
        let (mut reply, mut output) = (Reply::default(), Output::default());
        let failure = self.run(Some(watcher), &mut reply, &mut output).err();
        let errors = failure.iter().flat_map(|failure| &failure.diagnostics);
        let errors = errors.chain(reply.summary.iter().flat_map(|summary| &summary.errors));
        reply.errors = errors.map(|error| self.note(error)).collect();
        reply.warnings = output.warnings.iter().map(|warning| self.note(warning)).collect();
        Reply { text: output.text, ..reply }
    }

    fn run(
        &self,
        watcher: Option<Watcher>,
        reply: &mut Reply,
        output: &mut Output,
    ) -> Result<(), Failure> {
        let overrides = match self.job {
            Job::Outline => Overrides::default(),
            _ => self.overrides()?,
        };
        let file = File::new("playground.rs", &self.text);
        let protocols = locate::all(&file, None, &overrides, &mut output.warnings)?;
        let named = protocols.iter().find(|protocol| Some(&protocol.name) == self.module.as_ref());
        let protocol = named.unwrap_or(&protocols[0]);
        match &self.job {
            Job::Outline => reply.outline = Some(Outline::of(self, protocol, &protocols)),
            Job::Check => {
                output.text = describe(reply.summary.insert(Summary::of(protocol, watcher)));
            }
            Job::Explain { schedule, inputs } => {
                let (schedule, inputs) = (schedule.clone(), inputs.clone());
                let options = explain::Options { schedule, inputs, ..Default::default() };
                explain::run(protocol, &options, watcher, output)?;
            }
            Job::Expand => expand::run(protocol, watcher, output)?,
            &Job::Draw { ref stage, ref inputs, early } => {
                let (stage, inputs) = (stage.clone(), inputs.clone());
                let options =
                    draw::Options { stage, inputs, early, live: true, ..Default::default() };
                draw::run(protocol, &options, watcher, output)?;
            }
        }
        Ok(())
    }

    fn overrides(&self) -> Result<Overrides, Failure> {
        let mut overrides = Overrides::default();
        for (name, value) in &self.settings {
            let number = |text: &str| {
                let message = format!("`{name}` cannot be `{value}`: write a whole number");
                text.trim().parse().map_err(|_| Failure::new(message))
            };
            match (name.as_str(), value.strip_prefix("..=")) {
                ("processes", _) => overrides.processes = Some(number(value)?),
                ("rounds", Some(most)) => overrides.rounds = Some(Rounds::AtMost(number(most)?)),
                ("rounds", None) => overrides.rounds = Some(Rounds::Exactly(number(value)?)),
                _ => {}
            }
        }
        Ok(overrides)
    }

    fn note(&self, Diagnostic { message, place, .. }: &Diagnostic) -> Note {
        let place = place.as_ref().map(|(file, bytes)| self.place(file, bytes));
        Note { message: message.clone(), place }
    }

    /// Where these `bytes` of `file` are in the text, which may have had a shebang before them.
    fn place(&self, file: &File, bytes: &std::ops::Range<usize>) -> Place {
        let shebang = self.text.len() - file.text.len();
        let units = |byte| self.text[..shebang + byte].encode_utf16().count();
        Place { from: units(bytes.start), to: units(bytes.end) }
    }
}
