//! Which runs are tried: all of the smaller cases while the work lasts, and then a sample.
//! The sample has every set of participants in it, however much work that is.
//!
//! Work is counted and not timed, so a protocol gets the same runs on every machine.

use crate::cases::{admission, admitted};
use crate::explore::{Broken, Choice, Dice, End, Explorer, Machine, Refusal};
use crate::judge::Judge;
use crate::meaning::Meaning;
use crate::report::Medium;
use crate::rows::Rows;
use crate::{Ids, MOST, Module, Row, Verified};

/// The work on the machine for trying every run, and then for the sample.
const EXHAUSTIVE_WORK: usize = 16_000_000;
const SAMPLE_WORK: usize = 10_000_000;

/// The work on the definition after which each of those two takes up no further case.
const MEANING_WORK: usize = 16_000_000;

/// The most cases among which the sample is shared out.
const SAMPLED_CASES: usize = 500;

/// The most runs of a case that are begun for the sake of one that ends.
const MOST_TRIES: usize = 100;

/// The search of one machine.
pub(crate) struct Search<'a> {
    pub machine: Machine<'a>,
    pub explorer: Explorer<'a>,
    pub judge: Judge<'a>,
    pub verified: Verified,
}

impl Search<'_> {
    /// Searches the machine of `module`.
    #[inline]
    pub fn run(&mut self, module: &Module<'_>) -> Result<(), Broken> {
        let cases = self.cases(module);
        // No value of a generic definition is unknown, whatever `admits` says of a few symbols.
        if self.machine.slots == 0 {
            self.refusals(&cases, module.inputs.count())?;
        }
        self.verified.cases = cases.list().len();
        // The smallest go first, so that a mismatch has few participants.
        let mut left = cases.list().to_vec();
        while let Some(&case) = left.last() {
            if self.meaning_work() > MEANING_WORK || !self.exhaust(case)? {
                break;
            }
            left.pop();
        }
        if !left.is_empty() {
            self.sample_among(left)?;
        }
        let is_cost_reached = self.explorer.histories.worst == self.machine.cost;
        self.verified.medium = Medium::Registers { is_cost_reached };
        self.verified.has_task = self.judge.has_task;
        Ok(())
    }

    /// Samples a case of each set of participants among `left`, and more while the work lasts.
    #[inline]
    fn sample_among(&mut self, mut left: Vec<Row>) -> Result<(), Broken> {
        let (dice, shares) = (&mut Dice(1), left.len().min(SAMPLED_CASES));
        let (share, meaning_before) = (SAMPLE_WORK / shares, self.meaning_work());
        // One long run can take much more than its share.
        let most = self.explorer.histories.work + 2 * SAMPLE_WORK;
        for case in take_one_of_each_set(&mut left, dice) {
            // Once the work is spent, the other sets get one run each, with few restarts.
            if self.explorer.histories.work > most {
                self.explorer.histories.most_calls = 2;
            }
            if let Some(meaning) = &mut self.judge.meaning {
                let rest =
                    (meaning_before + 2 * Meaning::MOST_WORK).saturating_sub(meaning.states.work);
                meaning.allowance = rest.clamp(MEANING_WORK >> MOST, Meaning::MOST_WORK);
            }
            self.verified.unreached += usize::from(!self.sample(case, share, dice)?);
        }
        while self.verified.sampled.0 < shares
            && self.meaning_work() < meaning_before + MEANING_WORK
            && self.explorer.histories.work < most
        {
            self.sample(left.swap_remove(dice.below(left.len())), share, dice)?;
        }
        Ok(())
    }

    /// Each set of participants with inputs that `admits` allows them, the largest first.
    #[inline]
    fn cases(&mut self, module: &Module<'_>) -> Rows {
        let mut cases = admitted(module, &mut self.judge.inputs);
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

    /// Checks that a process is refused just the inputs that `admits` never gives it.
    #[inline]
    fn refusals(&mut self, cases: &Rows, inputs: usize) -> Result<(), Broken> {
        for id in 0..self.machine.cost.len() {
            for input in 0..inputs {
                self.judge.inputs = Row::default().with(id, input);
                let result = self.machine.run_on.run_on(id, input, &mut |_| None);
                let is_taken = result != Err(Refusal::UnknownInput);
                admission(id, cases.has(self.judge.inputs), is_taken)?;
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

    /// Tries runs of `case` for about `work`, and tells whether any came to an end.
    #[inline]
    fn sample(&mut self, case: Row, work: usize, dice: &mut Dice) -> Result<bool, Broken> {
        self.judge.turn_to(case)?;
        let limit = self.explorer.histories.work + work;
        // Each process has its own chance in eight to be ahead of the others, which changes now
        // and then.
        let mut chances = [0; MOST];
        let (mut has_ended, mut tries) = (false, 0);
        while self.explorer.histories.work < limit || !has_ended && tries < MOST_TRIES {
            tries += 1;
            let end = self.explorer.one_trace(case, &mut |id, choice| {
                if dice.below(6) == 0 {
                    chances[id] = [0, 0, 1, 2, 4, 8][dice.below(6)];
                }
                match choice {
                    Choice::Miss(_) => dice.below(8) < chances[id],
                    Choice::Lose(_) | Choice::Fork => dice.below(2) == 0,
                    // A run in which a process stops has no outcome to judge.
                    Choice::Stop => has_ended && dice.below(16) == 0,
                }
            })?;
            if let Some(end) = end {
                has_ended = true;
                self.verified.sampled.1 += 1;
                self.judge.judge(end.outputs)?;
            }
        }
        self.verified.sampled.0 += 1;
        self.count_outcomes();
        Ok(has_ended)
    }

    #[inline]
    fn count_outcomes(&mut self) {
        self.verified.outcomes += self.judge.passed.list().len();
        self.verified.uncompared += usize::from(self.judge.cannot_compare());
    }

    #[inline]
    fn meaning_work(&self) -> usize {
        self.judge.meaning.as_ref().map_or(0, |it| it.states.work)
    }
}

/// Takes one case of each set of participants out of `cases`, the largest sets first.
#[inline]
fn take_one_of_each_set(cases: &mut Vec<Row>, dice: &mut Dice) -> Vec<Row> {
    let mut by_set = vec![Vec::new(); 1 << MOST];
    for case in cases.drain(..) {
        by_set[case.ids().index()].push(case);
    }
    let mut taken = Vec::new();
    for mut of_set in by_set.into_iter().filter(|of_set| !of_set.is_empty()) {
        taken.push(of_set.swap_remove(dice.below(of_set.len())));
        cases.append(&mut of_set);
    }
    taken.sort_by_key(|case| MOST - case.ids().size());
    taken
}
