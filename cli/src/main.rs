//! The `iis` command: checks, explains, expands, draws and solves the protocols of a file.
//!
//! It runs the same compiler as the attribute does. `docs/command.md` is its reference.

mod answer;
mod arguments;
mod check;
mod draw;
mod expand;
mod explain;
mod failure;
mod file;
mod find;
mod inputs;
mod output;
mod progress;
mod solve;
mod words;

use std::process::ExitCode;
use std::{env, thread};

use clap::Parser;

use crate::arguments::{Arguments, Command, Target};
use crate::failure::{Failure, Status};
use crate::find::Protocol;

/// Parsing recurses, and the main thread's stack is as small as 1 MiB on some systems.
const STACK_BYTES: usize = 256 << 20;

fn main() -> ExitCode {
    let command = match Arguments::try_parse() {
        Ok(arguments) => arguments.command,
        Err(error) if error.use_stderr() && env::args_os().any(|word| word == "--json") => {
            let text = error.to_string();
            let first = text.split("\n\n").next().unwrap_or_default();
            return give_up(Failure::new(first.trim_start_matches("error: ")), true).into();
        }
        Err(error) => error.exit(),
    };
    let json = matches!(&command, Command::Check(check) if check.json);
    let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn(move || run(&command));
    let result = match worker.map(thread::JoinHandle::join) {
        Ok(Ok(result)) => result,
        Ok(Err(_)) => Err(Failure::new("`iis` has panicked, which is a bug in it")),
        Err(error) => Err(Failure::new(format!("cannot start a thread: {error}"))),
    };
    result.unwrap_or_else(|failure| give_up(failure, json)).into()
}

fn run(command: &Command) -> Result<Status, Failure> {
    match command {
        Command::Check(options) => check::run(options),
        Command::Explain(options) => on_one(&options.target, |one| explain::run(one, options)),
        Command::Expand(target) => on_one(target, expand::run),
        Command::Draw(options) => on_one(&options.target, |one| draw::run(one, options)),
        Command::Solve(options) => solve::run(options).map(|()| Status::Success),
    }
}

/// Runs `job` on the one protocol that `target` means.
fn on_one(
    target: &Target,
    job: impl FnOnce(&Protocol) -> Result<(), Failure>,
) -> Result<Status, Failure> {
    job(&find::one(target)?)?;
    Ok(Status::Success)
}

fn give_up(failure: Failure, json: bool) -> Status {
    if !json || check::print_failure(&failure).is_err() {
        failure.report();
    }
    failure.status
}
