//! A number for each distinct value, so that the rest of the crate is compiled once for all types.

use std::array::from_fn;
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::fmt::{Debug, Write};

use crate::Row;
use crate::spell::{Spell, Spelt};

/// How the text ends of a value that cannot be written down in full.
const CUT: &str = "..";

/// The texts of distinct values, by number.
#[derive(Default)]
pub struct Texts {
    list: RefCell<Vec<String>>,
    numbers: RefCell<BTreeMap<String, usize>>,
}

impl Texts {
    /// How many there are.
    #[inline]
    pub fn count(&self) -> usize {
        self.list.borrow().len()
    }

    #[inline]
    pub(crate) fn text(&self, number: usize) -> String {
        self.list.borrow()[number].clone()
    }

    /// `row`, with the text for each number.
    #[inline]
    pub(crate) fn show(&self, row: Row) -> String {
        let mut entries = Vec::new();
        for (id, number) in row.entries() {
            entries.push(format!("{id}: {}", self.text(number)));
        }
        format!("{{{}}}", entries.join(", "))
    }

    /// Whether the value that has `number` is written as `text`, as far as it can be written.
    #[inline]
    pub(crate) fn may_be(&self, number: usize, text: &str) -> bool {
        let own = &self.list.borrow()[number];
        own == text || own.strip_suffix(CUT).is_some_and(|start| text.starts_with(start))
    }

    /// A value that cannot be written down in full is taken to be like no other.
    #[inline]
    fn number(&self, value: &dyn Debug) -> usize {
        let (mut text, next) = (String::new(), self.count());
        if write!(text, "{value:?}").is_err() {
            text.push_str(CUT);
        } else if let Some(&known) = self.numbers.borrow().get(&text) {
            return known;
        } else {
            self.numbers.borrow_mut().insert(text.clone(), next);
        }
        self.list.borrow_mut().push(text);
        next
    }
}

/// Distinct values, by number.
pub struct Values<T> {
    list: RefCell<Vec<T>>,
    spell: Spell<T>,
    /// Their texts.
    pub texts: Texts,
}

impl<T: Copy> Values<T> {
    /// Numbers `values`, which like any later ones are told apart by `spell`.
    pub fn new(values: &[T], spell: Spell<T>) -> Self {
        let all = Self { list: RefCell::default(), spell, texts: Texts::default() };
        for &value in values {
            all.number(value);
        }
        all
    }

    /// The number of `value`, which is the next if it is new.
    pub fn number(&self, value: T) -> usize {
        let number = self.texts.number(&Spelt(value, self.spell));
        if number == self.list.borrow().len() {
            self.list.borrow_mut().push(value);
        }
        number
    }

    /// The value that has `number`.
    pub fn get(&self, number: usize) -> T {
        self.list.borrow()[number]
    }

    /// For each process, the value whose number `numbers` gives.
    pub fn slots<const N: usize>(
        &self,
        numbers: &dyn Fn(usize) -> Option<usize>,
    ) -> [Option<T>; N] {
        from_fn(|id| Some(self.get(numbers(id)?)))
    }
}
