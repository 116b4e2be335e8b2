//! Checks, explains, expands and draws the protocols of a source text.
//!
//! This crate is internal: any release may change it. It is all that the `iis` command and the
//! playground know of the field, and it does no I/O.

mod answer;
pub mod check;
pub mod draw;
pub mod expand;
pub mod explain;
pub mod failure;
pub mod file;
mod inputs;
pub mod locate;
pub mod query;
pub mod words;

use crate::failure::Diagnostic;

/// What a job has to say, even if it then fails.
#[derive(Default)]
pub struct Output {
    /// Its result.
    pub text: String,
    /// What the reader should know beside that.
    pub warnings: Vec<Diagnostic>,
    /// If the result is a trace, the steps of the machine in it.
    pub steps: Vec<explain::Move>,
}
