//! Narrows an impossible task down to the inputs that make it so.

use super::encode::{Encoding, Scenario};
use crate::budget::{Budget, Halt};
use crate::collect::CollectVec;
use crate::dense::{Config, InputId, ProcessSet};
use crate::explore::Model;

/// Where a task is already impossible.
#[derive(Debug)]
pub struct Witness {
    /// A smallest set of participants for which no map exists.
    pub participants: ProcessSet,
    /// Inputs of theirs that no one map serves. None can be left out, unless the budget ran out.
    pub inputs: Vec<Config<InputId>>,
}

/// A witness from `scenarios`: those of one set of participants and its subsets, smallest first,
/// which together have no map.
pub(super) fn smallest(
    model: &Model,
    outputs: usize,
    scenarios: &[&Scenario],
    budget: &mut Budget,
) -> Witness {
    let participants = scenarios[scenarios.len() - 1].inputs.processes();
    let all = scenarios.iter().map(|scenario| scenario.inputs);
    let mut inputs = all.filter(|inputs| inputs.processes() == participants).collect_vec();
    let impossible = &mut |kept: &[Config<InputId>]| {
        budget.spend(kept.len() * scenarios.len())?;
        let is_face = |face: Config<_>| kept.iter().any(|all| all.only(face.processes()) == face);
        let scenarios = scenarios.iter().copied().filter(|s| is_face(s.inputs)).collect_vec();
        Ok(!Encoding::new(model, outputs, &scenarios, budget)?.solver.solve(budget)?)
    };
    // Wherever the budget runs out, the inputs in hand are a true witness.
    let _spent = narrow(&mut inputs, impossible);
    Witness { participants, inputs }
}

type Test<'a> = dyn FnMut(&[Config<InputId>]) -> Result<bool, Halt> + 'a;

/// Leaves out all that it can of `inputs`, keeping them `impossible`.
fn narrow(inputs: &mut Vec<Config<InputId>>, impossible: &mut Test<'_>) -> Result<(), Halt> {
    if inputs.len() == 1 {
        return Ok(());
    }
    for single in inputs.clone() {
        if impossible(&[single])? {
            *inputs = vec![single];
            return Ok(());
        }
    }
    for position in (0..inputs.len()).rev() {
        let mut fewer = inputs.clone();
        fewer.remove(position);
        if impossible(&fewer)? {
            *inputs = fewer;
        }
    }
    Ok(())
}
