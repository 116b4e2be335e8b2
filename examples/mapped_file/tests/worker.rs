//! A child process, as its parent holds it.

use std::env;
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use rustix::process::{Pid, Signal, WaitOptions, kill_process, waitpid};

use super::child::Message;

/// In a child's environment, the file to map.
pub const FILE: &str = "MAPPED_FILE";

/// How long a child may be silent before it is taken to hang.
const PATIENCE: Duration = Duration::from_secs(60);

/// A child, which is killed and reaped when this is dropped.
pub struct Worker {
    child: Child,
    socket: UnixStream,
}

impl Worker {
    /// Starts this executable again, to run only `test`, with [`FILE`] set.
    pub fn start(test: &str, file: &Path) -> Self {
        let (socket, theirs) = UnixStream::pair().unwrap();
        socket.set_read_timeout(Some(PATIENCE)).unwrap();
        let child = Command::new(env::current_exe().unwrap())
            .args(["--exact", test, "--nocapture"])
            .env(FILE, file)
            .stdin(OwnedFd::from(theirs))
            .stdout(Stdio::null())
            .spawn()
            .unwrap();
        Self { child, socket }
    }

    pub fn send(&self, message: Message) {
        message.send(&self.socket).expect("the child listens");
    }

    pub fn receive(&self) -> Message {
        Message::receive(&self.socket).expect("the child answers")
    }

    /// Sends `SIGKILL`, and sees the child die of it.
    pub fn kill(&mut self) {
        kill_process(self.pid(), Signal::KILL).unwrap();
        assert_eq!(self.child.wait().unwrap().signal(), Some(Signal::KILL.as_raw()));
    }

    /// Sends `SIGSTOP`, and sees the child stop.
    pub fn stop(&self) {
        kill_process(self.pid(), Signal::STOP).unwrap();
        let (_, status) = waitpid(Some(self.pid()), WaitOptions::UNTRACED).unwrap().unwrap();
        assert!(status.stopped());
    }

    /// Sends `SIGCONT`.
    pub fn resume(&self) {
        kill_process(self.pid(), Signal::CONT).unwrap();
    }

    fn pid(&self) -> Pid {
        Pid::from_child(&self.child)
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
