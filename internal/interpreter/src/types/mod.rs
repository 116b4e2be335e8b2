//! Types: how they are written, their unification, and the signatures of items.

pub mod bound;
pub mod cache;
mod clauses;
pub mod env;
pub mod fields;
mod named;
pub mod scheme;
pub mod table;
pub mod written;

use std::rc::Rc;

use proc_macro2::Span;
use syn::Result;

use self::bound::Bound;
use self::cache::Cache;
use self::env::Env;
use self::scheme::{Header, Scheme};
use self::table::{Ty, Types};
use crate::data::value::Word;
use crate::errors::too_deep;
use crate::names::Names;

/// The one recursion between the steps: a type may hold the value of an expression, as the length
/// of an array or a discriminant, and finding that takes every later step.
pub trait Evaluator {
    /// The value of a constant expression of the integer type `ty`.
    fn evaluate(&mut self, tables: Tables, env: &Env, expr: &syn::Expr, ty: Ty) -> Result<Integer>;
}

/// What a [`Typer`] lends to its [`Evaluator`].
pub type Tables<'a> = (&'a mut Names, &'a mut Types, &'a mut Signatures);

/// What an [`Evaluator`] gives.
pub struct Integer {
    /// The value where `usize` has 64 bits.
    pub value: Word,
    /// Why it may not be used, if it is not the same on every target.
    pub refusal: Option<syn::Error>,
}

impl Integer {
    pub fn portable(self) -> Result<Word> {
        self.refusal.map_or(Ok(self.value), Err)
    }
}

/// What has been read of the items so far, each by the index of its item.
#[derive(Default)]
pub struct Signatures {
    /// The types of each variant's fields, over the generic parameters.
    fields: Cache<Rc<[Vec<Ty>]>>,
    /// The bounds that determine the hidden parameters of a struct or an enum, one each.
    hidden: Cache<Rc<[Bound]>>,
    /// Whether fields are being read ahead of need, when nothing may be evaluated.
    is_peeking: bool,
    /// The discriminants of each enum, by variant.
    tags: Vec<Cache<Word>>,
    /// What each trait implies.
    implied: Cache<Option<Rc<Env>>>,
    /// `None` is for an `impl` that mentions a type which the interpreter does not know.
    headers: Cache<Option<Rc<Header>>>,
    schemes: Cache<Rc<Scheme>>,
}

/// Reads types and signatures.
pub struct Typer<'a> {
    pub names: &'a mut Names,
    pub types: &'a mut Types,
    pub signatures: &'a mut Signatures,
    pub evaluator: &'a mut dyn Evaluator,
}

impl Typer<'_> {
    fn evaluate(&mut self, env: &Env, expr: &syn::Expr, ty: Ty) -> Result<Integer> {
        if let syn::Expr::Lit(syn::ExprLit { lit: syn::Lit::Int(literal), .. }) = expr {
            if let Ok(value) = literal.base10_parse::<u64>() {
                return Ok(Integer { value: value.into(), refusal: None });
            }
        }
        if self.signatures.is_peeking {
            return Err(too_deep(Span::call_site()));
        }
        self.evaluator.evaluate((self.names, self.types, self.signatures), env, expr, ty)
    }
}
