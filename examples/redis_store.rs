//! Processes on several hosts take distinct names through registers on a Redis server.
//!
//! `redis_store URL KEY ID` runs one process. Those that give the same key share one instance.

use std::env;
use std::error::Error;
use std::process::ExitCode;

use iis_protocol_stores::Redis;

include!("protocols/renaming.rs");

fn main() -> ExitCode {
    let result = match &env::args().skip(1).collect::<Vec<_>>()[..] {
        [url, key, id] => take_name(url, key, id).map(|name| println!("process {id} is {name}")),
        _ => Err("expected `URL KEY ID`, where the URL is `redis://HOST:PORT`".into()),
    };
    result.inspect_err(|error| eprintln!("error: {error}")).map_or(ExitCode::FAILURE, |()| 0.into())
}

fn take_name(url: &str, key: &str, id: &str) -> Result<u8, Box<dyn Error>> {
    // It is not quoted, since it may be a misplaced URL with a password.
    let id = id.parse().map_err(|_| "the last argument is not an id: write 0, 1 or 2")?;
    let redis = Redis::join::<renaming::Protocol>(url, key, id)?;
    Ok(renaming::run_on(&redis, id)?)
}

#[test]
fn the_machine_follows_its_definition() {
    println!("{}", iis_protocol::verify::<renaming::Protocol>().unwrap());
}
