//! The integer types and their literals.

use crate::random::Random;

pub const NAMES: [&str; 12] =
    ["u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize"];

#[derive(Clone, Copy)]
pub struct Integer {
    pub signed: bool,
    /// The width that the type has on every target.
    bits: usize,
}

impl Integer {
    pub fn named(name: &str) -> Option<Self> {
        let integer =
            || Self { signed: name.starts_with('i'), bits: name[1..].parse().unwrap_or(32) };
        NAMES.contains(&name).then(integer)
    }

    /// A literal without a suffix. Most are small, so that values collide and sums fit; the rest
    /// lie where a wrong width or sign would show.
    pub fn literal(self, random: &mut Random) -> String {
        let width = self.bits - usize::from(self.signed);
        let max = u128::MAX >> (128 - width);
        let negative = self.signed && random.percent(30);
        let magnitude = match random.below(20) {
            0 | 1 => max + u128::from(negative) - random.below(2) as u128,
            2 => (1 << random.below(width)) - random.below(2) as u128,
            3 | 4 => ((u128::from(random.bits()) << 64) | u128::from(random.bits())) & max,
            5..=7 => random.below(128) as u128,
            _ => random.below(6) as u128,
        };
        let sign = if negative { "-" } else { "" };
        match random.below(12) {
            0 => format!("{sign}{magnitude:#x}"),
            1 => format!("{sign}{magnitude:#o}_"),
            _ => format!("{sign}{magnitude}"),
        }
    }
}
