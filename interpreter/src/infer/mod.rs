//! Type inference for one body, which turns its syntax into a typed [`Expr`].
//!
//! It follows rustc's order of work, because that order decides the types: expectations flow
//! inwards, closures are checked after the other arguments, bounds are retried as types become
//! known, and an integer is an `i32` only if nothing in the whole body says otherwise.

mod assign;
mod call;
mod coerce;
mod control;
mod doubt;
mod expr;
mod loops;
mod macros;
mod message;
mod method;
mod operator;
mod path;
mod pattern;
mod variables;

use proc_macro2::Span;
use syn::{FnArg, Result};

use self::loops::Target;
use self::variables::Variable;
use super::integer::Int;
use super::load::items::{MemberId, Syntax};
use super::load::scope::ScopeId;
use super::load::solve::{Bound, Goal};
use super::load::types::{Head, Ty};
use super::load::written::Env;
use super::load::{Loader, needs_annotation, no_body};
use super::tree::{Body, Expr, Pat};

struct Checker<'a> {
    cx: &'a mut Loader,
    env: Env,
    /// The variables in scope, innermost last.
    variables: Vec<Variable>,
    targets: Vec<Target>,
    labels: usize,
    /// The result type of the innermost function or closure.
    returns: Ty,
    /// Whether the code checked so far in this block never finishes.
    diverges: bool,
    goals: Vec<Goal>,
    /// The types that rustc knows only by their bounds here: the generic arguments of this body,
    /// and the results of calls that return `impl Trait`.
    abstracted: Vec<Ty>,
    /// What the signature says of the generic arguments.
    assumed: Vec<Bound>,
    /// The types of integer literals, which are `i32` if nothing else decides them.
    integers: Vec<Ty>,
    /// The types that a `!` was coerced to, which are `()` if nothing else decides them.
    unreached: Vec<Ty>,
}

/// What the context of an expression says about its type.
#[derive(Clone, Copy)]
enum Hint {
    None,
    /// It will be coerced to this type.
    Is(Ty),
    /// It will be cast to this type.
    Cast(Ty),
}

/// Infers a function or a constant, given its ground generic arguments.
pub fn member(cx: &mut Loader, id: MemberId, mut args: Vec<Ty>, origin: Span) -> Result<Body> {
    let (scheme, syntax) = (cx.scheme(id)?, cx.syntax(id));
    let abstracted = args.clone();
    args.append(&mut cx.types.vars(scheme.count - scheme.opaque));
    let mut env = Env::new(scheme.env.scope, None);
    for (name, ty) in &scheme.env.names {
        env.names.push((name.clone(), cx.types.substitute(*ty, &args)));
    }
    env.within = scheme.env.within.as_ref().map(|within| cx.substitute_bound(within, &args));
    let returns = cx.types.substitute(scheme.output, &args);
    let mut checker = Checker { abstracted, ..Checker::new(cx, env, returns) };
    if !checker.in_library() {
        for bound in &scheme.env.bounds {
            let bound = checker.cx.substitute_bound(bound, &args);
            checker.assumed.push(bound.clone());
            checker.goals.push(Goal::Holds(bound, syntax.span()));
        }
    }
    let mut params = Vec::new();
    let value = match &*syntax {
        Syntax::Function(signature, Some(block)) => {
            for (index, input) in signature.inputs.iter().enumerate() {
                let ty = checker.cx.types.substitute(scheme.inputs[index], &args);
                params.push(match input {
                    FnArg::Typed(input) => checker.pattern(&input.pat, ty)?,
                    FnArg::Receiver(it) => {
                        Pat::bind(checker.declare("self".into(), ty, it.self_token.span), ty)
                    }
                });
            }
            let value = checker.block(block, Hint::Is(returns))?;
            checker.coerce(value, returns)?
        }
        Syntax::Constant(_, _, Some(value)) => checker.coerced(value, returns)?,
        _ => return Err(no_body(origin)),
    };
    checker.finish(params, value)
}

