//! What goes wrong.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use serde::Serialize;

use crate::file::File;
use crate::words::join;

/// How a job ends, and the exit code for that. Of several, the greatest counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    /// All is well.
    Success = 0,
    /// A task is broken or unsolvable.
    Refuted = 1,
    /// Anything else.
    Error = 2,
}

/// One message, and the source text that it is about.
#[derive(Serialize)]
pub struct Diagnostic {
    /// What is wrong.
    pub message: String,
    line: Option<usize>,
    column: Option<usize>,
    /// The file and the bytes that it is about.
    #[serde(skip)]
    pub place: Option<(Arc<File>, Range<usize>)>,
}

impl Diagnostic {
    /// A message about no part of the source.
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), line: None, column: None, place: None }
    }

    /// A message about these `bytes` of `file`.
    pub fn at(file: &Arc<File>, bytes: Range<usize>, message: impl Into<String>) -> Self {
        let (line, column) = file.position(bytes.start);
        let place = Some((file.clone(), bytes));
        Self { message: message.into(), line: Some(line), column: Some(column), place }
    }
}

/// Why a job has stopped.
pub struct Failure {
    /// How it counts.
    pub status: Status,
    /// What there is to say.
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
