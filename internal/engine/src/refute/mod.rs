//! Shows that a task has no decision map in any number of rounds.
//!
//! Two arguments need only the legal outcomes of each *face*, a choice of participants and inputs.
//! `pieces` uses that the runs of a face are connected, and `counts` that they tile it. Both hold
//! for wait-free reads and writes alone, and a task that neither refutes may still be unsolvable.
//!
//! Nothing here is trusted but `recheck`, which tests each proof against the task itself.

mod counts;
mod faces;
mod linear;
mod paths;
mod pieces;
mod proof;
mod recheck;

use self::faces::Faces;
pub use self::paths::{Needed, rounds_for_two};
pub use self::proof::{Counts, Equation, Piece, Pieces, Proof, Split};
pub use self::recheck::is_valid;
use crate::budget::{Budget, Halt, Stage};
use crate::dense::{Config, InputId, ProcessSet};
use crate::explore::Model;
use crate::oracle::Oracle;
use crate::synthesize::witness::{Scope, leave_out};
use crate::synthesize::{Goal, Witness};

/// The part of the budget that a brief attempt may spend, beside as much as the task takes.
const BRIEF_SHARE: u64 = 64;

/// That no number of rounds will do.
#[derive(Debug)]
pub struct Refutation {
    /// Where the task is already impossible.
    pub witness: Witness,
    /// Why.
    pub proof: Proof,
}

/// How hard to try.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    /// So little that a search which then succeeds is hardly slower for it.
    Brief,
    /// As far as the budget goes.
    Full,
}

/// A refutation of `goal` on the inputs of `base`, or `None` if neither argument applies. It has
/// budgets of its own, and charges nothing to `budget`.
pub fn refute(
    base: &Model,
    goal: &mut Goal,
    effort: Effort,
    oracle: &mut dyn Oracle,
    budget: &mut Budget,
) -> Result<Option<Refutation>, Halt> {
    let admitted = budget.afresh(|budget| base.participations(budget))?;
    let faces = Faces::default();
    let mut attempt = Attempt { admitted: &admitted, faces, goal, oracle };
    let Some((size, proof)) = budget.afresh(|budget| attempt.by_size(effort, budget))? else {
        return Ok(None);
    };
    let mut refutation = Refutation { witness: proof.extent(), proof };
    // Wherever the budget runs out, the refutation in hand stands.
    let _spent = budget.afresh(|budget| attempt.shrink(&mut refutation, size, budget));
    let valid =
        budget.afresh(|budget| is_valid(&refutation.proof, &admitted, goal, oracle, budget));
    let valid = valid?;
    debug_assert!(valid, "a false refutation: {refutation:?}");
    Ok(valid.then_some(refutation))
}

struct Attempt<'a> {
    /// Every face, smallest first.
    admitted: &'a [Config<InputId>],
    faces: Faces,
    goal: &'a mut Goal,
    oracle: &'a mut dyn Oracle,
}

impl Attempt<'_> {
    fn everyone(&self) -> ProcessSet {
        self.admitted[self.admitted.len() - 1].processes()
    }

    /// Asks the task about the faces in `scope`.
    fn learn(&mut self, scope: &Scope<'_>, budget: &mut Budget) -> Result<(), Halt> {
        self.faces.learn(self.admitted, scope, &mut self.goal.legal, self.oracle, budget)
    }

    /// A proof from the faces in `scope`, which are learnt and include their own faces.
    fn argue(&mut self, scope: &Scope<'_>, budget: &mut Budget) -> Result<Option<Proof>, Halt> {
        let chosen = self.faces.within(scope, budget)?;
        if let Some(pieces) = pieces::misfit(&mut self.faces, &chosen, budget)? {
            return Ok(Some(Proof::Pieces(pieces)));
        }
        let counts = counts::contradiction(&self.faces, &chosen, self.goal.symmetric, budget)?;
        Ok(counts.map(Proof::Counts))
    }

    /// A proof from faces of as few participants as can be, and how many that is.
    fn by_size(
        &mut self,
        effort: Effort,
        budget: &mut Budget,
    ) -> Result<Option<(usize, Proof)>, Halt> {
        budget.enter(Stage::Refute);
        let mut allowed = budget.limit() / if effort == Effort::Brief { BRIEF_SHARE } else { 1 };
        for size in 1..=self.everyone().len() {
            let scope = |face: Config<_>| face.processes().len() <= size;
            let start = budget.spent();
            self.learn(&scope, budget)?;
            let learnt = budget.spent();
            allowed = allowed.saturating_add(learnt - start);
            if let Some(proof) = budget.at_most(allowed, |budget| self.argue(&scope, budget))? {
                return Ok(Some((size, proof)));
            }
            allowed -= budget.spent() - learnt;
        }
        Ok(None)
    }

    /// Finds the fewest participants, of whom there are at least `size`, and then the fewest inputs
    /// and pieces.
    fn shrink(
        &mut self,
        Refutation { witness, proof }: &mut Refutation,
        size: usize,
        budget: &mut Budget,
    ) -> Result<(), Halt> {
        budget.enter(Stage::Refute);
        let participants = self.fewest_participants(size, proof, budget)?;
        let admitted = self.admitted;
        *witness = Witness::narrowed(participants, admitted, &mut |scope, work| {
            budget.spend(work * admitted.len())?;
            Ok(self.argue(scope, budget)?.map(|smaller| *proof = smaller).is_some())
        });
        *proof = match proof {
            Proof::Counts(_) => return Ok(()),
            Proof::Pieces(pieces) => Proof::Pieces(self.fewest_pieces(pieces, budget)?),
        };
        Ok(())
    }

    /// The first set that has a proof of its own, which replaces `proof`.
    fn fewest_participants(
        &mut self,
        least: usize,
        proof: &mut Proof,
        budget: &mut Budget,
    ) -> Result<ProcessSet, Halt> {
        let everyone = self.everyone();
        for size in least..everyone.len() {
            for participants in everyone.subsets_of_size(size) {
                let scope = |face: Config<_>| face.processes().minus(participants).is_empty();
                self.learn(&scope, budget)?;
                if let Some(own) = self.argue(&scope, budget)? {
                    *proof = own;
                    return Ok(participants);
                }
            }
        }
        self.learn(&|_| true, budget).map(|()| everyone)
    }

    fn fewest_pieces(&mut self, pieces: &Pieces, budget: &mut Budget) -> Result<Pieces, Halt> {
        let (mut fewest, mut needed) = (pieces.clone(), Vec::new());
        needed.extend(pieces.faces.iter().map(|face| face.inputs));
        leave_out(&mut needed, &mut |kept| {
            budget.spend(kept.len() * self.admitted.len())?;
            let chosen = self.faces.within(&|face| kept.contains(&face), budget)?;
            Ok(pieces::misfit(&mut self.faces, &chosen, budget)?.map(|it| fewest = it).is_some())
        })?;
        Ok(fewest)
    }
}
