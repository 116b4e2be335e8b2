//! Follows rules that are too many to be emitted as code.

use super::Table;

/// Where a rule ends: the form of an output, and whose input goes in each of its places.
#[derive(Debug)]
pub struct End<'a, const WIDTH: usize> {
    table: &'a Table<WIDTH>,
    offset: usize,
}

impl<const WIDTH: usize> Table<WIDTH> {
    /// The end of `rule`, where `holds` compares the inputs of two processes: by `<` if it is told
    /// `true`, and otherwise by `==`.
    ///
    /// The table opens with the first step of each rule. The step `2 * offset` leads to an end, and
    /// `2 * offset + 1` to a test: the arguments of `holds`, the step if it does, and the step if
    /// not. Steps only lead to earlier offsets, so this returns whatever `holds` says.
    #[inline]
    pub fn follow<E>(
        &self,
        rule: usize,
        holds: impl Fn(usize, bool, usize) -> Result<bool, E>,
    ) -> Result<End<'_, WIDTH>, E> {
        let mut step = self.word(rule);
        while step % 2 == 1 {
            let field = |at| self.word(step / 2 + at);
            step = field(if holds(field(0), field(1) != 0, field(2))? { 3 } else { 4 });
        }
        Ok(End { table: self, offset: step / 2 })
    }
}

impl<const WIDTH: usize> End<'_, WIDTH> {
    /// The number of the form.
    #[inline]
    pub fn form(&self) -> usize {
        self.table.word(self.offset)
    }

    /// The process whose input goes in `place`.
    #[inline]
    pub fn owner(&self, place: usize) -> usize {
        self.table.word(self.offset + 1 + place)
    }
}
