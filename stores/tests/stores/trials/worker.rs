//! A child process, and the lines that pass between it and the test.

use std::io::{self, BufRead, BufReader, Write};
use std::os::fd::{AsFd, OwnedFd};
use std::os::unix::net::UnixStream;
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, Stdio};
use std::time::Duration;
use std::{env, fmt};

use nix::sys::signal::{Signal, kill};
use nix::sys::wait::{WaitPidFlag, WaitStatus, waitpid};
use nix::unistd::Pid;

/// The test through which a child is entered.
const ENTRY: &str = "trials::holds::a_live_process_holds_its_id_and_a_dead_one_does_not";

/// It is set in a child's environment.
const MARK: &str = "IIS_STORES_CHILD";

/// How long a child may be silent before it is taken to hang.
const PATIENCE: Duration = Duration::from_secs(60);

pub struct Line(BufReader<UnixStream>);

impl Line {
    /// In a child, the line to its parent.
    pub fn to_parent() -> Option<Self> {
        env::var_os(MARK)?;
        // A stopped child cannot notice that its parent has gone.
        #[cfg(target_os = "linux")]
        nix::sys::prctl::set_pdeathsig(Signal::SIGKILL).unwrap();
        Some(Self(BufReader::new(io::stdin().as_fd().try_clone_to_owned().unwrap().into())))
    }

    pub fn say(&self, text: impl fmt::Display) {
        self.0.get_ref().write_all(format!("{text}\n").as_bytes()).expect("the other listens");
    }

    /// The next line, or an empty one if the other has hung up.
    pub fn hear(&mut self) -> String {
        let mut text = String::new();
        self.0.read_line(&mut text).expect("the other answers");
        text.trim_end().into()
    }
}

/// A child, which is killed and reaped when this is dropped.
pub struct Worker {
    pub line: Line,
    child: Child,
}

impl Worker {
    pub fn start() -> Self {
        Self::with(|command| command)
    }

    pub fn with(prepare: impl FnOnce(&mut Command) -> &mut Command) -> Self {
        let (ours, theirs) = UnixStream::pair().unwrap();
        ours.set_read_timeout(Some(PATIENCE)).unwrap();
        let child = prepare(&mut Command::new(env::current_exe().unwrap()))
            .args(["--exact", ENTRY, "--nocapture"])
            .env(MARK, "")
            .stdin(OwnedFd::from(theirs))
            .stdout(Stdio::null())
            .spawn()
            .unwrap();
        Self { line: Line(BufReader::new(ours)), child }
    }

    pub fn ask(&mut self, text: impl fmt::Display) -> String {
        self.line.say(text);
        self.line.hear()
    }

    /// Lets the run that has given `answer` go on to its end.
    #[cfg(any(feature = "redis", target_os = "linux"))]
    pub fn finish(&mut self, mut answer: String) -> String {
        while answer.starts_with("at ") {
            answer = self.ask("go");
        }
        answer
    }

    /// Sends `SIGKILL`, sees the child die of it, and starts another.
    pub fn kill(&mut self) {
        self.signal(Signal::SIGKILL);
        self.dies_of(Signal::SIGKILL);
        *self = Self::start();
    }

    pub fn dies_of(&mut self, signal: Signal) {
        assert_eq!(self.child.wait().unwrap().signal(), Some(signal as i32));
    }

    /// Sends `SIGSTOP`, and sees the child stop.
    pub fn stop(&self) {
        self.signal(Signal::SIGSTOP);
        let status = waitpid(self.pid(), Some(WaitPidFlag::WUNTRACED));
        assert!(matches!(status, Ok(WaitStatus::Stopped(..))));
    }

    /// Returns when every thread of the child sleeps in a system call.
    #[cfg(all(feature = "redis", target_os = "linux"))]
    pub fn wait_until_blocked(&self) {
        use std::fs::{DirEntry, read_dir, read_to_string};

        let sleeps =
            |task: DirEntry| read_to_string(task.path().join("stat")).unwrap().contains(") S ");
        while !read_dir(format!("/proc/{}/task", self.pid())).unwrap().flatten().all(sleeps) {
            std::thread::yield_now();
        }
    }

    pub fn signal(&self, signal: Signal) {
        kill(self.pid(), signal).unwrap();
    }

    fn pid(&self) -> Pid {
        Pid::from_raw(self.child.id() as i32)
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
