//! Drops legal outcomes that no run can have, which makes both arguments stronger.
//!
//! A run of a smaller face extends to a run of each larger one, so an outcome that extends to no
//! legal one there is a *dead end*. And under `symmetric`, twins have the same outcomes.

use std::rc::Rc;

use super::faces::{FaceId, Faces};
use super::proof::Dropped;
use crate::budget::{Budget, Halt};
use crate::dense::{Config, ConfigSet, InputId};
use crate::iterators::CollectVec;
use crate::symmetry::first_twins;

/// The `chosen` faces without such outcomes, and those outcomes, each after all that it rests on.
/// It is `None` if there are none.
pub(super) fn without(
    faces: &Faces,
    chosen: &[FaceId],
    dead_ends: bool,
    symmetric: bool,
    budget: &mut Budget,
) -> Result<Option<(Faces, Vec<Dropped>)>, Halt> {
    let mut rest = Rest { faces: Faces::default(), dropped: Vec::new() };
    chosen.iter().for_each(|&id| rest.faces.add(faces[id].inputs, faces[id].legal.clone()));
    let inputs = chosen.iter().map(|&id| faces[id].inputs).collect_vec();
    let twins = if symmetric { first_twins(&inputs) } else { Vec::new() };
    loop {
        let known = rest.dropped.len();
        for larger in rest.faces.ids().into_iter().rev().filter(|_| dead_ends) {
            let face = rest.faces[larger].inputs;
            for fewer in face.processes().subsets().skip(1) {
                if let Some(smaller) = rest.faces.find(face.only(fewer)) {
                    rest.keep_to(smaller, larger, budget)?;
                }
            }
        }
        for (face, &first) in twins.iter().enumerate().filter(|&(face, &first)| face != first) {
            rest.keep_to(FaceId(first), FaceId(face), budget)?;
            rest.keep_to(FaceId(face), FaceId(first), budget)?;
        }
        // Larger faces go first, so only twins call for another pass.
        if !symmetric || rest.dropped.len() == known {
            return Ok((!rest.dropped.is_empty()).then_some((rest.faces, rest.dropped)));
        }
    }
}

struct Rest {
    faces: Faces,
    dropped: Vec<Dropped>,
}

impl Rest {
    /// Drops each outcome of `face` that is not one of `other`, which is larger or a twin.
    fn keep_to(&mut self, face: FaceId, other: FaceId, budget: &mut Budget) -> Result<(), Halt> {
        let (own, other) = (&self.faces[face], &self.faces[other]);
        let (ours, theirs) = (own.inputs.processes(), other.inputs.processes());
        let (mut met, mut unmet) = (vec![false; own.legal.len()], own.legal.len());
        for outcome in other.legal.iter() {
            if unmet == 0 {
                break;
            }
            budget.spend(2)?;
            let is_twin = ours.len() == theirs.len();
            let outcome = if is_twin { outcome.moved(theirs, ours) } else { outcome.only(ours) };
            if let Some(position) = own.legal.position(outcome) {
                unmet -= usize::from(!std::mem::replace(&mut met[position], true));
            }
        }
        if unmet > 0 {
            budget.spend(4 * met.len())?;
            let mut kept = ConfigSet::default();
            for (&outcome, is_met) in own.legal.iter().zip(met) {
                if is_met {
                    kept.insert(outcome);
                } else {
                    self.dropped.push(Dropped {
                        inputs: own.inputs,
                        outcome,
                        because: other.inputs,
                    });
                }
            }
            self.faces.all[face.0].legal = Rc::new(kept);
        }
        Ok(())
    }
}

/// Those of `dropped` on which an argument about the `used` faces may rest.
pub(super) fn needed(
    mut dropped: Vec<Dropped>,
    used: &[Config<InputId>],
    symmetric: bool,
) -> Vec<Dropped> {
    let shape = |face: Config<_>| if symmetric { face.ranked() } else { face };
    let mut shapes: ConfigSet<_> = used.iter().map(|&face| shape(face)).collect();
    dropped.reverse();
    dropped.retain(|it| {
        let is_needed = shapes.position(shape(it.inputs)).is_some();
        if is_needed {
            shapes.insert(shape(it.because));
        }
        is_needed
    });
    dropped.reverse();
    dropped
}
