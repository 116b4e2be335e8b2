//! Writing down values whose types may have no `Debug`, `PartialEq` or `Hash`.
//!
//! Generated code takes a value apart and passes the pieces here. The text is what a derived
//! `Debug` would give. It leaves nothing out, so two values are equal just when their texts are.

use std::fmt::{Debug, Error, Formatter, Result};

/// Writes a value down. It fails on one that has a part which the generated code cannot see.
pub type Spell<T> = fn(T, &mut Formatter<'_>) -> Result;

/// A value, with what stands in for its `Debug`.
pub struct Spelt<T>(pub T, pub Spell<T>);

impl<T: Copy> Debug for Spelt<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        self.1(self.0, f)
    }
}

/// A value made only of the types of `core`.
pub fn plain<T: Debug>(value: T, f: &mut Formatter<'_>) -> Result {
    value.fmt(f)
}

/// A value with fields that are private to a child of the module.
pub fn hidden<T>(_: T, _: &mut Formatter<'_>) -> Result {
    Err(Error)
}

/// An array.
pub fn array<T: Copy>(f: &mut Formatter<'_>, elements: &[T], spell: Spell<T>) -> Result {
    f.debug_list().entries(elements.iter().map(|&element| Spelt(element, spell))).finish()
}

/// A struct or variant whose fields have no names, or with no `name` a tuple.
#[inline]
pub fn tuple(f: &mut Formatter<'_>, name: &str, fields: &[&dyn Debug]) -> Result {
    let mut tuple = f.debug_tuple(name);
    for field in fields {
        tuple.field(field);
    }
    tuple.finish()
}

/// A struct or variant whose fields have names.
#[inline]
pub fn braced(f: &mut Formatter<'_>, name: &str, fields: &[(&str, &dyn Debug)]) -> Result {
    let mut braced = f.debug_struct(name);
    for (name, field) in fields {
        braced.field(name, field);
    }
    braced.finish()
}
