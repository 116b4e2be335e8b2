//! That a type implements a trait.

use super::table::{Ty, Types};
use crate::names::items::TraitId;

/// `args[0]: of<args[1..], types>`.
#[derive(Clone)]
pub struct Bound {
    pub of: TraitId,
    pub args: Vec<Ty>,
    pub types: Vec<(String, Ty)>,
    /// Whether it was not written as a bound, and only names the one type in `types`, as `T::Out`.
    pub is_projection: bool,
    /// Whether it was written as `FnOnce`, for which the library's `Fn` also stands.
    pub is_once: bool,
}

impl Bound {
    pub fn new(of: TraitId, args: Vec<Ty>) -> Self {
        Self { of, args, types: Vec::new(), is_projection: false, is_once: false }
    }

    /// The associated type of this name, if the bound gives it.
    pub fn associated(&self, name: &str) -> Option<Ty> {
        self.types.iter().find(|(it, _)| it == name).map(|(_, ty)| *ty)
    }

    /// This bound with `args[i]` in place of each `Param(i)`.
    pub fn substitute(&self, table: &mut Types, args: &[Ty]) -> Self {
        let mut types = self.types.clone();
        for (_, ty) in &mut types {
            *ty = table.substitute(*ty, args);
        }
        Self { args: table.substitute_all(&self.args, args), types, ..*self }
    }
}