/// Infers an array length or a discriminant.
pub fn anonymous(cx: &mut Loader, env: Env, expr: &syn::Expr, ty: Ty) -> Result<Body> {
    let mut checker = Checker::new(cx, env, ty);
    let value = checker.coerced(expr, ty)?;
    checker.finish(Vec::new(), value)
}

impl<'a> Checker<'a> {
    fn new(cx: &'a mut Loader, env: Env, returns: Ty) -> Self {
        Self {
            cx,
            env,
            variables: Vec::new(),
            targets: Vec::new(),
            labels: 0,
            returns,
            diverges: false,
            goals: Vec::new(),
            abstracted: Vec::new(),
            assumed: Vec::new(),
            integers: Vec::new(),
            unreached: Vec::new(),
        }
    }

    fn finish(mut self, params: Vec<Pat>, value: Expr) -> Result<Body> {
        self.settle()?;
        let default = self.make(Head::Int(Int::I32), &[]);
        for &var in &self.integers {
            self.cx.types.unify(var, default);
        }
        self.settle()?;
        for &var in &self.unreached {
            self.cx.types.unify(var, Ty::UNIT);
        }
        self.settle()?;
        match self.goals.first() {
            Some(Goal::Holds(_, span) | Goal::Returns(_, _, span)) => Err(needs_annotation(*span)),
            None => Ok(Body { params, value }),
        }
    }

    fn in_library(&self) -> bool {
        self.env.scope == ScopeId::LIBRARY
    }

    fn settle(&mut self) -> Result<()> {
        self.cx.settle(&mut self.goals)
    }

    fn head(&self, ty: Ty) -> Head {
        self.cx.types.head(ty)
    }

    fn arg(&self, ty: Ty, index: usize) -> Ty {
        self.cx.types.arg(ty, index)
    }

    fn var(&mut self) -> Ty {
        self.cx.types.var()
    }

    fn make(&mut self, head: Head, args: &[Ty]) -> Ty {
        self.cx.types.make(head, args)
    }

    fn integer_var(&mut self) -> Ty {
        let var = self.make(Head::IntVar, &[]);
        self.integers.push(var);
        var
    }

    /// The head of `ty`, after learning what can be learnt.
    fn settled(&mut self, ty: Ty) -> Result<Head> {
        if matches!(self.head(ty), Head::Var | Head::IntVar) {
            self.settle()?;
        }
        Ok(self.head(ty))
    }

    /// The head of a type that must be known by now.
    fn known(&mut self, ty: Ty, span: Span) -> Result<Head> {
        match self.settled(ty)? {
            Head::Var => Err(needs_annotation(span)),
            head => Ok(head),
        }
    }

    fn unify(&mut self, expected: Ty, found: Ty, span: Span) -> Result<()> {
        if self.cx.types.unify(expected, found) {
            return Ok(());
        }
        Err(self.cx.mismatch(expected, found, span))
    }

    /// Requires `args[0]` to implement a trait of the library, and gives its associated type
    /// `output` unless that is empty.
    fn require(&mut self, of: &str, args: &[Ty], output: &str, span: Span) -> Ty {
        let (mut bound, ty) = (Bound::new(self.cx.library_trait(of), args.to_vec()), self.var());
        if !output.is_empty() {
            bound.types.push((output.into(), ty));
        }
        self.goals.push(Goal::Holds(bound, span));
        ty
    }

    /// A type written in the body.
    fn written(&mut self, ty: &syn::Type, span: Span) -> Result<Ty> {
        let ty = self.cx.written(&mut self.env, ty)?;
        self.adopt_bounds(span);
        Ok(ty)
    }

    /// Makes goals of the bounds that written types have brought.
    fn adopt_bounds(&mut self, span: Span) {
        while let Some(bound) = self.env.bounds.pop() {
            self.goals.push(Goal::Holds(bound, span));
        }
    }
}
