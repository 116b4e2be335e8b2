//! What the names in a type mean.

use syn::Path;

use super::bound::Bound;
use super::table::Ty;
use crate::iterators::CollectVec;
use crate::names::name;
use crate::names::scope::{ScopeId, Space};

/// The generic parameters and bounds in scope, and what has been learnt from reading types.
#[derive(Clone)]
pub struct Env {
    pub scope: ScopeId,
    /// The generic parameters, and `Self`.
    pub names: Vec<(String, Ty)>,
    /// Those of `names` that are const parameters.
    pub constants: Vec<String>,
    /// The trait being defined or implemented, through which `Self::Name` is found.
    pub within: Option<Bound>,
    /// In a signature, the number of `Param`s so far. In a body unknown types are variables.
    pub params: Option<usize>,
    /// What must hold of the types read so far.
    pub bounds: Vec<Bound>,
    /// In a body, what its signature says of the generic parameters.
    pub assumed: Vec<Bound>,
    /// The bounds that the solver passes over, such as `T: Debug`, by the names of their traits.
    pub unknown_bounds: Vec<(Ty, String)>,
}

impl Env {
    pub fn new(scope: ScopeId, params: Option<usize>) -> Self {
        Self {
            scope,
            names: Vec::new(),
            constants: Vec::new(),
            within: None,
            params,
            bounds: Vec::new(),
            assumed: Vec::new(),
            unknown_bounds: Vec::new(),
        }
    }

    pub fn get(&self, name: &str) -> Option<Ty> {
        self.names.iter().rev().find(|(it, _)| it == name).map(|(_, ty)| *ty)
    }

    /// The types of `names`, in order.
    pub fn types(&self) -> Vec<Ty> {
        self.names.iter().map(|(_, ty)| *ty).collect_vec()
    }

    /// The namespace of one of `names`.
    pub fn space(&self, name: &str) -> Space {
        if self.constants.iter().any(|it| it == name) { Space::Value } else { Space::Type }
    }

    /// The generic parameter that `path` starts with, where the whole path is in `space`.
    pub fn param(&self, path: &Path, space: Space) -> Option<Ty> {
        if self.names.is_empty() || path.leading_colon.is_some() {
            return None;
        }
        let name = name(&path.segments[0].ident);
        let space = if path.segments.len() == 1 { space } else { Space::Type };
        self.get(&name).filter(|_| name == "Self" || self.space(&name) == space)
    }
}
