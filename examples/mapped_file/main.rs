//! Operating-system processes take distinct names through a `Protocol` in a mapped file.
//!
//! `mapped_file FILE ID` runs one process. With no arguments, it starts three on a temporary file.

mod shared;
#[cfg(all(test, unix))]
mod tests;

use std::env;
use std::error::Error;
use std::path::Path;
use std::process::{Command, ExitCode};

use shared::Shared;

include!("../protocols/renaming.rs");

fn main() -> ExitCode {
    let result = match &env::args().skip(1).collect::<Vec<_>>()[..] {
        [] => start_all(),
        [file, id] => take_name(file.as_ref(), id).map(|name| println!("process {id} is {name}")),
        _ => Err("expected `FILE ID`, or no arguments".into()),
    };
    result.inspect_err(|error| eprintln!("error: {error}")).map_or(ExitCode::FAILURE, |()| 0.into())
}

fn take_name(file: &Path, id: &str) -> Result<u8, Box<dyn Error>> {
    let id = id.parse().map_err(|_| format!("`{id}` is not an id: write 0, 1 or 2"))?;
    Ok(Shared::open(file)?.protocol().run(id)?)
}

fn start_all() -> Result<(), Box<dyn Error>> {
    let folder = tempfile::tempdir()?;
    let (program, file) = (env::current_exe()?, folder.path().join("names"));
    let start = |id: usize| Command::new(&program).arg(&file).arg(id.to_string()).spawn();
    let children: Vec<_> = (0..renaming::PROCESSES).map(start).collect();
    let mut succeeded = true;
    for child in children {
        succeeded &= child?.wait()?.success();
    }
    if succeeded { Ok(()) } else { Err("a process failed".into()) }
}
