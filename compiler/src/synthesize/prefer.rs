//! Of the maps that solve a task, prefers one whose processes decide early.
//!
//! A variable says that all that can follow from a state at a level gives one output. The wishes
//! are then tried one at a time, earlier rounds and smaller views first, and each that can be met
//! is kept. This is greedy and its effort is bounded: the map is cheap, not always the cheapest.

use super::encode::Encoding;
use super::solver::{Choice, Solver};
use crate::budget::{Budget, Halt};
use crate::check::DecisionMap;
use crate::dense::{ByState, Level, ProcessId, StateId};
use crate::explore::Model;
use crate::optimize::Decisions;

/// The conflicts after which one wish is given up.
const CONFLICTS: u64 = 300;

/// That a state, after `finished` rounds, decides on reaching `level`.
#[derive(Clone, Copy)]
struct Wish {
    finished: usize,
    state: (ProcessId, StateId),
    level: Level,
}

/// For the states after each number of rounds, the variables of each level from 1 up.
type Outlooks = Vec<ByState<Vec<Choice>>>;

/// A cheap map, given an `encoding` that has just been solved.
pub(super) fn cheap_map(model: &Model, mut encoding: Encoding, budget: &mut Budget) -> DecisionMap {
    let mut map = encoding.map();
    // The other half is for checking and optimising the map. Running out here only ends the wishes.
    let _spent = budget.at_most(budget.left() / 2, |budget| {
        let outlooks = outlooks(model, &mut encoding, budget)?;
        grant(model, &outlooks, &mut encoding, &mut map, budget)
    });
    map
}

/// Changes `map` to meet each wish that agrees with those before it.
fn grant(
    model: &Model,
    outlooks: &Outlooks,
    encoding: &mut Encoding,
    map: &mut DecisionMap,
    budget: &mut Budget,
) -> Result<(), Halt> {
    let mut met = Decisions::early(model, map, budget)?;
    let mut refused: Vec<_> = model.states.iter().map(|states| states.filled(false)).collect();
    for Wish { finished, state, level } in wishes(model) {
        // What cannot decide at one level cannot at a higher one.
        if refused[finished][state] {
            continue;
        }
        let solver = &mut encoding.solver;
        let wish = solver.variable(budget)?;
        let outputs = outlooks[finished][state][level.0 - 1].literals();
        solver.require(outputs.chain([!wish]), budget)?;
        let mut granted = met.states[finished][state].is_some_and(|early| level <= early.level);
        if !granted && solver.attempt(&[wish], CONFLICTS, budget)? == Some(true) {
            granted = true;
            *map = encoding.map();
            met = Decisions::early(model, map, budget)?;
        }
        refused[finished][state] = !granted;
        encoding.solver.require([if granted { wish } else { !wish }], budget)?;
    }
    Ok(())
}

/// Every wish, the dearest first.
fn wishes(model: &Model) -> Vec<Wish> {
    let mut wishes = Vec::new();
    for finished in 0..model.rounds.len() {
        // The size of the smallest view that leads to each state.
        let mut sizes = model.states[finished].filled(usize::MAX);
        if let Some(round) = model.rounds[..finished].last() {
            for next in &round.next {
                next.iter()
                    .for_each(|state| sizes[state] = sizes[state].min(next.processes().len()));
            }
        }
        let mut states = sizes.states();
        states.sort_by_key(|&state| sizes[state]);
        for state in states {
            wishes.extend((1..=model.processes).map(|l| Wish { finished, state, level: Level(l) }));
        }
    }
    wishes
}

/// Adds the variables for deciding early, and the clauses that give them their meaning.
fn outlooks(model: &Model, encoding: &mut Encoding, budget: &mut Budget) -> Result<Outlooks, Halt> {
    let Encoding { solver, outputs } = encoding;
    for state in outputs.states() {
        at_most_one(outputs[state], solver, budget)?;
    }
    let count = outputs[outputs.states()[0]].literals().count();
    let mut after = outputs.clone();
    let mut outlooks = Outlooks::new();
    for (round, states) in model.rounds.iter().zip(&model.states).rev() {
        let levels: ByState<Vec<_>> = states
            .try_map(|_| (0..model.processes).map(|_| solver.choice(count, budget)).collect())?;
        for state in levels.states() {
            for pair in levels[state].windows(2) {
                implies(pair[1], pair[0], solver, budget)?;
            }
        }
        for (view, next) in round.views.iter().zip(&round.next) {
            let size = view.processes().len();
            for (state, next) in view.iter().zip(next.iter()) {
                implies(levels[state][size - 1], after[next], solver, budget)?;
            }
        }
        after = levels.map(|levels| levels[model.processes - 1]);
        outlooks.push(levels);
    }
    outlooks.reverse();
    Ok(outlooks)
}

/// Whatever output `from` has, `to` has too.
fn implies(from: Choice, to: Choice, solver: &mut Solver, budget: &mut Budget) -> Result<(), Halt> {
    from.literals()
        .zip(to.literals())
        .try_for_each(|(from, to)| solver.require([!from, to], budget))
}

/// Keeps a state to one output, since wishes of different states may lead to it.
fn at_most_one(choice: Choice, solver: &mut Solver, budget: &mut Budget) -> Result<(), Halt> {
    // Holds if one of the outputs so far does.
    let mut earlier = None;
    for output in choice.literals() {
        let so_far = solver.variable(budget)?;
        solver.require([!output, so_far], budget)?;
        if let Some(earlier) = earlier.replace(so_far) {
            solver.require([!earlier, so_far], budget)?;
            solver.require([!earlier, !output], budget)?;
        }
    }
    Ok(())
}
