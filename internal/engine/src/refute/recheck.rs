//! Checks a proof against the task, sharing nothing with the code that found it.

use super::proof::{Counts, Equation, Piece, Pieces, Proof, Split};
use crate::budget::{Budget, Halt};
use crate::dense::{Config, ConfigSet, Index, InputId, OutputId, ProcessSet};
use crate::explore::combinations;
use crate::iterators::CollectVec;
use crate::oracle::Oracle;
use crate::synthesize::Goal;

/// Whether `proof` shows that no map meets `goal` on the `admitted` faces.
pub fn is_valid(
    proof: &Proof,
    admitted: &[Config<InputId>],
    goal: &Goal,
    oracle: &mut dyn Oracle,
    budget: &mut Budget,
) -> Result<bool, Halt> {
    let admitted = admitted.iter().copied().collect();
    let mut judge = Judge { admitted, outputs: goal.legal.outputs, oracle, budget };
    match proof {
        Proof::Pieces(pieces) => judge.pieces(pieces),
        Proof::Counts(counts) => Ok((goal.symmetric || !counts.symmetric) && judge.counts(counts)?),
    }
}

struct Judge<'a> {
    admitted: ConfigSet<InputId>,
    outputs: usize,
    oracle: &'a mut dyn Oracle,
    budget: &'a mut Budget,
}

impl Judge<'_> {
    fn pieces(&mut self, Pieces { faces, clashes }: &Pieces) -> Result<bool, Halt> {
        let (mut valid, mut open) = (true, Vec::new());
        for (face, split) in faces.iter().enumerate() {
            valid &= self.is_split(split)?;
            open.push((0..split.pieces.len()).map(|index| Piece { face, index }).collect_vec());
        }
        for [large, small] in clashes {
            let (outer, inner) = (&faces[large.face], &faces[small.face]);
            let (these, those) = (&outer.pieces[large.index], &inner.pieces[small.index]);
            self.budget.spend(2 * (these.len() + those.len()))?;
            let (fewer, those) = (inner.inputs.processes(), ConfigSet::from_iter(those.clone()));
            valid &= outer.inputs.only(fewer) == inner.inputs
                && these.iter().all(|outcome| those.position(outcome.only(fewer)).is_none());
        }
        Ok(valid && !self.can_choose(open, clashes)?)
    }

    /// Whether each legal outcome is in a piece, and no step of one process leaves a piece.
    fn is_split(&mut self, Split { inputs, pieces }: &Split) -> Result<bool, Halt> {
        let (processes, mut valid) =
            (inputs.processes(), self.admitted.position(*inputs).is_some());
        let (mut listed, mut earlier_sides) = (ConfigSet::default(), ConfigSet::default());
        for piece in pieces {
            let earlier = earlier_sides.len();
            for &outcome in piece {
                valid &= listed.add(outcome);
                for process in processes.retain(|_| processes.len() > 1) {
                    valid &=
                        earlier_sides.insert(outcome.except(ProcessSet::of(process))) >= earlier;
                }
            }
        }
        for outcome in combinations(processes, self.outputs, self.budget)? {
            let is_listed = listed.position(outcome).is_some();
            valid &= is_listed || !self.oracle.task(*inputs, outcome, self.budget)?;
        }
        Ok(valid)
    }

    /// Whether one of each list of `open` pieces can be chosen, with no two that clash.
    fn can_choose(&mut self, open: Vec<Vec<Piece>>, clashes: &[[Piece; 2]]) -> Result<bool, Halt> {
        let mut tries = vec![open];
        while let Some(mut open) = tries.pop() {
            let Some(fewest) = (0..open.len()).min_by_key(|&at| open[at].len()) else {
                return Ok(true);
            };
            for piece in open.swap_remove(fewest) {
                let mut rest = open.clone();
                let rival =
                    |&[a, b]: &[Piece; 2]| (a == piece).then_some(b).or((b == piece).then_some(a));
                let rivals = clashes.iter().filter_map(rival).collect_vec();
                self.budget.spend(clashes.len())?;
                for pieces in &mut rest {
                    self.budget.spend(4 + pieces.len() * (1 + rivals.len() / 4))?;
                    pieces.retain(|other| !rivals.contains(other));
                }
                tries.push(rest);
            }
        }
        Ok(false)
    }

    fn counts(&mut self, Counts { prime, symmetric, equations }: &Counts) -> Result<bool, Halt> {
        // The weight of each count on the left, less that on the right: by face, and by outcome.
        let (mut faces, mut sums) = (ConfigSet::default(), Vec::<(ConfigSet<_>, Vec<i64>)>::new());
        let mut add = |inputs: Config<InputId>, outcome: Config<OutputId>, weight: i64| {
            let (inputs, outcome) =
                if *symmetric { (inputs.ranked(), outcome.ranked()) } else { (inputs, outcome) };
            let face = faces.insert(inputs);
            sums.resize_with(faces.len(), Default::default);
            let (outcomes, sums) = &mut sums[face];
            let position = outcomes.insert(outcome);
            sums.resize(outcomes.len(), 0);
            sums[position] = (sums[position] + weight).rem_euclid(i64::from(*prime));
        };
        let mut valid = *prime > 1;
        for Equation { weight, inputs, process, rest, outputs, rest_is_legal } in equations {
            let others = inputs.except(ProcessSet::of(*process));
            valid &= self.admitted.position(*inputs).is_some()
                && others != *inputs
                && others.processes() == rest.processes();
            for output in (0..self.outputs).map(OutputId::new) {
                let outcome = rest.with(*process, output);
                match outputs.contains(&output) {
                    true => add(*inputs, outcome, i64::from(*weight)),
                    false => valid &= self.never_occurs(*inputs, outcome, *symmetric)?,
                }
            }
            match rest_is_legal {
                true => add(others, *rest, -i64::from(*weight)),
                false => valid &= self.never_occurs(others, *rest, *symmetric)?,
            }
        }
        // With 1 on the left as well, nothing must remain.
        add(Config::EMPTY, Config::EMPTY, 1);
        Ok(valid && sums.iter().all(|(_, sums)| sums.iter().all(|&sum| sum == 0)))
    }

    /// Whether the task rejects `outcome` on `inputs` or, if that is `symmetric`, on a twin.
    fn never_occurs(
        &mut self,
        inputs: Config<InputId>,
        outcome: Config<OutputId>,
        symmetric: bool,
    ) -> Result<bool, Halt> {
        let own = inputs.processes();
        let mut sets = vec![own];
        if symmetric {
            self.budget.spend(1 << self.oracle.processes())?;
            sets.extend(ProcessSet::all(self.oracle.processes()).subsets_of_size(own.len()));
        }
        for set in sets {
            let (inputs, outcome) = (inputs.moved(own, set), outcome.moved(own, set));
            let is_admitted = self.admitted.position(inputs).is_some();
            if is_admitted && !self.oracle.task(inputs, outcome, self.budget)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
