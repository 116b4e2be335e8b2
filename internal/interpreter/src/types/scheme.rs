//! The signatures of items, over their generic parameters. Each is read once, when first needed.

use std::rc::Rc;

use quote::ToTokens;
use syn::{FnArg, GenericParam, Generics, ReceiverKind, Result, Signature, WherePredicate};

use super::Typer;
use super::bound::Bound;
use super::env::Env;
use super::table::{Head, Ty, Types};
use crate::iterators::CollectVec;
use crate::names::items::{ImplId, MemberId, Owner, Syntax, TraitId};
use crate::names::scope::ScopeId;
use crate::names::{attributes, name};

/// The first line of an `impl`, and its associated types.
pub struct Header {
    pub env: Env,
    /// `Self`, and then the arguments of the trait.
    pub args: Vec<Ty>,
    pub types: Vec<(String, Ty)>,
}

/// The signature of a function, or the type of a constant.
///
/// Its parameters are those of the owner, its own, and one for each `impl Trait` and each
/// associated type that it mentions.
pub struct Scheme {
    pub env: Env,
    /// The parameters that a turbofish gives.
    pub own: std::ops::Range<usize>,
    pub inputs: Vec<Ty>,
    pub output: Ty,
    /// The parameters from this one on come from the result, and the body decides them.
    pub opaque: usize,
    pub count: usize,
    /// The bounds from this one on come from the result.
    pub promised: usize,
}

impl Scheme {
    /// Whether a parameter only names an associated type, and so follows from the others.
    pub fn is_projected(&self, types: &Types, param: usize) -> bool {
        let names_it =
            |it: &Bound| it.is_projection && types.head(it.types[0].1) == Head::Param(param);
        self.env.bounds.iter().any(names_it)
    }

    /// The parameters that stand for an `impl Trait` in the result.
    pub fn impl_traits(&self, types: &Types) -> Vec<usize> {
        let mut found = Vec::new();
        for param in self.opaque..self.count {
            if !self.is_projected(types, param) {
                found.push(param);
            }
        }
        found
    }
}

