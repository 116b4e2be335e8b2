//! Runs the `iis` binary as a user would.

mod check;
mod draw;
mod expand;
mod explain;
mod source;
mod support;
