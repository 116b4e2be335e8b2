//! Lowers closures and the library's small functions in place of their calls.
//!
//! An iterator chain is a call for each adaptor and each item. In place, and with the borrows
//! between the adaptors resolved while lowering, it becomes one loop over slots of the frame.

use std::rc::Rc;

use syn::Result;

use super::Lowerer;
use super::place::{Access, Place};
use crate::infer;
use crate::instances::Source;
use crate::instances::layout::Layout;
use crate::run::code::{InstanceId, Op, Slot};
use crate::tree::{Body, Capture, Expr, Kind, LocalId, Need, PatKind};
use crate::types::table::Head;

/// The most expressions in a body that is lowered in place.
const BODY_SIZE: usize = 80;
/// Nothing more is lowered in place once a frame has this many words, or its code instructions.
const ROOM: usize = 1000;
/// The nesting beyond which nothing is lowered in place.
const NESTING: usize = 150;

impl Lowerer<'_> {
    /// The body of `instance`, if it should be lowered here.
    pub fn inlinable(&mut self, instance: InstanceId) -> Result<Option<Rc<Body>>> {
        let is_eligible = match self.cx.instances.list[instance.0].source {
            Source::Member(..) => self.cx.in_library(instance),
            Source::Closure(..) => true,
            Source::Derived(..) | Source::Anonymous => false,
        };
        let has_room =
            self.frame < ROOM && self.ops.len() < ROOM && self.cx.types.nesting < NESTING;
        if !is_eligible || !has_room || self.inlined.contains(&instance) {
            return Ok(None);
        }
        let body = infer::body(&mut self.cx, instance)?;
        Ok(fits(&body.value, &mut { BODY_SIZE }).then_some(body))
    }

    /// Lowers a call to `body` with the arguments `parts`. A closure's is the one at `this`.
    pub fn inline(
        &mut self,
        instance: InstanceId,
        body: &Body,
        this: Option<Place>,
        parts: &[Expr],
        to: Slot,
    ) -> Result<()> {
        let is_library = self.cx.in_library(instance);
        // A closure that changes nothing can read the library's variables where they are.
        let lends = self.in_library
            && !is_library
            && parts.iter().all(|part| matches!(part.kind, Kind::Local(_)))
            && !self.cx.may_change(&body.value);
        let (mut slots, mut borrows) = (Vec::new(), Vec::new());
        for (param, part) in body.params.iter().zip(parts) {
            let local = match param.kind {
                PatKind::Bind { local, by_ref: false } if self.head(param.ty).is_reference() => {
                    Some(local)
                }
                _ => None,
            };
            if let Some(local) =
                local.filter(|local| is_library && !self.may_assign(&body.value, *local))
            {
                if let Some(target) = self.borrowed(part)? {
                    borrows.push((local, target));
                    continue;
                }
            }
            let home = match param.kind {
                _ if lends => self.slot_of(part)?,
                PatKind::Bind { local, by_ref: false } if is_library => {
                    self.slot_in_result(local, &body.value, to)?
                }
                _ => None,
            };
            let slot = home.map_or_else(|| self.slots_for(part.ty), Ok)?;
            if !lends || home.is_none() {
                self.value(part, slot)?;
            }
            slots.push((param, slot));
        }
        let (variables, known, end) = (self.variables.len(), self.borrows.len(), self.label());
        let outer = (self.in_library, self.is_located, self.is_initialiser, self.returns);
        (self.in_library, self.is_initialiser, self.returns) = (is_library, false, Some((end, to)));
        self.is_located |= !is_library;
        self.inlined.push(instance);
        self.borrows.append(&mut borrows);
        if let (Some(this), Source::Closure(id, ty)) =
            (this, &self.cx.instances.list[instance.0].source)
        {
            self.unpack_captures(*id, *ty, this)?;
        }
        for (param, slot) in slots {
            self.bind_owned(param, slot)?;
        }
        self.value(&body.value, to)?;
        self.mark(end);
        self.inlined.pop();
        self.variables.truncate(variables);
        self.borrows.truncate(known);
        (self.in_library, self.is_located, self.is_initialiser, self.returns) = outer;
        Ok(())
    }

    /// The slot of a variable that is in the frame.
    fn slot_of(&mut self, variable: &Expr) -> Result<Option<Slot>> {
        let place = self.place(variable, Access::Read)?;
        Ok((place.pointer.is_none() && place.scattered.is_none()).then_some(Slot(place.offset)))
    }

    /// Where a parameter ends up, if `body` gives it back as its result at `to` or as a field of
    /// that. An adaptor is then built around its arguments, without a copy.
    fn slot_in_result(&mut self, param: LocalId, body: &Expr, to: Slot) -> Result<Option<Slot>> {
        let is_param = |expr: &Expr| matches!(expr.kind, Kind::Local(it) if it == param);
        let (Kind::Block, Some(result)) = (&body.kind, body.parts.last()) else { return Ok(None) };
        let offset = match (&result.kind, result.parts.iter().position(is_param)) {
            (Kind::Build { variant, fields }, Some(part)) if part < fields.len() => {
                self.offset(result.ty, *variant, fields[part])?
            }
            _ if is_param(result) => 0,
            _ => return Ok(None),
        };
        Ok((!returns_early(body)).then(|| to + offset))
    }

    /// Lowers a derived `cmp` or `clone` that needs only the words, and says whether this is one.
    pub fn plain_method(&mut self, instance: InstanceId, parts: &[Expr], to: Slot) -> Result<bool> {
        let Source::Derived(member, types) = &self.cx.instances.list[instance.0].source else {
            return Ok(false);
        };
        let (member, ty) = (*member, types[0]);
        let Layout { size, plain, .. } = *self.cx.layout(ty, self.span)?;
        match self.cx.names.members[member.0].name.as_str() {
            "clone" if plain.clone => {
                let place = self.argument_target(&parts[0])?;
                self.read(place, to, size);
            }
            "cmp" if plain.order => {
                let (a, b) = (self.argument_target(&parts[0])?, self.argument_target(&parts[1])?);
                let (a, b) = (self.in_frame(a, size), self.in_frame(b, size));
                self.emit(Op::Order { to, a, b, len: size });
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn argument_target(&mut self, reference: &Expr) -> Result<Place> {
        if let Some(target) = self.borrowed(reference)? {
            return Ok(target);
        }
        let target = self.target(reference, Access::Read)?;
        Ok(self.pinned(target))
    }

    /// Whether `expr` may change the variable `local` itself, rather than what it refers to.
    pub fn may_assign(&mut self, expr: &Expr, local: LocalId) -> bool {
        let is_changed = match (&expr.kind, &expr.parts[..]) {
            (Kind::Closure(id), _) => {
                let borrows = |it: &Capture| it.local == local && it.need == Need::Address;
                return self.cx.captures(*id).map_or(true, |captures| captures.iter().any(borrows));
            }
            (Kind::Borrow, _) if self.head(expr.ty) == Head::Ref => false,
            (Kind::Assign | Kind::Borrow, [place, ..]) => {
                matches!(place.kind, Kind::Local(it) if it == local)
            }
            _ => false,
        };
        is_changed || expr.parts.iter().any(|part| self.may_assign(part, local))
    }

    /// The target of an argument that is a borrow, without making the reference.
    fn borrowed(&mut self, part: &Expr) -> Result<Option<Place>> {
        let access = if self.head(part.ty) == Head::RefMut { Access::Write } else { Access::Share };
        Ok(match (&part.kind, &part.parts[..]) {
            (Kind::Local(local), _) => self.target_of(*local),
            (Kind::Borrow, [target]) => {
                let place = self.place(target, access)?;
                Some(self.pinned(place))
            }
            _ => None,
        })
    }

    /// What a parameter refers to, if that is known and so the parameter has no slot.
    pub fn target_of(&self, local: LocalId) -> Option<Place> {
        self.borrows.iter().rev().find(|(it, _)| *it == local).map(|(_, target)| *target)
    }
}

fn returns_early(expr: &Expr) -> bool {
    matches!(expr.kind, Kind::Return) || expr.parts.iter().any(returns_early)
}

/// Whether `expr` has no more expressions than there is `room` for.
fn fits(expr: &Expr, room: &mut usize) -> bool {
    if *room == 0 {
        return false;
    }
    *room -= 1;
    expr.parts.iter().all(|part| fits(part, room))
}
