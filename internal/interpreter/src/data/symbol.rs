//! Values of a type of which nothing is known but how they compare.

use super::print::split;
use super::shape::{Shape, Type};
use super::value::{Value, Word};

/// What generic code may ask of two symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Bound {
    /// Whether they are equal.
    Eq,
    /// Also which is the less.
    Ord,
}

impl Bound {
    /// The type of the library that has just this bound.
    pub(crate) fn library_type(self) -> &'static str {
        match self {
            Self::Eq => "EqSymbol",
            Self::Ord => "OrdSymbol",
        }
    }
}

/// Whether the library's type of this name is that of some symbols.
pub fn is_symbol(library_type: &str) -> bool {
    matches!(library_type, "EqSymbol" | "OrdSymbol")
}

/// The name of a symbol: `a` for the least.
pub fn letter(number: usize) -> String {
    char::from_digit(10 + number as u32 % 26, 36).into_iter().collect()
}

impl Type {
    /// `value`, with what `rename` gives for the number of each symbol in it, from first to last.
    pub fn rename_symbols(&self, value: &Value, rename: &mut dyn FnMut(usize) -> usize) -> Value {
        let mut words = value.words();
        self.rename_words(&mut words, rename);
        self.read(&words)
    }

    fn rename_words(&self, words: &mut [Word], rename: &mut dyn FnMut(usize) -> usize) {
        if let (Shape::Symbol, [word]) = (&*self.0, &mut *words) {
            *word = rename(*word as usize) as Word;
            return;
        }
        let mut at = usize::from(matches!(&*self.0, Shape::Named(named) if named.is_enum));
        let before = words.to_vec();
        for (part, ty) in split(&before, self).1 {
            ty.rename_words(&mut words[at..][..part.len()], rename);
            at += part.len();
        }
    }
}
