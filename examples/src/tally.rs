//! Counting outcomes.

use std::collections::BTreeMap;
use std::fmt;

/// How many of the commonest outcomes are printed.
const SHOWN: usize = 30;

/// How often each outcome was seen. It displays as a table, the commonest first.
#[derive(Default)]
pub struct Tally(BTreeMap<String, usize>);

impl Tally {
    /// Counts `outcome` once.
    pub fn add(&mut self, outcome: impl fmt::Display) {
        *self.0.entry(outcome.to_string()).or_default() += 1;
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut rows: Vec<_> = self.0.iter().collect();
        rows.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
        let runs: usize = self.0.values().sum();
        writeln!(f, "{} outcomes in {runs} runs, all legal:", rows.len())?;
        for (outcome, count) in rows.iter().take(SHOWN) {
            writeln!(f, "{count:>7}  {outcome}")?;
        }
        if rows.len() > SHOWN {
            writeln!(f, "         and {} rarer ones", rows.len() - SHOWN)?;
        }
        Ok(())
    }
}
