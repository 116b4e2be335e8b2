//! Functions and constants with their generic arguments chosen, from first mention to code.
//!
//! A generic body is inferred anew for each choice of arguments, so inference only ever sees
//! concrete types.

use std::rc::Rc;

use proc_macro2::Span;
use syn::Result;

use super::Loader;
use super::constants::Constant;
use super::items::{ImplId, MemberId, Owner, TraitId};
use super::scope::ScopeId;
use super::solve::{Bound, Choice, Goal};
use super::types::Ty;
use crate::limits::INSTANCES;
use crate::run::code::{InstanceId, Routine};
use crate::tree::{Body, ClosureId};
use crate::{infer, lower};

/// What a constant or a function that is loaded in the middle of another adds to the nesting.
const NESTED_LOAD: usize = 6;

#[derive(Clone, PartialEq)]
pub enum Source {
    Member(MemberId, Vec<Ty>),
    Closure(ClosureId, Ty),
    /// A method of a trait that is derived or built in.
    Derived(MemberId, Vec<Ty>),
    /// An array length or a discriminant.
    Anonymous,
}

pub struct Instance {
    pub source: Source,
    /// The user's expression that first needed it, where errors within the library are reported.
    pub origin: Span,
    pub body: Option<Rc<Body>>,
    /// What it calls, once it is lowered.
    callees: Option<Vec<InstanceId>>,
    /// Whether it is being inferred or lowered.
    busy: bool,
    pub constant: Option<Rc<Constant>>,
}

impl Loader {
    pub fn add_instance(&mut self, source: Source, origin: Span) -> Result<InstanceId> {
        if self.instances.len() == INSTANCES {
            bail!(
                origin,
                "the definition needs more than {INSTANCES} functions, counting a generic one once \
                 for each use; check for a generic function that calls itself with a growing type"
            );
        }
        let (body, callees, constant) = (None, None, None);
        self.instances.push(Instance { source, origin, body, callees, busy: false, constant });
        self.runner.code.routines.push(Routine::default());
        Ok(InstanceId(self.instances.len() - 1))
    }

    /// The code behind `member` for the ground arguments `args`: for a trait, that of its `impl`.
    pub fn instance(&mut self, member: MemberId, args: &[Ty], origin: Span) -> Result<InstanceId> {
        let known = &self.members[member.0].instances;
        if let Some((_, id)) = known.iter().find(|(known, _)| known == args) {
            return Ok(*id);
        }
        let id = match self.members[member.0].owner {
            Owner::Trait(of) => self.dispatch(of, member, args, origin)?,
            _ => self.add_instance(Source::Member(member, args.to_vec()), origin)?,
        };
        self.members[member.0].instances.push((args.to_vec(), id));
        Ok(id)
    }

    /// The instance of a method of a library's trait, from the trait's arguments alone.
    pub fn method_instance(
        &mut self,
        of: &str,
        name: &str,
        args: &[Ty],
        origin: Span,
    ) -> Result<InstanceId> {
        let member = self.library_method(of, name);
        let count = self.scheme(member)?.count;
        let params = self.types.vars(count);
        self.types.unify_all(&params[..args.len()], args);
        self.solved_instance(member, &params, origin)
    }

    /// The instance of `member` once its bounds have determined the rest of `params`.
    fn solved_instance(
        &mut self,
        member: MemberId,
        params: &[Ty],
        origin: Span,
    ) -> Result<InstanceId> {
        let scheme = self.scheme(member)?;
        let key = &params[..scheme.opaque];
        if self.types.ground_all(key).is_none() {
            let mut goals = Vec::new();
            for bound in &scheme.env.bounds {
                goals.push(Goal::Holds(self.substitute_bound(bound, params), origin));
            }
            self.settle(&mut goals)?;
        }
        let key = self.types.ground_all(key).ok_or_else(|| super::needs_annotation(origin))?;
        self.instance(member, &key, origin)
    }

    fn dispatch(
        &mut self,
        of: TraitId,
        member: MemberId,
        args: &[Ty],
        origin: Span,
    ) -> Result<InstanceId> {
        let bound = Bound::new(of, args[..self.trait_arity(of)].to_vec());
        let name = self.members[member.0].name.clone();
        let choice = self.choose(&bound, 0);
        if let Choice::Impl(id) = choice {
            self.check_impl(of, id)?;
            if let Some(own) = self.member_named(&self.impls[id.0].members, &name) {
                return self.own_instance(id, member, own, args, &bound, origin);
            }
        }
        match choice {
            Choice::Impl(_) | Choice::BuiltIn if self.syntax(member).has_body() => {
                self.add_instance(Source::Member(member, args.to_vec()), origin)
            }
            Choice::BuiltIn => self.add_instance(Source::Derived(member, args.to_vec()), origin),
            Choice::Impl(_) => {
                bail!(origin, "`{name}` is not supported on `{}`", self.show(args[0]))
            }
            Choice::Unknown | Choice::Nothing => Err(self.unmet(&bound, origin)),
        }
    }

