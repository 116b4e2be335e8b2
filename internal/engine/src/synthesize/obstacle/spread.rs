//! Rules outputs out, run by run, as the textbook's proofs do.
//!
//! A state cannot have an output that no legal outcome of one of its runs gives it. That spreads
//! from state to state, one step in each pass. So the first run that is left with no outcome has a
//! short way back to those where it began.

use std::collections::BTreeSet;

use super::{End, EndId, Ends};
use crate::budget::{Budget, Halt};
use crate::dense::{ByState, Config, Index, OutputId, ProcessId};

/// That a state cannot have an output: in which pass that was found, and from which end.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Ruling {
    pass: usize,
    end: EndId,
    process: ProcessId,
    output: OutputId,
}

struct Spread<'a> {
    ends: &'a Ends,
    /// By state and output.
    rulings: ByState<Vec<Option<Ruling>>>,
}

/// Ends that have no map, if this can show it.
pub(super) fn contradiction(ends: &Ends, budget: &mut Budget) -> Result<Option<Vec<EndId>>, Halt> {
    budget.spend(ends.ties.count() * ends.outputs)?;
    let mut holders = ends.ties.filled(Vec::new());
    for (position, end) in ends.all.iter().enumerate() {
        end.states.iter().for_each(|state| holders[ends.ties[state]].push(EndId(position)));
    }
    let mut spread = Spread { ends, rulings: ends.ties.filled(vec![None; ends.outputs]) };
    let mut due: BTreeSet<_> = (0..ends.all.len()).map(EndId).collect();
    for pass in 0.. {
        for id in std::mem::take(&mut due) {
            let end = &ends.all[id.0];
            budget.spend((ends.outputs + 2 * end.legal.len()) * end.states.processes().len())?;
            let open: Vec<_> =
                end.legal.iter().filter(|&&it| spread.against(end, it, pass).is_none()).collect();
            if open.is_empty() {
                return Ok(Some(spread.reasons(id, pass)));
            }
            for state @ (process, _) in end.states.iter() {
                let mut is_given = vec![false; ends.outputs];
                open.iter().for_each(|outcome| is_given[outcome.at(process).index()] = true);
                for (output, ruling) in spread.rulings[ends.ties[state]].iter_mut().enumerate() {
                    if !is_given[output] && ruling.is_none() {
                        *ruling =
                            Some(Ruling { pass, end: id, process, output: OutputId::new(output) });
                        budget.spend(holders[ends.ties[state]].len())?;
                        due.extend(&holders[ends.ties[state]]);
                    }
                }
            }
        }
        if due.is_empty() {
            break;
        }
    }
    Ok(None)
}

impl Spread<'_> {
    /// The first ruling against `outcome` of `end`, if that is from before `pass`.
    fn against(&self, end: &End, outcome: Config<OutputId>, pass: usize) -> Option<Ruling> {
        let ruling =
            |state: (_, _)| self.rulings[self.ends.ties[state]][outcome.at(state.0).index()];
        end.states.iter().filter_map(ruling).min().filter(|ruling| ruling.pass < pass)
    }

    /// The ends from which it follows that `last` has no outcome in `pass`.
    fn reasons(&self, last: EndId, pass: usize) -> Vec<EndId> {
        let end = &self.ends.all[last.0];
        let mut pending: Vec<_> =
            end.legal.iter().filter_map(|&it| self.against(end, it, pass)).collect();
        let mut used = BTreeSet::new();
        while let Some(ruling) = pending.pop() {
            if used.insert(ruling) {
                let end = &self.ends.all[ruling.end.0];
                let giving = end.legal.iter().filter(|it| it.at(ruling.process) == ruling.output);
                pending.extend(giving.filter_map(|&it| self.against(end, it, ruling.pass)));
            }
        }
        let ends: BTreeSet<_> = used.iter().map(|ruling| ruling.end).chain([last]).collect();
        ends.into_iter().collect()
    }
}
