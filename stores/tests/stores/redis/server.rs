//! A Redis server that lasts for one test.

use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};

use redis::{Client, FromRedisValue};
use tempfile::TempDir;

/// A server on a socket in a temporary folder, which is killed when this is dropped.
pub struct Server {
    child: Child,
    folder: TempDir,
    options: Vec<String>,
}

impl Server {
    /// Gives a server only once it says that it listens, so no other is ever spoken to.
    pub fn with(options: &[&str]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let options: Vec<_> = options.iter().map(|&option| option.into()).collect();
        Self { child: spawn(&folder, &options), folder, options }
    }

    /// Sends `SIGKILL`.
    pub fn kill(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }

    pub fn restart(&mut self) {
        self.kill();
        self.child = spawn(&self.folder, &self.options);
    }

    /// The same, with more `options` from now on.
    pub fn restart_with(&mut self, options: &[&str]) {
        self.options.extend(options.iter().map(|&option| option.into()));
        self.restart();
    }

    pub fn socket(&self) -> PathBuf {
        self.folder.path().join("socket")
    }

    pub fn url(&self) -> String {
        format!("redis+unix://{}", self.socket().display())
    }

    /// Carries out a command whose words have spaces between them.
    pub fn query<T: FromRedisValue>(&self, command: &str) -> T {
        let mut connection = Client::open(self.url()).unwrap().get_connection().unwrap();
        let words: Vec<_> = command.split_whitespace().collect();
        redis::cmd(words[0]).arg(&words[1..]).query(&mut connection).unwrap()
    }
}

fn spawn(folder: &TempDir, options: &[String]) -> Child {
    let mut child = Command::new("redis-server")
        .args(["--port", "0", "--unixsocket", "socket", "--save", ""])
        .args(options)
        .current_dir(folder)
        .stdout(Stdio::piped())
        .spawn()
        .expect("`redis-server` is installed");
    let mut log = BufReader::new(child.stdout.as_mut().unwrap()).lines().map_while(Result::ok);
    assert!(log.any(|line| line.to_lowercase().contains("ready to accept")), "it did not start");
    child
}

impl Drop for Server {
    fn drop(&mut self) {
        self.kill();
    }
}
