//! Which runs are tried: all of the smaller cases while the work lasts, and then a sample.
//!
//! Work is counted and not timed, so a protocol gets the same runs on every machine.

use crate::explore::{Broken, Choice, Dice, End, Explorer, Machine, Refusal};
use crate::judge::Judge;
use crate::rows::Rows;
use crate::{Ids, MOST, Row, Verified};

/// The work on the machine for trying every run, and then for the sample.
const EXHAUSTIVE_WORK: usize = 16_000_000;
const SAMPLE_WORK: usize = 10_000_000;

/// The work on the definition after which each of those two takes up no further case.
const MEANING_WORK: usize = 16_000_000;

/// The most cases among which the sample is shared out.
const SAMPLED_CASES: usize = 500;

/// The search of one machine.
pub(crate) struct Search<'a> {
    pub machine: Machine<'a>,
    pub explorer: Explorer<'a>,
    pub judge: Judge<'a>,
    pub verified: Verified,
}

impl Search<'_> {
    /// Searches a machine with `inputs` distinct inputs.
    #[inline]
    pub fn run(&mut self, inputs: usize) -> Result<(), Broken> {
        let cases = self.cases(inputs);
        self.refusals(&cases, inputs)?;
        self.verified.cases = cases.list().len();
        // The smallest go first, so that a mismatch has few participants.
        let mut left = cases.list().to_vec();
        while let Some(&case) = left.last() {
            if self.meaning_work() > MEANING_WORK || !self.exhaust(case)? {
                break;
            }
            left.pop();
        }
        let (dice, shares) = (&mut Dice(1), left.len().min(SAMPLED_CASES));
        let limit = self.meaning_work() + MEANING_WORK;
        // One long run can take much more than its share.
        let most = self.explorer.histories.work + 2 * SAMPLE_WORK;
        while self.verified.sampled.0 < shares
            && self.meaning_work() < limit
            && self.explorer.histories.work < most
        {
            // The first has all processes in it, and is sure of a share.
            let at = if self.verified.sampled.0 == 0 { 0 } else { dice.below(left.len()) };
            self.sample(left.swap_remove(at), SAMPLE_WORK / shares, dice)?;
        }
        self.verified.is_cost_reached = self.explorer.histories.worst == self.machine.cost;
        Ok(())
    }

    /// Each set of participants with inputs that `admits` allows them, the largest first.
    #[inline]
    fn cases(&mut self, inputs: usize) -> Rows {
        let (mut cases, mut numbers) = (Rows::default(), [0; MOST]);
        let numbers = &mut numbers[..self.machine.cost.len()];
        loop {
            let mut row = Row::default();
            for (id, &number) in numbers.iter().enumerate() {
                row = row.with(id, number);
            }
            self.judge.inputs = row;
            if self.judge.functions.admits(row) {
                cases.add(row);
            }
            let Some(id) = numbers.iter().position(|number| number + 1 < inputs) else { break };
            numbers[..id].fill(0);
            numbers[id] += 1;
        }
        let mut done = 0;
        while let Some(&case) = cases.list().get(done) {
            let ids = case.ids();
            for id in ids {
                if ids.size() > 1 {
                    cases.add(case.face(ids.but(Ids::only(id))));
                }
            }
            done += 1;
        }
        cases
    }

    /// Checks that a process is refused each input that `admits` never gives it.
    #[inline]
    fn refusals(&mut self, cases: &Rows, inputs: usize) -> Result<(), Broken> {
        for id in 0..self.machine.cost.len() {
            for input in 0..inputs {
                self.judge.inputs = Row::default().with(id, input);
                if !cases.has(self.judge.inputs)
                    && self.machine.run_on.run_on(id, input, &mut |_| None)
                        != Err(Refusal::UnknownInput)
                {
                    return Err(format!(
                        "process {id} takes an input that `admits` never gives it"
                    ));
                }
            }
        }
        Ok(())
    }

    /// Tries every run of `case`, and tells whether the work lasted.
    #[inline]
    fn exhaust(&mut self, case: Row) -> Result<bool, Broken> {
        self.judge.turn_to(case)?;
        let found = &mut |end: End| self.judge.judge(end.outputs);
        let Some(runs) = self.explorer.every_trace(case, EXHAUSTIVE_WORK, found)? else {
            return Ok(false);
        };
        self.verified.exhausted.0 += 1;
        self.verified.exhausted.1 += runs;
        self.count_outcomes();
        Ok(true)
    }

    /// Tries runs of `case` for about `work`.
    #[inline]
    fn sample(&mut self, case: Row, work: usize, dice: &mut Dice) -> Result<(), Broken> {
        self.judge.turn_to(case)?;
        let limit = self.explorer.histories.work + work;
        // Each process has its own chance in eight to be ahead of the others, which changes now
        // and then.
        let mut chances = [0; MOST];
        while self.explorer.histories.work < limit {
            let end = self.explorer.one_trace(case, &mut |id, choice| {
                if dice.below(6) == 0 {
                    chances[id] = [0, 0, 1, 2, 4, 8][dice.below(6)];
                }
                match choice {
                    Choice::Miss(_) => dice.below(8) < chances[id],
                    Choice::Lose(_) | Choice::Fork => dice.below(2) == 0,
                    Choice::Stop => dice.below(16) == 0,
                }
            })?;
            if let Some(end) = end {
                self.verified.sampled.1 += 1;
                self.judge.judge(end.outputs)?;
            }
        }
        self.verified.sampled.0 += 1;
        self.count_outcomes();
        Ok(())
    }

    #[inline]
    fn count_outcomes(&mut self) {
        self.verified.outcomes += self.judge.passed.list().len();
        self.verified.uncompared += usize::from(self.judge.cannot_compare());
    }

    #[inline]
    fn meaning_work(&self) -> usize {
        self.judge.meaning.as_ref().map_or(0, |it| it.work)
    }
}
