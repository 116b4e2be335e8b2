//! What goes wrong, and how it is shown.

use std::fmt;
use std::io::Write;
use std::ops::Range;
use std::process::ExitCode;
use std::sync::Arc;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use serde::Serialize;

use crate::file::File;
use crate::words::join;

/// How the command ends. Of several, the greatest counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Success = 0,
    /// A task is broken or unsolvable.
    Refuted = 1,
    Error = 2,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}

/// One message, and the source text that it is about.
#[derive(Serialize)]
pub struct Diagnostic {
    message: String,
    line: Option<usize>,
    column: Option<usize>,
    #[serde(skip)]
    place: Option<(Arc<File>, Range<usize>)>,
}

impl Diagnostic {
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), line: None, column: None, place: None }
    }

    /// A message about these `bytes` of `file`.
    pub fn at(file: &Arc<File>, bytes: Range<usize>, message: impl Into<String>) -> Self {
        let (line, column) = file.position(bytes.start);
        let place = Some((file.clone(), bytes));
        Self { message: message.into(), line: Some(line), column: Some(column), place }
    }

    pub fn report(&self) {
        self.show(Level::ERROR);
    }

    pub fn warn(&self) {
        self.show(Level::WARNING);
    }

    fn show(&self, level: Level<'_>) {
        let snippet = self.place.as_ref().map(|(file, bytes)| {
            let annotation = AnnotationKind::Primary.span(bytes.clone());
            Snippet::source(&file.text).path(&file.name).annotation(annotation)
        });
        let gap = if snippet.is_some() { "\n" } else { "" };
        let group = Group::with_title(level.primary_title(&self.message)).elements(snippet);
        // If standard error is closed, there is nowhere left to say so.
        let _ = writeln!(anstream::stderr(), "{}{gap}", Renderer::styled().render(&[group]));
    }
}

/// Why a command, or its work on one protocol, has stopped.
pub struct Failure {
    pub status: Status,
    pub diagnostics: Vec<Diagnostic>,
}

impl Failure {
    /// An error that is about no part of the source.
    pub fn new(message: impl Into<String>) -> Self {
        Diagnostic::new(message).into()
    }

    /// The same messages, as the news that a task is broken or unsolvable.
    pub fn refuted(self) -> Self {
        Self { status: Status::Refuted, ..self }
    }

    pub fn report(&self) {
        self.diagnostics.iter().for_each(Diagnostic::report);
    }
}

/// The messages alone.
impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&join(self.diagnostics.iter().map(|it| &it.message), "\n"))
    }
}

impl From<Diagnostic> for Failure {
    fn from(diagnostic: Diagnostic) -> Self {
        Self { status: Status::Error, diagnostics: vec![diagnostic] }
    }
}
