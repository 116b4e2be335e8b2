//! Source files to run the command on, and what comes of it.

use std::fs;
use std::io::{Seek, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use tempfile::TempDir;

pub const IIS: &str = env!("CARGO_BIN_EXE_iis");

/// Consensus by taking the least input seen, which does not work.
pub const CONSENSUS: &str = "
#[iis_protocol(processes = 3, rounds = 1)]
mod consensus {
    use iis_protocol::View;
    const INPUTS: [char; 2] = ['<', '&'];
    fn start(_id: usize, input: char) -> char { input }
    fn update(_id: usize, _round: usize, view: View<char>) -> char { view.values().min().unwrap() }
    fn decide(least: char) -> char { least }
    fn task(inputs: View<char>, outputs: View<char>) -> bool {
        outputs.values().min() == outputs.values().max() && !inputs.is_empty()
    }
}
";

/// A module `name` under `attribute`, in which a process returns how many it saw, and `rest`.
pub fn counting(attribute: &str, name: &str, rest: &str) -> String {
    let decide = "fn decide(w: Vertex) -> usize { w.view().len() }";
    format!("#[{attribute}] mod {name} {{ use iis_protocol::{{Vertex, View}}; {decide} {rest} }}\n")
}

/// The attribute of a small protocol.
pub const SMALL: &str = "iis_protocol(processes = 2, rounds = 1)";

pub fn workspace() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// A folder of its own, with the file `lib.rs` in it.
pub struct Sample(TempDir);

impl Sample {
    pub fn new(content: impl AsRef<[u8]>) -> Self {
        let sample = Self(TempDir::new().unwrap());
        fs::write(sample.path("lib.rs"), content).unwrap();
        sample
    }

    pub fn example(name: &str) -> Self {
        Self::new(fs::read(workspace().join(format!("examples/protocols/{name}.rs"))).unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// `program`, to be run in the folder and without colour.
    pub fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(&self.0).env_remove("CLICOLOR_FORCE");
        command
    }

    /// Runs `iis SUBCOMMAND lib.rs OPTIONS`.
    pub fn iis(&self, subcommand: &str, options: &[&str]) -> Outcome {
        self.piped("", subcommand, options)
    }

    /// The same, with `input` on standard input.
    pub fn piped(&self, input: &str, subcommand: &str, options: &[&str]) -> Outcome {
        let mut stdin = tempfile::tempfile().unwrap();
        stdin.write_all(input.as_bytes()).and_then(|()| stdin.rewind()).unwrap();
        self.command(IIS).args([subcommand, "lib.rs"]).args(options).stdin(stdin).output().into()
    }
}

#[derive(Debug, PartialEq)]
pub struct Outcome {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl From<std::io::Result<Output>> for Outcome {
    fn from(output: std::io::Result<Output>) -> Self {
        let Output { status, stdout, stderr } = output.unwrap();
        let [stdout, stderr] = [stdout, stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self { code: status.code(), stdout, stderr }
    }
}

impl Outcome {
    /// What a run that succeeded has printed.
    #[track_caller]
    pub fn success(self) -> String {
        assert_eq!(self.code, Some(0), "{}", self.stderr);
        self.stdout
    }

    #[track_caller]
    pub fn fails(&self, code: i32, message: &str) {
        assert!(self.stderr.contains(message), "no `{message}` in:\n{}", self.stderr);
        assert_eq!(self.code, Some(code), "{}", self.stderr);
    }

    #[track_caller]
    pub fn json(&self, code: i32) -> serde_json::Value {
        assert_eq!(self.code, Some(code), "{self:?}");
        serde_json::from_str(&self.stdout).unwrap()
    }
}
