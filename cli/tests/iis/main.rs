//! Runs the `iis` binary as a user would.

mod answers;
mod check;
mod draw;
mod expand;
mod explain;
#[cfg(unix)]
#[cfg(unix)]
mod links;
mod manual;
mod models;
mod solve;
#[cfg(unix)]
mod solver;
mod source;
mod support;
mod tasks;
