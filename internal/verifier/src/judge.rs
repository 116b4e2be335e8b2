//! Whether an outcome of the machine is one that the module allows.

use std::collections::BTreeMap;

use crate::Functions;
use crate::Row;
use crate::explore::Broken;
use crate::meaning::Meaning;
use crate::rows::Rows;

/// Judges the outcomes of one choice of participants and inputs after another.
pub(crate) struct Judge<'a> {
    pub functions: &'a dyn Functions,
    /// The definition, if the map is written.
    pub meaning: Option<Meaning<'a>>,
    /// If it is found, how many distinct `OUTPUTS` there are.
    pub listed: usize,
    /// The fewest participants that can return.
    pub quorum: usize,
    /// Under `symmetric`: by inputs in order of id, the first participants and their outcomes.
    pub by_rank: Option<BTreeMap<Row, (Row, Rows)>>,
    /// The inputs and outputs in hand, for the report if something fails.
    pub inputs: Row,
    pub outputs: Row,
    /// What the definition gives for those inputs, if that is known.
    pub allowed: Option<Rows>,
    /// The outcomes that have passed for them.
    pub passed: Rows,
    /// Whether a `task` has answered.
    pub has_task: bool,
}

impl Judge<'_> {
    /// Turns to the participants that have `inputs`.
    #[inline]
    pub fn turn_to(&mut self, inputs: Row) -> Result<(), Broken> {
        (self.inputs, self.passed) = (inputs, Rows::default());
        self.allowed = match &mut self.meaning {
            Some(_) if inputs.ids().size() < self.quorum => Some(Rows::default()),
            Some(meaning) => meaning.outcomes(inputs),
            None => None,
        };
        self.judge_symmetry()
    }

    /// Whether the definition was too large for the outcomes in hand to be compared with its own.
    #[inline]
    pub fn cannot_compare(&self) -> bool {
        self.meaning.is_some() && self.allowed.is_none()
    }

    #[inline]
    pub fn judge(&mut self, outputs: Row) -> Result<(), Broken> {
        let has_quorum = self.inputs.ids().size() >= self.quorum;
        if self.passed.has(outputs) || !has_quorum && outputs == Row::default() {
            return Ok(());
        }
        self.outputs = outputs;
        if !has_quorum {
            return Err(format!("a process returns before {} take part", self.quorum));
        }
        if outputs.ids() != self.inputs.ids() {
            return Err("a process waits for ever, in a protocol of no rounds".into());
        }
        if self.meaning.is_none() && outputs.entries().any(|(_, output)| output >= self.listed) {
            return Err("the machine returns an output that is not in `OUTPUTS`".into());
        }
        let verdict = self.functions.task(self.inputs, outputs);
        self.has_task = verdict.is_some();
        if verdict == Some(false) {
            return Err("`task` rejects an outcome of the machine".into());
        }
        if self.allowed.as_ref().is_some_and(|allowed| !allowed.has(outputs)) {
            return Err("the machine has an outcome that `decide` gives under no schedule".into());
        }
        self.passed.add(outputs);
        self.outputs = Row::default();
        Ok(())
    }

    /// Participants that differ only in their ids, and not in their order, have the same outcomes.
    #[inline]
    fn judge_symmetry(&mut self) -> Result<(), Broken> {
        let (Some(by_rank), Some(allowed)) = (&mut self.by_rank, &self.allowed) else {
            return Ok(());
        };
        let mut ranked = Rows::default();
        for outputs in allowed.list() {
            ranked.add(outputs.ranked());
        }
        let Some((others, theirs)) = by_rank.get(&self.inputs.ranked()) else {
            by_rank.insert(self.inputs.ranked(), (self.inputs, ranked));
            return Ok(());
        };
        let mut is_same = ranked.list().len() == theirs.list().len();
        for &outputs in ranked.list() {
            is_same &= theirs.has(outputs);
        }
        let others: Vec<_> = others.ids().collect();
        match is_same {
            true => Ok(()),
            false => Err(format!("the map is not `symmetric`: {others:?} have other outcomes")),
        }
    }
}
