//! The methods that rustc has and the interpreter does not, where they would be found first.

use proc_macro2::Span;
use syn::Result;

use super::Checker;
use super::method::Pick;
use crate::names::items::{ImplId, MemberId, Owner, TraitId};
use crate::names::name;
use crate::names::scope::{Def, Space};
use crate::names::unseen::refuse;
use crate::types::table::{Head, Ty};

/// The methods that `core` gives to every type, with their traits and how they take `self`.
const BLANKET: &[(&str, &str, Head)] = &[
    ("borrow", "Borrow", Head::Ref),
    ("borrow_mut", "BorrowMut", Head::RefMut),
    ("type_id", "Any", Head::Ref),
];

impl Checker<'_> {
    /// Refuses a trait's member if a macro may give the type an inherent one of that name.
    pub fn check_not_hidden(&mut self, (member, owner): Pick, name: &str) -> Result<()> {
        if self.trait_of(member).is_none() || !self.cx.names.unseen.has_impls() {
            return Ok(());
        }
        let call =
            self.cx.types.find_unseen(self.cx.names, owner, &|unseen, it| unseen.defines(it, name));
        refuse(call, &self.cx.show(owner), name)
    }

    /// Refuses to look further for a method, if rustc may have one that takes this `receiver`.
    pub fn check_no_rival(
        &mut self,
        name: &str,
        candidates: &[MemberId],
        receiver: Ty,
        span: Span,
    ) -> Result<()> {
        let mut rival = self.blanket_rival(name, receiver);
        for &member in candidates {
            match self.cx.names.members[member.0].owner {
                Owner::Trait(of) if self.cx.names.unseen.has_impls() => {
                    self.check_unseen_impl(member, of, receiver)?
                }
                Owner::Impl(id) if self.cx.names.impls[id.0].is_foreign => {
                    let owner = self.owner_for(member, receiver);
                    let of = owner.and_then(|owner| self.foreign_trait(id, owner));
                    rival =
                        rival.or(of.filter(|of| {
                            of == "AsMut" || of == "ToString" || self.is_imported(of)
                        }));
                }
                _ => {}
            }
        }
        let Some(of) = rival else { return Ok(()) };
        bail!(
            span,
            "this calls `{of}::{name}`, which is not supported in a definition; \
             if you meant another `{name}`, call it as `Type::{name}(..)`"
        )
    }

    fn check_unseen_impl(&mut self, member: MemberId, of: TraitId, receiver: Ty) -> Result<()> {
        let Some(owner) = self.owner_for(member, receiver) else { return Ok(()) };
        let name = &self.cx.names.traits[of.0].name;
        let call = self
            .cx
            .types
            .find_unseen(self.cx.names, owner, &|unseen, it| unseen.implements(it, name));
        let call = call.filter(|_| self.in_scope(of));
        refuse(call, &self.cx.show(owner), &self.cx.names.members[member.0].name)
    }

    /// The trait of `core` that has such a method through an `impl` for all types.
    fn blanket_rival(&mut self, name: &str, receiver: Ty) -> Option<String> {
        let head = self.head(receiver);
        if name == "to_string" && head == Head::Ref {
            let mut shown = receiver;
            while self.head(shown).is_reference() {
                shown = self.arg(shown, 0);
            }
            let mut impls = 0..self.cx.names.impls.len();
            let is_shown = impls
                .any(|id| self.foreign_trait(ImplId(id), shown).is_some_and(|of| of == "Display"))
                || self
                    .cx
                    .types
                    .find_unseen(self.cx.names, shown, &|unseen, it| {
                        unseen.implements(it, "Display")
                    })
                    .is_some();
            return is_shown.then(|| "ToString".into());
        }
        let (_, of, _) = BLANKET.iter().find(|it| it.0 == name && it.2 == head)?;
        self.is_imported(of).then(|| (*of).into())
    }

    /// The name of the unknown trait that an `impl` gives to `ty`, if it gives one.
    pub fn foreign_trait(&mut self, id: ImplId, ty: Ty) -> Option<String> {
        self.cx.names.impls[id.0].is_foreign.then_some(())?;
        let header = self.cx.typer().read_header(id).ok()?;
        (self.head(header.args[0]) == self.head(ty)).then_some(())?;
        Some(name(&self.cx.names.impl_syntax(id).trait_.as_ref()?.0.segments.last()?.ident))
    }

    /// Whether a trait that the interpreter does not know is imported by this name.
    fn is_imported(&mut self, of: &str) -> bool {
        let ident = syn::Ident::new(of, Span::call_site());
        matches!(
            self.cx.names.lookup(self.env.scope, &ident, Space::Type),
            Ok(Some(Def::Core(_) | Def::Foreign))
        )
    }
}
