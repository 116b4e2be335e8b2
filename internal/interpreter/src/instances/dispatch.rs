//! Which code a call reaches, once its generic arguments are known.

use proc_macro2::Span;
use syn::Result;

use super::{Instantiator, Source};
use crate::errors::needs_annotation;
use crate::names::items::{ImplId, MemberId, Owner, TraitId};
use crate::names::scope::ScopeId;
use crate::run::code::InstanceId;
use crate::traits::{Choice, Goal};
use crate::types::bound::Bound;
use crate::types::table::Ty;

impl Instantiator<'_> {
    /// The code behind `member` for the ground arguments `args`: for a trait, that of its `impl`.
    pub fn instance(&mut self, member: MemberId, args: &[Ty], origin: Span) -> Result<InstanceId> {
        if self.instances.by_member.len() <= member.0 {
            self.instances.by_member.resize_with(self.names.members.len(), Vec::new);
        }
        let known = &self.instances.by_member[member.0];
        if let Some((_, id)) = known.iter().find(|(known, _)| known == args) {
            return Ok(*id);
        }
        let id = match self.names.members[member.0].owner {
            Owner::Trait(of) => self.dispatch(of, member, args, origin)?,
            _ => self.add_instance(Source::Member(member, args.to_vec()), origin)?,
        };
        self.instances.by_member[member.0].push((args.to_vec(), id));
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
        let member = self.names.library_method(of, name);
        let count = self.typer().scheme(member)?.count;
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
        let scheme = self.typer().scheme(member)?;
        let key = &params[..scheme.opaque];
        if self.types.ground_all(key).is_none() {
            let mut goals = Vec::new();
            for bound in &scheme.env.bounds {
                goals.push(Goal(bound.substitute(self.types, params), origin));
            }
            self.solver().settle(&mut goals)?;
        }
        let key = self.types.ground_all(key).ok_or_else(|| needs_annotation(origin))?;
        self.instance(member, &key, origin)
    }

    fn dispatch(
        &mut self,
        of: TraitId,
        member: MemberId,
        args: &[Ty],
        origin: Span,
    ) -> Result<InstanceId> {
        let bound = Bound::new(of, args[..self.typer().trait_arity(of)].to_vec());
        let name = self.names.members[member.0].name.clone();
        let choice = self.solver().choose(&bound, 0);
        if let Choice::Impl(id) = choice {
            self.check_impl(of, id)?;
            if let Some(own) = self.names.member_named(&self.names.impls[id.0].members, &name) {
                return self.own_instance(id, member, own, args, &bound, origin);
            }
        }
        match choice {
            Choice::Impl(_) | Choice::BuiltIn if self.names.syntax(member).has_body() => {
                self.add_instance(Source::Member(member, args.to_vec()), origin)
            }
            Choice::BuiltIn => self.add_instance(Source::Derived(member, args.to_vec()), origin),
            Choice::Impl(_) => {
                bail!(origin, "`{name}` is not supported on `{}`", self.show(args[0]))
            }
            Choice::Assumed(_) | Choice::Unknown | Choice::Nothing => {
                Err(self.solver().unmet(&bound, origin))
            }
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
        let (general, specific) = (self.typer().scheme(declared)?, self.typer().scheme(own)?);
        let params = self.types.vars(specific.count);
        let header = self.solver().match_header(id, &bound.args).unwrap_or_default();
        let wanted = self.types.substitute_all(&general.inputs, args);
        let inputs = self.types.substitute_all(&specific.inputs, &params);
        let agree = self.types.unify_all(&params[..header.len()], &header)
            && self.types.unify_all(&params[specific.own.clone()], &args[general.own.clone()])
            && self.types.unify_all(&inputs, &wanted);
        if !agree {
            let (span, name) = (self.names.syntax(own).span(), &self.names.members[own.0].name);
            bail!(span, "`{name}` does not match its signature in the trait");
        }
        let instance = self.solved_instance(own, &params, origin)?;
        let output = self.types.substitute(specific.output, &params);
        let promised = self.types.substitute(general.output, args);
        let is_named = specific.opaque == specific.count && general.opaque == general.count;
        if is_named && !self.types.unify(output, promised) {
            return Err(self.mismatch(promised, output, origin));
        }
        Ok(instance)
    }

    /// Refuses an `impl` whose effect depends on which of its methods `core` happens to call.
    fn check_impl(&mut self, of: TraitId, id: ImplId) -> Result<()> {
        if let Some(refusal) = &self.names.impls[id.0].refusal {
            return Err(refusal.clone());
        }
        if self.names.impls[id.0].scope == ScopeId::LIBRARY
            || self.names.library_name(of).is_empty()
        {
            return Ok(());
        }
        for own in self.names.impls[id.0].members.clone() {
            let (name, span) =
                (self.names.members[own.0].name.clone(), self.names.syntax(own).span());
            if self.names.library_name(of) == "Clone" {
                bail!(span, "a hand-written `Clone` is not supported; derive it");
            }
            let declared = self.names.member_named(&self.names.traits[of.0].members, &name);
            if name != "size_hint" && declared.is_none_or(|it| self.names.syntax(it).has_body()) {
                bail!(span, "overriding `{name}` is not supported; keep only the required methods");
            }
        }
        Ok(())
    }
}
