//! Everything that is known about a definition while it is being loaded.

pub mod attributes;
pub mod built_in;
mod captures;
pub mod constants;
mod declare;
mod effects;
mod export;
pub mod fields;
mod index;
pub mod instances;
pub mod items;
pub mod layout;
pub mod library;
pub mod names;
pub mod scheme;
pub mod scope;
pub mod solve;
pub mod types;
mod unseen;
pub mod written;

use std::rc::Rc;

use proc_macro2::{Ident, Span};

use self::instances::Instance;
use self::items::{Adt, Impl, Member, Trait};
use self::layout::Layout;
use self::scope::{Scope, ScopeId};
use self::types::{Ty, Types};
use self::unseen::Unseen;
use super::Constants;
use super::limits::{CONSTANT_STEPS, NESTING};
use super::run::Runner;
use super::tree::{Closure, LocalId};
use crate::collect::CollectVec;

/// The work of loading an expression, a pattern or a written type, in visits to a type.
const LEVEL_WORK: usize = 10;

/// The tables that the ids index. The modules beside this one add to them on demand.
pub struct Loader {
    pub constants: Constants,
    pub types: Types,
    pub scopes: Vec<Scope>,
    pub adts: Vec<Adt>,
    pub traits: Vec<Trait>,
    pub impls: Vec<Impl>,
    pub members: Vec<Member>,
    pub instances: Vec<Instance>,
    pub closures: Vec<Closure>,
    /// The type of each variable.
    pub locals: Vec<Ty>,
    pub runner: Runner,
    unseen: Vec<Unseen>,
    /// By the index of a ground type.
    layouts: Vec<Option<Rc<Layout>>>,
    /// The words set aside for constants.
    reserved: usize,
    /// The steps left for constants.
    fuel: u64,
    pub nesting: usize,
}

impl Loader {
    pub fn new(items: &[syn::Item], constants: Constants) -> Self {
        let mut loader = Self {
            constants,
            types: Types::new(),
            scopes: vec![Scope::default(), Scope::default()],
            adts: Vec::new(),
            traits: Vec::new(),
            impls: Vec::new(),
            members: Vec::new(),
            instances: Vec::new(),
            closures: Vec::new(),
            locals: Vec::new(),
            runner: Runner::new(),
            unseen: Vec::new(),
            layouts: Vec::new(),
            reserved: 0,
            fuel: CONSTANT_STEPS,
            nesting: 0,
        };
        loader.index_library();
        loader.note_unseen(items);
        loader.declare(ScopeId::ROOT, &items.iter().collect_vec());
        loader
    }

    /// Accounts for a level of recursion, unless there is no room for it. One count covers every
    /// kind, since a type can need a constant, which needs a function, which needs a type.
    pub fn enter(&mut self, weight: usize) -> bool {
        let fits = self.nesting + weight <= NESTING && self.types.spend(LEVEL_WORK);
        if fits {
            self.nesting += weight;
        }
        fits
    }

    pub fn leave(&mut self, weight: usize) {
        self.nesting -= weight;
    }

    pub fn add_local(&mut self, ty: Ty) -> LocalId {
        self.locals.push(ty);
        LocalId(self.locals.len() - 1)
    }

    pub fn mismatch(&self, expected: Ty, found: Ty, span: Span) -> syn::Error {
        let (expected, found) = (self.show(expected), self.show(found));
        error!(span, "mismatched types: expected `{expected}`, found `{found}`")
    }
}

/// An identifier without its `r#`.
pub fn name(ident: &Ident) -> String {
    let name = ident.to_string();
    if let [b'r', b'#', ..] = name.as_bytes() { name[2..].into() } else { name }
}

pub fn needs_annotation(span: Span) -> syn::Error {
    error!(span, "cannot tell the type of this; add a type annotation or a suffix such as `0_u8`")
}

pub fn no_body(span: Span) -> syn::Error {
    error!(span, "this has no body that the macro can see")
}

pub fn too_deep(span: Span) -> syn::Error {
    error!(span, "this nests too deeply, or is defined in terms of itself; split it into steps")
}

pub fn too_complex(span: Span) -> syn::Error {
    error!(span, "the definition or its types grow too large to load here; simplify them")
}
