//! Which types generated code can take apart, from a child of the definition's module.

use syn::Visibility;

use super::items::AdtId;
use super::scope::{ScopeId, Space};
use super::{Names, name};

impl Names {
    /// Whether the definition's module sees the type where it is declared, and all its fields.
    pub fn is_open(&self, id: AdtId) -> bool {
        let adt = &self.adts[id.0];
        let (mut scope, mut declared, mut depth) = (adt.scope, adt.name.clone(), 0);
        while let (Some((parent, module)), false) =
            (&self.scopes[scope.0].parent, scope == ScopeId::ROOT)
        {
            let mut bindings = self.scopes[scope.0].names.get(&declared).into_iter().flatten();
            if bindings.find(|it| it.space == Space::Type).is_none_or(|it| it.terms.is_private) {
                return false;
            }
            (scope, declared, depth) = (*parent, name(module), depth + 1);
        }
        adt.is_enum || adt.variants[0].fields.iter().all(|field| rises(&field.vis, depth))
    }
}

/// Whether `visibility` reaches the module that is `depth` above its own.
fn rises(visibility: &Visibility, depth: usize) -> bool {
    match visibility {
        Visibility::Public(_) => true,
        Visibility::Restricted(it) if it.path.segments[0].ident == "crate" => true,
        Visibility::Restricted(it) => {
            it.path.segments.iter().filter(|segment| segment.ident == "super").count() >= depth
        }
        Visibility::Inherited => depth == 0,
    }
}
