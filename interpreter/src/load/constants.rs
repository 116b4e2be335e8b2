//! Evaluates constants, array lengths and discriminants, in the middle of loading.

use std::rc::Rc;

use proc_macro2::Span;
use syn::Result;
use syn::spanned::Spanned;

use super::Loader;
use super::instances::Source;
use super::items::Syntax;
use super::types::Ty;
use super::written::Env;
use crate::limits::{CONSTANT_STEPS, STATIC_WORDS};
use crate::run::Width;
use crate::run::code::{InstanceId, Static};
use crate::value::Word;
use crate::{Failure, infer};

pub struct Constant {
    pub address: usize,
    /// Its value where `usize` has 64 bits.
    pub words: Vec<Word>,
    pub width: Width,
}

impl Constant {
    /// Its value, which must be the same on every target.
    pub fn portable(&self) -> Result<&[Word]> {
        match &self.width {
            Width::Irrelevant | Width::Involved => Ok(&self.words),
            Width::Differs(failure) | Width::Fails(failure) => Err(refusal(failure)),
        }
    }
}

impl Loader {
    /// Whether an instance is the initialiser of a named constant.
    pub fn is_initialiser(&mut self, id: InstanceId) -> bool {
        match self.instances[id.0].source {
            Source::Member(member, _) => matches!(*self.syntax(member), Syntax::Constant(..)),
            _ => false,
        }
    }

    /// Sets aside memory that lasts as long as the program.
    pub fn reserve(&mut self, size: usize, span: Span) -> Result<usize> {
        self.reserved += size;
        if self.reserved > STATIC_WORDS {
            bail!(span, "the constants hold more than {STATIC_WORDS} scalars; use smaller tables");
        }
        Ok(self.reserved - size)
    }

    /// Evaluates a constant, once.
    pub fn constant(&mut self, id: InstanceId) -> Result<Rc<Constant>> {
        if let Some(constant) = &self.instances[id.0].constant {
            return Ok(constant.clone());
        }
        self.complete(id)?;
        let value = &self.body(id)?.value;
        let size = self.layout(value.ty, value.span)?.size;
        let address = self.reserve(size, value.span)?;
        let outcome = self.runner.define(Static { initialiser: id, address, size }, &mut self.fuel);
        let (words, width) = outcome.map_err(|failure| refusal(&failure))?;
        if let (Width::Fails(failure), true) = (&width, self.is_initialiser(id)) {
            return Err(refusal(failure));
        }
        Ok(self.instances[id.0]
            .constant
            .insert(Rc::new(Constant { address, words, width }))
            .clone())
    }

    /// Evaluates a constant expression of the integer type `ty`.
    pub fn evaluate(&mut self, env: &Env, expr: &syn::Expr, ty: Ty) -> Result<Rc<Constant>> {
        let known = match expr {
            syn::Expr::Lit(syn::ExprLit { lit: syn::Lit::Int(it), .. }) => {
                it.base10_parse::<u64>().ok()
            }
            _ => None,
        };
        if let Some(value) = known {
            return Ok(Rc::new(Constant {
                address: 0,
                words: vec![value.into()],
                width: Width::Irrelevant,
            }));
        }
        let id = self.add_instance(Source::Anonymous, expr.span())?;
        self.begin(id)?;
        let env = Env { params: None, bounds: Vec::new(), ..env.clone() };
        let body = infer::anonymous(self, env, expr, ty);
        self.end(id);
        self.instances[id.0].body = Some(Rc::new(body?));
        self.constant(id)
    }
}

fn refusal(failure: &Failure) -> syn::Error {
    if !failure.out_of_fuel {
        return error!(failure.span, "{}", failure.message);
    }
    error!(
        failure.span,
        "the constants take more than {CONSTANT_STEPS} steps to evaluate; \
         check that this ends, or compute less"
    )
}
