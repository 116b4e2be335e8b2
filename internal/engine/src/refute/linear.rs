//! Sparse Gaussian elimination, modulo several primes at once.
//!
//! Rows are reduced modulo the product of the primes, as long as each pivot has an inverse. Nearly
//! all are 1 or -1, so few rows are left over to be tried with each prime.

use crate::budget::{Budget, Halt};

const PRIMES: [u32; 4] = [2, 3, 5, 7];
const PRODUCT: u32 = 2 * 3 * 5 * 7;

/// The work of taking up a row, and of one step on it, apart from their terms.
const ROW_WORK: usize = 10;
const STEP_WORK: usize = 4;

/// The number of an unknown.
pub(super) type Unknown = u32;

/// The constant 1, which is below every unknown.
pub(super) const ONE: Unknown = 0;

/// A sum of unknowns, in ascending order, and a lower one that it equals, or else 0.
pub(super) struct Row {
    pub added: Vec<Unknown>,
    pub equals: Option<Unknown>,
}

/// A prime, and weights under which the left sides of `rows` exceed the right ones by just -1.
pub(super) fn contradiction(
    rows: &[Row],
    budget: &mut Budget,
) -> Result<Option<(u8, Vec<u8>)>, Halt> {
    let highest = rows.iter().filter_map(|row| row.added.last().copied().or(row.equals)).max();
    let pivots = vec![None; 1 + highest.unwrap_or(ONE) as usize];
    let mut echelon = Echelon { rows, pivots, kept: Vec::new() };
    let mut left_over = Vec::new();
    for origin in 0..rows.len() {
        match echelon.insert(origin, PRODUCT, budget)? {
            Inserted::Done => {}
            Inserted::NoInverse => left_over.push(origin),
            Inserted::Absurd(reduced) => return Ok(Some(echelon.weights(&reduced, PRODUCT))),
        }
    }
    let shared = echelon.kept.len();
    for prime in PRIMES {
        for &origin in &left_over {
            if let Inserted::Absurd(reduced) = echelon.insert(origin, prime, budget)? {
                return Ok(Some(echelon.weights(&reduced, prime)));
            }
        }
        for reduced in echelon.kept.split_off(shared) {
            echelon.pivots[reduced.terms[reduced.terms.len() - 1].0 as usize] = None;
        }
    }
    Ok(None)
}

/// An unknown and its coefficient.
type Term = (Unknown, u32);

/// A row plus multiples of kept ones, as terms that add up to 0.
struct Reduced {
    origin: usize,
    /// The position of each kept row that was added, and its factor.
    steps: Vec<(usize, u32)>,
    terms: Vec<Term>,
    /// The inverse of the last coefficient.
    inverse: u32,
}

enum Inserted {
    Done,
    NoInverse,
    /// Only the constant is left.
    Absurd(Reduced),
}

struct Echelon<'a> {
    rows: &'a [Row],
    /// By unknown, the position of the kept row that ends in it.
    pivots: Vec<Option<usize>>,
    kept: Vec<Reduced>,
}

impl Echelon<'_> {
    /// Reduces a row until it ends in an unknown that no kept one does, and keeps it.
    fn insert(
        &mut self,
        origin: usize,
        modulus: u32,
        budget: &mut Budget,
    ) -> Result<Inserted, Halt> {
        let Row { added, equals } = &self.rows[origin];
        budget.spend(ROW_WORK + added.len())?;
        let mut terms = Vec::with_capacity(1 + added.len());
        terms.extend(equals.map(|unknown| (unknown, modulus - 1)));
        for &unknown in added {
            terms.push((unknown, 1));
        }
        let mut steps = Vec::new();
        while let Some(&(unknown, coefficient)) = terms.last() {
            if unknown == ONE {
                return Ok(Inserted::Absurd(Reduced { origin, steps, terms, inverse: 0 }));
            }
            let Some(position) = self.pivots[unknown as usize] else {
                let Some(inverse) = inverse(coefficient, modulus) else {
                    return Ok(Inserted::NoInverse);
                };
                self.pivots[unknown as usize] = Some(self.kept.len());
                self.kept.push(Reduced { origin, steps, terms, inverse });
                break;
            };
            let pivot = &self.kept[position];
            budget.spend(STEP_WORK + (terms.len() + pivot.terms.len()) / 2)?;
            let factor = (modulus - coefficient) * pivot.inverse % modulus;
            terms = plus(&terms, factor, &pivot.terms, modulus);
            steps.push((position, factor));
        }
        Ok(Inserted::Done)
    }

    /// The least prime modulo which `absurd` is so, and the weight that each row has in it.
    fn weights(&self, absurd: &Reduced, modulus: u32) -> (u8, Vec<u8>) {
        let constant = absurd.terms[0].1;
        let scaled = |prime| Some((prime, inverse(prime - constant % prime, prime)?));
        let mut primes = PRIMES.into_iter().filter(|prime| modulus % prime == 0);
        let (prime, scale) = primes.find_map(scaled).expect("the constant is not 0");
        // The weight of each kept row goes to its origin, and to the rows that were added to it.
        let (mut weights, mut of_kept) = (vec![0; self.rows.len()], vec![0; self.kept.len()]);
        of_kept.push(scale);
        while let Some(weight) = of_kept.pop() {
            let reduced = self.kept.get(of_kept.len()).unwrap_or(absurd);
            weights[reduced.origin] = weight as u8;
            for &(position, factor) in &reduced.steps {
                of_kept[position] = (of_kept[position] + weight * factor) % prime;
            }
        }
        (prime as u8, weights)
    }
}

fn inverse(value: u32, modulus: u32) -> Option<u32> {
    if value * value % modulus == 1 {
        return Some(value);
    }
    (1..modulus).find(|other| value * other % modulus == 1)
}

/// `left + factor * right`, without the terms that cancel.
fn plus(left: &[Term], factor: u32, right: &[Term], modulus: u32) -> Vec<Term> {
    let mut sum = Vec::with_capacity(left.len() + right.len());
    let (mut l, mut r) = (0, 0);
    while l < left.len() || r < right.len() {
        let from_left = r == right.len() || l < left.len() && left[l].0 <= right[r].0;
        let (unknown, mut coefficient) = if from_left { left[l] } else { (right[r].0, 0) };
        l += from_left as usize;
        if r < right.len() && right[r].0 == unknown {
            coefficient = (coefficient + factor * right[r].1) % modulus;
            r += 1;
        }
        if coefficient != 0 {
            sum.push((unknown, coefficient));
        }
    }
    sum
}
