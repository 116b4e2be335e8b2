//! Runs the `iis` binary as a user would.

mod check;
mod draw;
mod expand;
mod explain;
#[cfg(unix)]
#[cfg(unix)]
mod links;
mod manual;
mod models;
mod source;
mod support;
