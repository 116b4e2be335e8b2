//! Leaves out each run that is not needed, by asking the solver.

use super::{EndId, Ends};
use crate::budget::{Budget, Halt};
use crate::synthesize::solver::Solver;

/// Some of `chosen` that have no map, and whether each of them is known to be needed. It is `None`
/// if `chosen` have a map.
pub(super) fn subset(
    ends: &Ends,
    chosen: Vec<EndId>,
    budget: &mut Budget,
) -> Result<Option<(Vec<EndId>, bool)>, Halt> {
    let Some(mut untried) = Trial::new(ends, &chosen, budget)?.core(&chosen, budget)? else {
        return Ok(None);
    };
    let mut needed = Vec::new();
    // Wherever the budget runs out, the ends in hand have no map.
    let is_minimal = narrow(ends, &mut needed, &mut untried, budget).is_ok();
    needed.append(&mut untried);
    needed.sort();
    Ok(Some((needed, is_minimal)))
}

/// Moves each of `untried` to `needed`, or drops it.
fn narrow(
    ends: &Ends,
    needed: &mut Vec<EndId>,
    untried: &mut Vec<EndId>,
    budget: &mut Budget,
) -> Result<(), Halt> {
    let mut trial = Trial::new(ends, untried, budget)?;
    while let Some((&last, rest)) = untried.split_last() {
        match trial.core(rest, budget)? {
            Some(core) => *untried = core,
            None => {
                trial.keep(last, budget)?;
                needed.extend(untried.pop());
            }
        }
    }
    Ok(())
}

/// The clauses of some ends, those of each behind a switch.
struct Trial {
    solver: Solver,
    switches: Vec<Option<batsat::Lit>>,
}

impl Trial {
    fn new(ends: &Ends, chosen: &[EndId], budget: &mut Budget) -> Result<Self, Halt> {
        let (mut solver, mut switches) = (Solver::new(), vec![None; ends.all.len()]);
        let mut choices = ends.ties.filled(None);
        for id in chosen {
            let end = &ends.all[id.0];
            for state in end.states.iter().map(|state| ends.ties[state]) {
                if choices[state].is_none() {
                    let choice = *choices[state].insert(solver.choice(ends.outputs, budget)?);
                    solver.require(choice.literals(), budget)?;
                }
            }
            let switch = *switches[id.0].insert(solver.variable(budget)?);
            for illegal in end.forbidden.iter().flat_map(|(_, faces)| faces) {
                let differs = illegal.iter().filter_map(|(process, output)| {
                    Some(!choices[ends.ties[(process, end.states.at(process))]]?.is(output))
                });
                solver.require(differs.chain([!switch]), budget)?;
            }
        }
        Ok(Self { solver, switches })
    }

    /// Makes `end` count from now on.
    fn keep(&mut self, end: EndId, budget: &mut Budget) -> Result<(), Halt> {
        self.solver.require(self.switches[end.0], budget)
    }

    /// Some of `chosen` that have no map together with those kept, unless all of them have one.
    fn core(&mut self, chosen: &[EndId], budget: &mut Budget) -> Result<Option<Vec<EndId>>, Halt> {
        let assumed: Vec<_> = chosen.iter().filter_map(|id| self.switches[id.0]).collect();
        if self.solver.solve_assuming(&assumed, budget)? {
            return Ok(None);
        }
        let used = chosen.iter().zip(assumed).filter(|&(_, switch)| self.solver.rested_on(switch));
        Ok(Some(used.map(|(&id, _)| id).collect()))
    }
}