impl Typer<'_> {
    /// Adds `generics` to `env` as parameters, and gives their positions.
    pub fn declare_params(
        &mut self,
        env: &mut Env,
        generics: &Generics,
    ) -> Result<std::ops::Range<usize>> {
        let start = env.params.unwrap_or(0);
        for param in &generics.params {
            let ident = match param {
                GenericParam::Lifetime(_) => continue,
                GenericParam::Type(it) => &it.ident,
                GenericParam::Const(it) if self.written(env, &it.ty)? == Ty::USIZE => {
                    env.constants.push(name(&it.ident));
                    &it.ident
                }
                GenericParam::Const(it) => bail!(
                    it.ident.span(),
                    "only const parameters of type `usize` are supported; pass an argument instead"
                ),
            };
            let ty = self.hole(env);
            env.names.push((name(ident), ty));
        }
        Ok(start..env.params.unwrap_or(0))
    }

    pub fn declare_bounds(&mut self, env: &mut Env, generics: &Generics) -> Result<()> {
        for param in generics.type_params() {
            attributes::check(&param.attrs)?;
        }
        let clauses = generics.where_clause.as_ref().map_or(0, |it| it.predicates.len());
        let mut open = (0..generics.params.len() + clauses).collect_vec();
        // A bound may name `T::Out` before a later one says which trait of `T` has it.
        loop {
            let (mut failed, mut outcome) = (Vec::new(), Ok(()));
            for &index in &open {
                let (params, bounds) = (env.params, env.bounds.len());
                if let Err(error) = self.declare_bound(env, generics, index) {
                    env.params = params;
                    env.bounds.truncate(bounds);
                    failed.push(index);
                    outcome = outcome.and(Err(error));
                }
            }
            if failed.is_empty() || failed.len() == open.len() {
                return outcome;
            }
            open = failed;
        }
    }

    /// Reads the bounds of one of the parameters, or of one of the `where` clauses after them.
    fn declare_bound(&mut self, env: &mut Env, generics: &Generics, index: usize) -> Result<()> {
        match (index.checked_sub(generics.params.len()), &generics.where_clause) {
            (Some(index), Some(clause)) => {
                let WherePredicate::Type(it) = &clause.predicates[index] else { return Ok(()) };
                let ty = self.written(env, &it.bounded_ty)?;
                self.bounds(env, ty, &it.bounds)
            }
            _ => {
                let GenericParam::Type(it) = &generics.params[index] else { return Ok(()) };
                let Some(ty) = env.get(&name(&it.ident)) else { return Ok(()) };
                self.bounds(env, ty, &it.bounds)
            }
        }
    }

    /// The header of an `impl`, unless it mentions something that the interpreter does not know.
    pub fn header(&mut self, id: ImplId) -> Option<Rc<Header>> {
        if self.names.impls[id.0].is_foreign {
            return None;
        }
        if let Some(header) = self.signatures.headers.get(id.0) {
            return header;
        }
        // An array length in the header may look for methods, and must not find this `impl`.
        self.signatures.headers.set(id.0, None);
        let mark = self.types.mark();
        let header = self.read_header(id).ok().map(Rc::new);
        self.types.keep(mark);
        self.signatures.headers.set(id.0, header)
    }

    pub fn read_header(&mut self, id: ImplId) -> Result<Header> {
        let syntax = self.names.impl_syntax(id);
        let mut env = Env::new(self.names.impls[id.0].scope, Some(0));
        self.declare_params(&mut env, &syntax.generics)?;
        let ty = self.written(&mut env, &syntax.self_ty)?;
        env.names.push(("Self".into(), ty));
        self.declare_bounds(&mut env, &syntax.generics)?;
        let (Some(of), Some((path, _))) = (self.names.impls[id.0].of, &syntax.trait_) else {
            return Ok(Header { env, args: vec![ty], types: Vec::new() });
        };
        let mut bound =
            self.bound(&mut env, ty, of, &path.segments[path.segments.len() - 1].arguments)?;
        // One associated type may be written in terms of a later one.
        for is_derived in [false, true] {
            for item in &syntax.items {
                let syn::ImplItem::Type(it) = item else { continue };
                let is_own = env.scope != ScopeId::LIBRARY;
                if is_derived == (is_own && it.ty.to_token_stream().to_string().contains("Self")) {
                    env.within = Some(bound.clone());
                    bound.types.push((name(&it.ident), self.written(&mut env, &it.ty)?));
                }
            }
        }
        env.within = Some(bound.clone());
        Ok(Header { env, args: bound.args, types: bound.types })
    }

    /// Inside a trait, `Self` and the trait's parameters are the first parameters.
    pub fn trait_env(&mut self, of: TraitId) -> Result<Env> {
        let syntax = self.names.trait_syntax(of);
        let mut env = Env::new(self.names.traits[of.0].scope, Some(0));
        let ty = self.hole(&mut env);
        env.names.push(("Self".into(), ty));
        self.declare_params(&mut env, &syntax.generics)?;
        let mut bound = Bound::new(of, env.types());
        for item in &syntax.items {
            if let syn::TraitItem::Type(it) = item {
                bound.types.push((name(&it.ident), self.hole(&mut env)));
            }
        }
        env.bounds.push(bound.clone());
        env.within = Some(bound);
        // The library's supertraits always hold, so no call need establish them.
        if env.scope != ScopeId::LIBRARY {
            self.bounds(&mut env, ty, &syntax.supertraits)?;
        }
        Ok(env)
    }

    pub fn scheme(&mut self, id: MemberId) -> Result<Rc<Scheme>> {
        if let Some(scheme) = self.signatures.schemes.get(id.0) {
            return Ok(scheme);
        }
        let member = &self.names.members[id.0];
        if let Some(refusal) = &member.terms.refusal {
            return Err(refusal.clone());
        }
        let (scope, owner, syntax) = (member.scope, member.owner, self.names.syntax(id));
        let mut env = match owner {
            Owner::Free => Env::new(scope, Some(0)),
            Owner::Trait(of) => self.trait_env(of)?,
            Owner::Impl(of) => match self.header(of) {
                Some(header) => header.env.clone(),
                None => self.read_header(of)?.env,
            },
        };
        let scheme = Rc::new(match &*syntax {
            Syntax::Function(signature, _) => self.function_scheme(env, signature)?,
            Syntax::Constant(_, ty, _) => {
                let output = self.written(&mut env, ty)?;
                let (count, promised) = (env.params.unwrap_or(0), env.bounds.len());
                Scheme {
                    env,
                    own: 0..0,
                    inputs: Vec::new(),
                    output,
                    opaque: count,
                    count,
                    promised,
                }
            }
        });
        Ok(self.signatures.schemes.set(id.0, scheme))
    }

    fn function_scheme(&mut self, mut env: Env, signature: &Signature) -> Result<Scheme> {
        if let syn::Safety::Unsafe(token) = &signature.safety {
            bail!(token.span, "`unsafe` is not supported in a definition; use safe code");
        }
        if let Some(token) = &signature.asyncness {
            bail!(token.span, "`async` is not supported in a definition; use a plain function");
        }
        let own = self.declare_params(&mut env, &signature.generics)?;
        self.declare_bounds(&mut env, &signature.generics)?;
        let mut inputs = Vec::new();
        for input in &signature.inputs {
            inputs.push(match input {
                FnArg::Typed(it) => {
                    attributes::check(&it.attrs)?;
                    self.written(&mut env, &it.ty)?
                }
                FnArg::Receiver(it) => self.receiver_type(&mut env, it)?,
            });
        }
        let (opaque, promised) = (env.params.unwrap_or(0), env.bounds.len());
        let output = self.result(&mut env, &signature.output)?;
        let count = env.params.unwrap_or(0);
        // The library names every type that it returns.
        let opaque = if env.scope == ScopeId::LIBRARY { count } else { opaque };
        Ok(Scheme { env, own, inputs, output, opaque, count, promised })
    }

    fn receiver_type(&mut self, env: &mut Env, receiver: &syn::Receiver) -> Result<Ty> {
        let Some(ty) = env.get("Self") else {
            bail!(receiver.self_token.span, "`self` is allowed only in an `impl` or a trait");
        };
        Ok(match &receiver.kind {
            ReceiverKind::Reference(_, _, None) => self.types.make(Head::Ref, &[ty]),
            ReceiverKind::Reference(..) => self.types.make(Head::RefMut, &[ty]),
            ReceiverKind::Typed(_, ty) => self.written(env, ty)?,
            _ => ty,
        })
    }
}
