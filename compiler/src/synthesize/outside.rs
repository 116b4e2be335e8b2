//! Handing the clauses to a solver outside the compiler.

use super::Goal;
use super::encode::Encoding;
use crate::budget::{Budget, Halt};
use crate::dense::ByState;
use crate::explore::Model;
use crate::oracle::Oracle;

/// Clauses as DIMACS numbers them: variables count from 1, and a minus sign negates.
pub struct Clauses {
    /// How many variables there are.
    pub variables: usize,
    /// The literals of each clause, and then a 0.
    pub literals: Vec<i32>,
    /// For each final state, the variable of its first output. Those of the others follow it.
    pub first_variables: ByState<usize>,
}

/// Gives the variables that hold in a solution, or `None` if there is none. It is trusted.
pub type Outside<'a> = dyn FnMut(&Clauses) -> Result<Option<Vec<bool>>, Halt> + 'a;

/// Clauses that have a solution just if some map on the final states of `model` meets `goal`.
pub fn clauses(
    model: &Model,
    goal: &mut Goal,
    oracle: &mut dyn Oracle,
    budget: &mut Budget,
) -> Result<Clauses, Halt> {
    Ok(Encoding::recorded(&goal.problem(model, oracle, budget)?, budget)?.1)
}
