//! What only Redis has. Each test starts a server of its own.

mod keys;
mod losses;
mod network;
mod proxy;
mod server;

use std::collections::BTreeMap;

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

fn fields(server: &Server, key: &str) -> BTreeMap<String, String> {
    server.query(&format!("HGETALL {key}"))
}
