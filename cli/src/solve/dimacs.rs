//! The formats of the SAT competitions.

use std::fmt::Write;
use std::io::{self, BufRead};

use iis_protocol_compiler::synthesize::Clauses;
use iis_protocol_workbench::words::{clip, count};

/// The literals of each clause.
pub fn each(clauses: &Clauses) -> impl Iterator<Item = &[i32]> {
    clauses.literals.split_inclusive(|&literal| literal == 0).map(|it| &it[..it.len() - 1])
}

/// As in `495 variables and 1,684 clauses`.
pub fn size(clauses: &Clauses) -> String {
    format!(
        "{} and {}",
        count(clauses.variables, "variable"),
        count(each(clauses).count(), "clause")
    )
}

/// `clauses` as a solver reads them.
pub fn text(clauses: &Clauses) -> String {
    let mut text = format!("p cnf {} {}\n", clauses.variables, each(clauses).count());
    for &literal in &clauses.literals {
        let _ = write!(text, "{literal}{}", if literal == 0 { '\n' } else { ' ' });
    }
    text
}

/// What a solver has printed.
pub struct Reply {
    /// What follows the `s`.
    pub status: Option<String>,
    /// By variable, counted from 0.
    values: Vec<Option<bool>>,
    /// Whether the values have come to their closing 0.
    is_closed: bool,
    /// The first thing that is wrong with the lines.
    pub fault: Option<String>,
}

impl Reply {
    /// Reads to the end, and passes over all but the lines of `s` and `v`.
    pub fn read(output: impl BufRead, variables: usize) -> io::Result<Self> {
        let values = vec![None; variables];
        let mut reply = Self { status: None, values, is_closed: false, fault: None };
        for line in output.split(b'\n') {
            let line = line?;
            let line = String::from_utf8_lossy(&line);
            let mut words = line.split_whitespace();
            let taken = match words.next() {
                Some("s") => reply.take_status(words.collect::<Vec<_>>().join(" ")),
                Some("v") => words.map(|word| reply.take_value(word)).fold(Ok(()), Result::and),
                _ => Ok(()),
            };
            reply.fault = reply.fault.or(taken.err());
        }
        Ok(reply)
    }

    fn take_status(&mut self, status: String) -> Result<(), String> {
        match self.status.get_or_insert_with(|| status.clone()) {
            first if *first == status => Ok(()),
            first => Err(format!("it says both `{}` and `{}`", clip(first, 40), clip(&status, 40))),
        }
    }

    fn take_value(&mut self, word: &str) -> Result<(), String> {
        let unknown = || format!("`{}` is not a literal of these clauses", clip(word, 40));
        let literal: i64 = word.parse().map_err(|_| unknown())?;
        let Some(variable) = literal.unsigned_abs().checked_sub(1) else {
            self.is_closed = true;
            return Ok(());
        };
        let value = usize::try_from(variable).ok().and_then(|at| self.values.get_mut(at));
        match value.ok_or_else(unknown)?.replace(literal > 0) {
            Some(earlier) if earlier != (literal > 0) => {
                Err(format!("it gives variable {} both values", variable + 1))
            }
            _ => Ok(()),
        }
    }

    /// Whether there are any values, and whether they are all there.
    pub fn progress(&self) -> (bool, bool) {
        (self.values.iter().any(Option::is_some), self.is_closed)
    }

    /// The value of each variable, or the number of a clause that they do not satisfy. Those that
    /// no clause needs may have been left out.
    pub fn solution(&self, clauses: &Clauses) -> Result<Vec<bool>, usize> {
        let holds =
            |&literal: &i32| self.values[literal.unsigned_abs() as usize - 1] == Some(literal > 0);
        match each(clauses).position(|clause| !clause.iter().any(holds)) {
            Some(position) => Err(position + 1),
            None => Ok(self.values.iter().map(|&value| value == Some(true)).collect()),
        }
    }
}