    /// The instance of `own`, which the `impl` that meets `bound` has for the trait's `declared`.
    /// Their signatures are compared, since rustc has not yet done that.
    fn own_instance(
        &mut self,
        id: ImplId,
        declared: MemberId,
        own: MemberId,
        args: &[Ty],
        bound: &Bound,
        origin: Span,
    ) -> Result<InstanceId> {
        let (general, specific) = (self.scheme(declared)?, self.scheme(own)?);
        let params = self.types.vars(specific.count);
        let header = self.match_header(id, &bound.args).unwrap_or_default();
        let wanted = self.types.substitute_all(&general.inputs, args);
        let inputs = self.types.substitute_all(&specific.inputs, &params);
        let agree = self.types.unify_all(&params[..header.len()], &header)
            && self.types.unify_all(&params[specific.own.clone()], &args[general.own.clone()])
            && self.types.unify_all(&inputs, &wanted);
        if !agree {
            let (span, name) = (self.syntax(own).span(), &self.members[own.0].name);
            bail!(span, "`{name}` does not match its signature in the trait");
        }
        let instance = self.solved_instance(own, &params, origin)?;
        let output = self.types.substitute(specific.output, &params);
        let promised = self.types.substitute(general.output, args);
        if specific.opaque == specific.count && !self.types.unify(output, promised) {
            return Err(self.mismatch(promised, output, origin));
        }
        Ok(instance)
    }

    /// Refuses an `impl` whose effect depends on which of its methods `core` happens to call.
    fn check_impl(&mut self, of: TraitId, id: ImplId) -> Result<()> {
        if let Some(refusal) = &self.impls[id.0].refusal {
            return Err(refusal.clone());
        }
        if self.impls[id.0].scope == ScopeId::LIBRARY || self.library_name(of).is_empty() {
            return Ok(());
        }
        for own in self.impls[id.0].members.clone() {
            let (name, span) = (self.members[own.0].name.clone(), self.syntax(own).span());
            if self.library_name(of) == "Clone" {
                bail!(span, "a hand-written `Clone` is not supported; derive it");
            }
            let declared = self.member_named(&self.traits[of.0].members, &name);
            if name != "size_hint" && declared.is_none_or(|it| self.syntax(it).has_body()) {
                bail!(span, "overriding `{name}` is not supported; keep only the required methods");
            }
        }
        Ok(())
    }

    /// Learns what a function returns as `impl Trait`, if its other arguments are known.
    pub fn reveal(&mut self, member: MemberId, args: &[Ty], span: Span) -> Result<bool> {
        let scheme = self.scheme(member)?;
        let Some(key) = self.types.ground_all(&args[..scheme.opaque]) else { return Ok(false) };
        let instance = self.instance(member, &key, span)?;
        let (actual, declared) =
            (self.body(instance)?.value.ty, self.types.substitute(scheme.output, args));
        if !self.types.unify(actual, declared) {
            return Err(self.mismatch(declared, actual, span));
        }
        Ok(true)
    }

    pub fn in_library(&self, id: InstanceId) -> bool {
        match self.instances[id.0].source {
            Source::Member(member, _) => self.members[member.0].scope == ScopeId::LIBRARY,
            Source::Closure(closure, _) => self.closures[closure.0].in_library,
            Source::Derived(..) => true,
            Source::Anonymous => false,
        }
    }

    pub fn begin(&mut self, id: InstanceId) -> Result<()> {
        let Instance { origin, busy, .. } = self.instances[id.0];
        if busy {
            bail!(origin, "this is defined in terms of itself; break the cycle");
        }
        if !self.enter(NESTED_LOAD) {
            return Err(super::too_deep(origin));
        }
        self.instances[id.0].busy = true;
        Ok(())
    }

    pub fn end(&mut self, id: InstanceId) {
        self.leave(NESTED_LOAD);
        self.instances[id.0].busy = false;
    }

    /// The inferred body of an instance that has one.
    pub fn body(&mut self, id: InstanceId) -> Result<Rc<Body>> {
        let Instance { body, source, origin, .. } = &self.instances[id.0];
        let (member, args, origin) = match (body, source) {
            (Some(body), _) => return Ok(body.clone()),
            (_, Source::Closure(closure, _)) => return Ok(self.closures[closure.0].body.clone()),
            (_, Source::Member(member, args)) => (*member, args.clone(), *origin),
            _ => return Err(super::no_body(*origin)),
        };
        self.begin(id)?;
        let mut body = infer::member(self, member, args, origin);
        self.end(id);
        if self.in_library(id) {
            body = body.map_err(|error| error!(origin, "{error}"));
        }
        Ok(self.instances[id.0].body.insert(Rc::new(body?)).clone())
    }

    /// Lowers `root` and all that it calls.
    pub fn complete(&mut self, root: InstanceId) -> Result<()> {
        let (mut seen, mut pending) = (Vec::new(), vec![root]);
        while let Some(id) = pending.pop() {
            seen.resize(self.instances.len(), false);
            if std::mem::replace(&mut seen[id.0], true) {
                continue;
            }
            if self.instances[id.0].callees.is_none() {
                let derived = matches!(self.instances[id.0].source, Source::Derived(..));
                let body = if derived { None } else { Some(self.body(id)?) };
                self.begin(id)?;
                let callees = lower::instance(self, id, body.as_deref());
                self.end(id);
                self.instances[id.0].callees = Some(callees?);
            }
            for &callee in self.instances[id.0].callees.as_deref().unwrap_or(&[]).iter().rev() {
                pending.push(callee);
            }
        }
        Ok(())
    }
}
