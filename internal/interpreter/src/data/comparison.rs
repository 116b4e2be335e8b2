//! The six comparison operators.

use std::cmp::Ordering;

/// The outcomes of a comparison that count as true.
#[derive(Clone, Copy, PartialEq)]
pub struct Test {
    pub less: bool,
    pub equal: bool,
    pub greater: bool,
}

impl Test {
    pub const EQ: Self = Self { less: false, equal: true, greater: false };
    pub const LT: Self = Self { less: true, equal: false, greater: false };
    pub const GT: Self = Self { less: false, equal: false, greater: true };
    pub const NE: Self = Self::EQ.negated();
    pub const LE: Self = Self::GT.negated();
    pub const GE: Self = Self::LT.negated();

    pub const fn negated(self) -> Self {
        Self { less: !self.less, equal: !self.equal, greater: !self.greater }
    }

    pub fn accepts(self, order: Ordering) -> bool {
        match order {
            Ordering::Less => self.less,
            Ordering::Equal => self.equal,
            Ordering::Greater => self.greater,
        }
    }

    /// The trait and method behind the operator.
    pub fn method(self) -> (&'static str, &'static str) {
        match self {
            Self::EQ => ("PartialEq", "eq"),
            Self::NE => ("PartialEq", "ne"),
            Self::LT => ("PartialOrd", "lt"),
            Self::LE => ("PartialOrd", "le"),
            Self::GT => ("PartialOrd", "gt"),
            _ => ("PartialOrd", "ge"),
        }
    }
}
