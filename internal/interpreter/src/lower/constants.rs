//! Evaluates constants, array lengths and discriminants, in the middle of loading.

use std::rc::Rc;

use proc_macro2::Span;
use syn::Result;
use syn::spanned::Spanned;

use super::complete;
use crate::data::value::Word;
use crate::errors::Failure;
use crate::infer;
use crate::instances::{Constant, Instances, Instantiator, Source};
use crate::limits::{CONSTANT_STEPS, STATIC_WORDS};
use crate::run::Width;
use crate::run::code::{InstanceId, Static};
use crate::types::env::Env;
use crate::types::table::Ty;
use crate::types::{Evaluator, Integer, Tables};

impl Constant {
    /// Its value, which must be the same on every target.
    pub fn portable(&self) -> Result<&[Word]> {
        match &self.width {
            Width::Irrelevant | Width::Involved => Ok(&self.words),
            Width::Differs(failure) | Width::Fails(failure) => Err(refusal(failure)),
        }
    }
}

/// Sets aside memory that lasts as long as the program.
pub fn reserve(cx: &mut Instantiator, size: usize, span: Span) -> Result<usize> {
    cx.instances.reserved += size;
    if cx.instances.reserved > STATIC_WORDS {
        bail!(span, "the constants hold more than {STATIC_WORDS} scalars; use smaller tables");
    }
    Ok(cx.instances.reserved - size)
}

/// Evaluates a constant, once.
pub fn constant(cx: &mut Instantiator, id: InstanceId) -> Result<Rc<Constant>> {
    if let Some(constant) = &cx.instances.list[id.0].constant {
        return Ok(constant.clone());
    }
    complete(cx, id)?;
    let value = &infer::body(cx, id)?.value;
    let size = cx.layout(value.ty, value.span)?.size;
    let address = reserve(cx, size, value.span)?;
    let outcome = cx
        .instances
        .runner
        .define(Static { initialiser: id, address, size }, &mut cx.instances.fuel);
    let (words, width) = outcome.map_err(|failure| refusal(&failure))?;
    if let (Width::Fails(failure), true) = (&width, cx.is_initialiser(id)) {
        return Err(refusal(failure));
    }
    Ok(cx.instances.list[id.0].constant.insert(Rc::new(Constant { address, words, width })).clone())
}

impl Evaluator for Instances {
    fn evaluate(&mut self, tables: Tables, env: &Env, expr: &syn::Expr, ty: Ty) -> Result<Integer> {
        let cx = &mut Instantiator::new(tables, self);
        let id = cx.add_instance(Source::Anonymous, expr.span())?;
        cx.begin(id)?;
        let env = Env { params: None, bounds: Vec::new(), ..env.clone() };
        let body = infer::anonymous(cx, env, expr, ty);
        cx.end(id);
        cx.instances.list[id.0].body = Some(Rc::new(body?));
        let constant = constant(cx, id)?;
        Ok(Integer { value: constant.words[0], refusal: constant.portable().err() })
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
