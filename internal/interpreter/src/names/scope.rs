//! Scopes, and the names and imports that are declared in them.

use std::collections::BTreeMap;
use std::rc::Rc;

use proc_macro2::Ident;
use syn::UseTree;

use super::items::{AdtId, MemberId, TraitId};
use super::{Names, name};
use crate::data::integer::Int;

#[derive(Clone, Copy, PartialEq)]
pub struct ScopeId(pub usize);

impl ScopeId {
    pub const LIBRARY: Self = Self(0);
    /// The definition's module.
    pub const ROOT: Self = Self(1);
}

/// A namespace.
#[derive(Clone, Copy, PartialEq)]
pub enum Space {
    Type,
    Value,
    Macro,
}

/// A type that the language itself names.
#[derive(Clone, Copy)]
pub enum Primitive {
    Int(Int),
    Bool,
    Char,
    Str,
}

#[derive(Clone)]
pub enum Def {
    Member(MemberId),
    Adt(AdtId),
    /// A variant, or the constructor of a struct.
    Variant(AdtId, usize),
    Alias(ScopeId, Rc<syn::ItemType>),
    Trait(TraitId),
    Module(ScopeId),
    Primitive(Primitive),
    /// A path within `core` that is not an item of the library: a module, or something unsupported.
    Core(String),
    Generated(&'static str),
    /// Something outside the definition's module.
    Foreign,
}

#[derive(Clone)]
pub enum Entry {
    Def(Def),
    Import(Import),
    /// A struct or enum of the library that has not been parsed.
    Source(&'static str),
}

#[derive(Clone)]
pub struct Import {
    pub global: bool,
    pub segments: Vec<Ident>,
}

/// The terms on which a name may be used.
#[derive(Clone, Default)]
pub struct Terms {
    /// Whether only its own module sees it.
    pub is_private: bool,
    /// How many of the modules around its own see it.
    pub reach: usize,
    /// Why it may not be used at all.
    pub refusal: Option<syn::Error>,
}

#[derive(Clone)]
pub struct Binding {
    pub space: Space,
    pub entry: Entry,
    pub terms: Terms,
}

pub struct Glob {
    pub import: Import,
    pub terms: Terms,
    /// Whether a lookup is passing through it, which must then not enter it again.
    pub busy: bool,
}

#[derive(Default)]
pub struct Scope {
    /// The scope around a block.
    pub around: Option<ScopeId>,
    /// The scope that declares a child module, and its name there.
    pub parent: Option<(ScopeId, Ident)>,
    pub names: BTreeMap<String, Vec<Binding>>,
    pub globs: Vec<Glob>,
    /// Whether a macro or a glob from outside may add names.
    pub has_unseen_names: bool,
}

impl Names {
    pub fn module_scope(&mut self, parent: Option<(ScopeId, Ident)>) -> ScopeId {
        self.scopes.push(Scope { parent, ..Scope::default() });
        ScopeId(self.scopes.len() - 1)
    }

    pub fn block_scope(&mut self, around: ScopeId) -> ScopeId {
        self.scopes.push(Scope { around: Some(around), ..Scope::default() });
        ScopeId(self.scopes.len() - 1)
    }

    pub fn bind(&mut self, scope: ScopeId, name: String, space: Space, entry: Entry, terms: Terms) {
        let bindings = self.scopes[scope.0].names.entry(name).or_default();
        // An import from outside may be in any namespace, so the module's own items come first.
        let at = if matches!(entry, Entry::Import(_)) { bindings.len() } else { 0 };
        bindings.insert(at, Binding { space, entry, terms });
    }

    pub fn import(&mut self, scope: ScopeId, item: &syn::ItemUse, terms: Terms) {
        let prefix = Import { global: item.leading_colon.is_some(), segments: Vec::new() };
        let mut trees = vec![(prefix, &item.tree)];
        while let Some((mut import, tree)) = trees.pop() {
            let (ident, rename) = match tree {
                UseTree::Name(it) => (&it.ident, None),
                UseTree::Rename(it) => (&it.ident, Some(&it.rename)),
                UseTree::Path(it) => {
                    import.segments.push(it.ident.clone());
                    trees.push((import, &it.tree));
                    continue;
                }
                UseTree::Group(group) => {
                    for tree in &group.items {
                        trees.push((import.clone(), tree));
                    }
                    continue;
                }
                UseTree::Glob(_) => {
                    let glob = Glob { import, terms: terms.clone(), busy: false };
                    self.scopes[scope.0].globs.push(glob);
                    continue;
                }
            };
            if ident != "self" || import.segments.is_empty() {
                import.segments.push(ident.clone());
            }
            let last = &import.segments[import.segments.len() - 1];
            let bound = name(rename.filter(|rename| *rename != "_").unwrap_or(last));
            for space in [Space::Type, Space::Value, Space::Macro] {
                let entry = Entry::Import(import.clone());
                self.bind(scope, bound.clone(), space, entry, terms.clone());
            }
        }
    }
}

pub fn is_private(visibility: &syn::Visibility) -> bool {
    match visibility {
        syn::Visibility::Public(_) => false,
        syn::Visibility::Restricted(it) => it.path.is_ident("self"),
        syn::Visibility::Inherited => true,
    }
}

/// How many of the modules around its own see an item with `visibility`.
pub fn reach(visibility: &syn::Visibility) -> usize {
    match visibility {
        syn::Visibility::Restricted(it) if it.path.segments[0].ident != "crate" => {
            it.path.segments.iter().filter(|segment| segment.ident == "super").count()
        }
        syn::Visibility::Inherited => 0,
        _ => usize::MAX,
    }
}
