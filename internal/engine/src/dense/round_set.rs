//! Sets of rounds, as bit masks.

use super::Round;
use crate::limits;

const _: () = assert!(limits::ROUNDS <= u64::BITS as usize);

/// A set of rounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RoundSet(u64);

impl RoundSet {
    /// No round.
    pub const EMPTY: Self = Self(0);

    /// The set and `round`.
    pub fn with(self, round: Round) -> Self {
        Self(self.0 | 1 << (round.0 - 1))
    }

    /// Whether `round` is a member.
    pub fn contains(self, round: Round) -> bool {
        self.with(round) == self
    }

    /// The members, in ascending order.
    pub fn to_vec(self) -> Vec<Round> {
        let mut rounds = Vec::new();
        for finished in 0..limits::ROUNDS {
            if self.contains(Round::after(finished)) {
                rounds.push(Round::after(finished));
            }
        }
        rounds
    }
}
