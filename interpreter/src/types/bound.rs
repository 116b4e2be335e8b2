//! That a type implements a trait.

use super::table::{Ty, Types};
use crate::names::items::TraitId;

/// `args[0]: of<args[1..], types>`.
#[derive(Clone)]
pub struct Bound {
    pub of: TraitId,
    pub args: Vec<Ty>,
    pub types: Vec<(String, Ty)>,
}

impl Bound {
    pub fn new(of: TraitId, args: Vec<Ty>) -> Self {
        Self { of, args, types: Vec::new() }
    }

    /// This bound with `args[i]` in place of each `Param(i)`.
    pub fn substitute(&self, table: &mut Types, args: &[Ty]) -> Self {
        let mut types = self.types.clone();
        for (_, ty) in &mut types {
            *ty = table.substitute(*ty, args);
        }
        Self { of: self.of, args: table.substitute_all(&self.args, args), types }
    }
}
