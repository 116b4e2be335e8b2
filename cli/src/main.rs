//! The `iis` command: checks, explains, expands, draws and solves the protocols of a file.
//!
//! It runs the same compiler as the attribute does. `docs/command.md` is its reference.

mod arguments;
mod check;
mod diagnostics;
mod output;
mod progress;
mod read;
mod show;
mod solve;
mod target;

use std::process::ExitCode;
use std::{env, thread};

use clap::Parser;
use iis_protocol_workbench::failure::{Failure, Status};

use crate::arguments::{Arguments, Command};

/// Parsing recurses, and the main thread's stack is as small as 1 MiB on some systems.
const STACK_BYTES: usize = 256 << 20;

fn main() -> ExitCode {
    let command = match Arguments::try_parse() {
        Ok(arguments) => arguments.command,
        Err(error) if error.use_stderr() && env::args_os().any(|word| word == "--json") => {
            let text = error.to_string();
            let first = text.split("\n\n").next().unwrap_or_default();
            return exit_code(give_up(Failure::new(first.trim_start_matches("error: ")), true));
        }
        Err(error) => error.exit(),
    };
    let json = matches!(&command, Command::Check(check) if check.json);
    let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn(move || run(command));
    let result = match worker.map(thread::JoinHandle::join) {
        Ok(Ok(result)) => result,
        Ok(Err(_)) => Err(Failure::new("`iis` has panicked, which is a bug in it")),
        Err(error) => Err(Failure::new(format!("cannot start a thread: {error}"))),
    };
    exit_code(result.unwrap_or_else(|failure| give_up(failure, json)))
}

fn run(command: Command) -> Result<Status, Failure> {
    match command {
        Command::Check(options) => return check::run(&options),
        Command::Explain(options) => show::explain(options)?,
        Command::Expand(target) => show::expand(&target)?,
        Command::Draw(options) => show::draw(options)?,
        Command::Solve(options) => solve::run(&options)?,
    }
    Ok(Status::Success)
}

fn exit_code(status: Status) -> ExitCode {
    ExitCode::from(status as u8)
}

fn give_up(failure: Failure, json: bool) -> Status {
    if !json || check::print_failure(&failure).is_err() {
        diagnostics::report(&failure.diagnostics);
    }
    failure.status
}
