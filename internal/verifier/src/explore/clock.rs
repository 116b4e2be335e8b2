//! What must come before a point of a run.

/// The lowest bit of each process's count.
const ONES: u128 = u128::MAX / 0xFFFF;

/// For each process, how many of its writes must come first. A count takes 15 of its 16 bits.
#[derive(Clone, Copy, Default)]
pub(super) struct Clock(u128);

impl Clock {
    /// How many writes of process `id` come first.
    #[inline(always)]
    pub fn writes(self, id: usize) -> u16 {
        (self.0 >> (16 * id)) as u16
    }

    /// With one more write of process `id`.
    #[inline(always)]
    pub fn tick(self, id: usize) -> Self {
        Self(self.0 + (1 << (16 * id)))
    }

    /// What comes before either.
    #[inline(always)]
    pub fn join(self, other: Self) -> Self {
        // A count keeps the spare bit through the subtraction just if it is the larger.
        let spare = ((self.0 | ONES << 15) - other.0) & ONES << 15;
        let larger = spare - (spare >> 15);
        Self(self.0 & larger | other.0 & !larger)
    }
}
