//! `--solver`: a SAT solver that is a program of its own.

use std::fs::File;
use std::io::{self, BufReader, Seek, Write};
use std::path::Path;
use std::process::{Command, ExitStatus, Stdio};

use iis_protocol_compiler::synthesize::Clauses;
use iis_protocol_workbench::failure::Failure;
use iis_protocol_workbench::words::clip;

use super::dimacs::{self, Reply};

/// The exit codes of the SAT competitions. A script around a solver may well give 0 in their place.
const SATISFIABLE: i32 = 10;
const UNSATISFIABLE: i32 = 20;

/// How much is repeated of what a solver that has failed wrote to standard error.
const COMPLAINT_LINES: usize = 3;

pub struct Solver {
    program: String,
    arguments: Vec<String>,
}

impl Solver {
    /// The solver for `command`: a program's path, or words as a shell would split them.
    pub fn new(command: &str) -> Result<Self, Failure> {
        let words = match Path::new(command).is_file() {
            true => Some(vec![command.into()]),
            false => shlex::split(command),
        };
        match words.as_deref() {
            Some([program, arguments @ ..]) => {
                Ok(Self { program: program.clone(), arguments: arguments.into() })
            }
            Some([]) => {
                Err(Failure::new("`--solver` is empty: name a SAT solver, such as `cadical`"))
            }
            None => Err(Failure::new("a quote in `--solver` is never closed")),
        }
    }

    pub fn name(&self) -> &str {
        &self.program
    }

    /// A solution that has been checked, `None` if the solver says that there is none, or a message.
    pub fn solve(&self, clauses: &Clauses) -> Result<Option<Vec<bool>>, String> {
        let (reply, exit, complaint) = self.run(clauses)?;
        judge(&reply, exit, clauses)
            .map_err(|why| format!("the solver `{}` {why}{complaint}", self.program))
    }

    /// What the solver prints, how it ends, and the last that it wrote to standard error.
    fn run(&self, clauses: &Clauses) -> Result<(Reply, ExitStatus, String), String> {
        let unwritable = |error| format!("cannot write a temporary file for the solver: {error}");
        let mut file = tempfile::Builder::new().suffix(".cnf").tempfile().map_err(unwritable)?;
        file.write_all(dimacs::text(clauses).as_bytes()).map_err(unwritable)?;
        let (path, mut errors) = (file.into_temp_path(), tempfile::tempfile().map_err(unwritable)?);

        let mut command = Command::new(&self.program);
        command.args(&self.arguments).arg(&path).stdin(Stdio::null()).stdout(Stdio::piped());
        command.stderr(errors.try_clone().map_err(unwritable)?);
        let mut child = command.spawn().map_err(|error| self.unstarted(&error))?;
        let stdout = child.stdout.take().expect("standard output is a pipe");
        let reply = Reply::read(BufReader::new(stdout), clauses.variables);
        let (exit, lost) = (child.wait(), |error| format!("cannot hear the solver out: {error}"));
        Ok((reply.map_err(lost)?, exit.map_err(lost)?, last_lines(&mut errors).unwrap_or_default()))
    }

    fn unstarted(&self, error: &io::Error) -> String {
        let why = match error.kind() {
            io::ErrorKind::NotFound => "it is not found".into(),
            _ => error.to_string(),
        };
        format!(
            "cannot run the solver `{}`: {why}\n\
             install it or give its path, or leave `--solver` out to use the built-in one",
            self.program
        )
    }
}

/// The answer in `reply`, or the rest of a sentence about the solver.
fn judge(reply: &Reply, exit: ExitStatus, clauses: &Clauses) -> Result<Option<Vec<bool>>, String> {
    let Some(code @ (0 | SATISFIABLE | UNSATISFIABLE)) = exit.code() else {
        return Err(format!("has crashed or failed ({exit})"));
    };
    match (reply.status.as_deref(), code, reply.progress(), &reply.fault) {
        (Some("UNKNOWN"), ..) => Err("has given up, so the question is still open".into()),
        (Some("SATISFIABLE"), _, (false, false), _) => Err("gives no assignment, or its answer is cut off: \
            it must print lines that start with `v`"
            .into()),
        (Some("SATISFIABLE"), _, (true, false), _) => {
            Err("gives an answer that is cut off: its assignment has no closing 0".into())
        }
        (.., Some(fault)) => Err(format!("gives an answer that is malformed: {fault}")),
        (Some("SATISFIABLE"), 0 | SATISFIABLE, ..) => reply.solution(clauses).map(Some).map_err(|clause| {
            format!("gives an assignment that does not satisfy the clauses: it breaks number {clause}")
        }),
        (Some("UNSATISFIABLE"), 0 | UNSATISFIABLE, ..) => Ok(None),
        (Some(status @ ("SATISFIABLE" | "UNSATISFIABLE")), ..) => {
            Err(format!("contradicts itself: it says `{status}`, and exits with {code}"))
        }
        _ => Err("gives no answer, or one that is cut off: it must print `s SATISFIABLE` or \
                  `s UNSATISFIABLE`, as in the SAT competitions"
            .into()),
    }
}

/// The end of `file`, each line after a line break.
fn last_lines(file: &mut File) -> io::Result<String> {
    file.seek(io::SeekFrom::Start(file.metadata()?.len().saturating_sub(1 << 12)))?;
    let mut bytes = Vec::new();
    io::copy(file, &mut bytes)?;
    let text = String::from_utf8_lossy(&bytes);
    let lines: Vec<_> = text.lines().filter(|line| !line.trim().is_empty()).collect();
    let last = &lines[lines.len().saturating_sub(COMPLAINT_LINES)..];
    Ok(last.iter().map(|line| format!("\nit said: {}", clip(line, 200))).collect())
}
