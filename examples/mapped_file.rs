//! Operating-system processes take distinct names through a mapped file.
//!
//! `mapped_file FILE ID` runs one process. With no arguments, it starts three on a temporary file.

use std::env;
use std::error::Error;
use std::process::{Command, ExitCode};

use iis_protocol_stores::File;

include!("protocols/renaming.rs");

fn main() -> ExitCode {
    let result = match &env::args().skip(1).collect::<Vec<_>>()[..] {
        [] => start_all(),
        [path, id] => take_name(path, id).map(|name| println!("process {id} is {name}")),
        _ => Err("expected `FILE ID`, or no arguments".into()),
    };
    result.inspect_err(|error| eprintln!("error: {error}")).map_or(ExitCode::FAILURE, |()| 0.into())
}

fn take_name(path: &str, id: &str) -> Result<u8, Box<dyn Error>> {
    let id = id.parse().map_err(|_| format!("`{id}` is not an id: write 0, 1 or 2"))?;
    let file = File::join::<renaming::Protocol>(path, id)?;
    Ok(renaming::run_on(&file, id)?)
}

fn start_all() -> Result<(), Box<dyn Error>> {
    let folder = tempfile::tempdir()?;
    let (program, path) = (env::current_exe()?, folder.path().join("names"));
    let start = |id: usize| Command::new(&program).arg(&path).arg(id.to_string()).spawn();
    let children: Vec<_> = (0..renaming::PROCESSES).map(start).collect();
    let mut succeeded = true;
    for child in children {
        succeeded &= child?.wait()?.success();
    }
    if succeeded { Ok(()) } else { Err("a process failed".into()) }
}

#[test]
fn the_machine_follows_its_definition() {
    println!("{}", iis_protocol::verify::<renaming::Protocol>().unwrap());
}
