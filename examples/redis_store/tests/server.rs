//! A Redis server that lasts for one test.

use std::io::{BufRead, BufReader};
use std::net::{Ipv4Addr, TcpListener};
use std::process::{Child, Command, Stdio};

use redis::{Client, Connection};
use tempfile::TempDir;

/// A server on a free port of the loopback interface, which is killed when this is dropped.
pub struct Server {
    pub url: String,
    child: Child,
    _folder: TempDir,
}

impl Server {
    pub fn start() -> Self {
        // Another program may take the port between its choice and the server's start.
        (0..5).find_map(|_| Self::try_start()).expect("`redis-server` starts")
    }

    /// Gives a server only once it says that it holds the port, so no other is ever spoken to.
    fn try_start() -> Option<Self> {
        let address = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).unwrap().local_addr().unwrap();
        let folder = tempfile::tempdir().unwrap();
        let child = Command::new("redis-server")
            .args(["--bind", &address.ip().to_string(), "--port", &address.port().to_string()])
            .args(["--save", ""])
            .current_dir(&folder)
            .stdout(Stdio::piped())
            .spawn()
            .expect("`redis-server` is installed");
        let mut server = Self { url: format!("redis://{address}"), child, _folder: folder };
        let mut log = BufReader::new(server.child.stdout.as_mut()?).lines().map_while(Result::ok);
        log.any(|line| line.contains("Ready to accept connections")).then_some(server)
    }

    pub fn connect(&self) -> Connection {
        Client::open(&*self.url).unwrap().get_connection().unwrap()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
