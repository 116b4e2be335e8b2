//! The files and processes of one run of a solver, none of which outlives `iis`.
//!
//! On Unix a shell stands guard. It leads the solver's process group, and waits on a pipe from
//! `iis`. However `iis` ends, even by `SIGKILL`, the pipe closes, and the shell removes the folder and
//! ends the group, with all that a script has started in it. On Linux, a signal that can be caught
//! also waits for that, so that nothing is left by the time that `iis` is seen to end.

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::{Child, Command};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::TempDir;

/// The guard of the one solver that may be running.
static GUARD: Mutex<Option<Child>> = Mutex::new(None);

pub struct Scratch(TempDir);

impl Scratch {
    pub fn new() -> io::Result<Self> {
        #[cfg(target_os = "linux")]
        {
            static WATCH: std::sync::Once = std::sync::Once::new();
            WATCH.call_once(|| drop(watch_signals()));
        }
        let mut current = current_guard();
        let folder = tempfile::Builder::new().prefix("iis-").tempdir()?;
        *current = guard(&folder);
        Ok(Self(folder))
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// Starts `command` under the guard.
    pub fn spawn(&self, command: &mut Command) -> io::Result<Child> {
        let _current = current_guard();
        #[cfg(unix)]
        if let Some(group) = _current.as_ref().and_then(|guard| guard.id().try_into().ok()) {
            std::os::unix::process::CommandExt::process_group(command, group);
        }
        command.spawn()
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        let mut current = current_guard();
        if let Some(mut guard) = current.take() {
            // A guard that is gone already has nothing to be told.
            let _ = guard.stdin.take().map(|mut pipe| writeln!(pipe));
            let _ = guard.wait();
        }
    }
}

fn current_guard() -> MutexGuard<'static, Option<Child>> {
    GUARD.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Lets the guard finish before a signal ends `iis`. If this fails, it finishes just after.
#[cfg(target_os = "linux")]
fn watch_signals() -> Option<std::thread::JoinHandle<()>> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};

    // A handler for a signal that is ignored would undo `nohup`.
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let ignored = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    let ignored = u128::from_str_radix(ignored.trim(), 16).ok()?;
    let fatal = [SIGHUP, SIGINT, SIGTERM].into_iter().filter(|it| ignored >> (it - 1) & 1 == 0);
    let mut signals = signal_hook::iterator::Signals::new(fatal).ok()?;
    let watch = move || {
        for signal in &mut signals {
            // This stays locked, so that the end of the solver is not reported as a crash.
            let mut current = current_guard();
            // To wait closes the pipe.
            let _ = current.as_mut().map(Child::wait);
            let _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    };
    Some(std::thread::spawn(watch))
}

/// `None` where there is no shell.
#[cfg(unix)]
fn guard(folder: &TempDir) -> Option<Child> {
    use std::os::unix::process::CommandExt;
    use std::process::Stdio;

    // A line says that the solver has ended. Without one, it gets a moment to tidy up.
    const SCRIPT: &str = r#"trap '' HUP INT TERM
        read -r line || { command -p rm -rf -- "$1"; kill -s TERM 0; command -p sleep 0.2; }
        kill -s KILL 0"#;
    let mut shell = Command::new("/bin/sh");
    shell.args(["-c", SCRIPT, "iis-guard"]).arg(folder.path()).process_group(0);
    shell.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null()).spawn().ok()
}

#[cfg(not(unix))]
fn guard(_: &TempDir) -> Option<Child> {
    None
}
