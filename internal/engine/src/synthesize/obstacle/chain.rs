//! Puts runs in a row, if they are a chain.

use crate::dense::{Config, ProcessSet, StateId};

/// The most runs that are put in order, since that takes quadratic time.
const LONGEST: usize = 3_000;

/// The most runs that are tried as the first.
const STARTS: usize = 8;

/// An order of `ends` in which each shares a state with the next, and those that have any one state
/// stand together.
pub(super) fn order(ends: &[Config<StateId>]) -> Option<Vec<usize>> {
    if !(2..=LONGEST).contains(&ends.len()) {
        return None;
    }
    // The first has one neighbour that holds all the states that it shares.
    let could_start = |&first: &usize| {
        let shares = (0..ends.len())
            .filter(|&other| other != first)
            .map(|other| ends[first].agreement(ends[other]));
        let all = shares.clone().fold(ProcessSet::EMPTY, ProcessSet::union);
        shares.into_iter().any(|shared| shared == all)
    };
    (0..ends.len()).filter(could_start).take(STARTS).find_map(|first| from(first, ends))
}

fn from(first: usize, ends: &[Config<StateId>]) -> Option<Vec<usize>> {
    let (mut order, mut left) =
        (vec![first], Vec::from_iter((0..ends.len()).filter(|&it| it != first)));
    while !left.is_empty() {
        let last = ends[order[order.len() - 1]];
        let shared = |other: usize| last.agreement(ends[other]);
        // The next must hold every state of the last that comes up again.
        let all = left.iter().fold(ProcessSet::EMPTY, |all, &other| all.union(shared(other)));
        let position = left.iter().position(|&other| !all.is_empty() && shared(other) == all)?;
        order.push(left.remove(position));
    }
    Some(order)
}
