//! What only Redis has. Each test starts a server of its own.

mod keys;
mod losses;
mod network;
mod proxy;
mod refusals;
mod server;
#[cfg(feature = "redis-tls")]
mod tls;
mod urls;
mod waits;

use std::collections::BTreeMap;
use std::net::{Ipv4Addr, TcpListener};
use std::thread;
use std::time::{Duration, Instant};

use iis_protocol::Compiled;
use iis_protocol_stores::{Error, Redis};

pub use self::server::Server;
use crate::place::Place;

impl Place for Server {
    type Store = Redis;

    fn start() -> Self {
        Self::with(&[])
    }

    fn address(&self) -> String {
        self.url()
    }

    fn join_at<P: Compiled>(address: &str, name: &str, id: usize) -> Result<Redis, Error> {
        Redis::join::<P>(address, name, id)
    }
}

/// A port on loopback that was free just now. A server that cannot have it does not start.
fn free_port() -> String {
    TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).unwrap().local_addr().unwrap().port().to_string()
}

/// Waits until `holds`.
#[track_caller]
fn until(mut holds: impl FnMut() -> bool) {
    let start = Instant::now();
    while !holds() {
        assert!(start.elapsed() < Duration::from_secs(60), "it never came about");
        thread::sleep(Duration::from_millis(10));
    }
}

fn fields(server: &Server, key: &str) -> BTreeMap<String, String> {
    server.query(&format!("HGETALL {key}"))
}
