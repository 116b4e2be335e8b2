//! Pattern matching: one test after another, in the order written.

use syn::Result;

use super::place::{Access, Place};
use super::{Label, Lowerer};
use crate::data::comparison::Test;
use crate::data::value::Word;
use crate::run::code::{Op, Slot};
use crate::tree::{Expr, Pat, PatKind};
use crate::types::table::Head;

impl Lowerer<'_> {
    /// The place that `patterns` are matched against.
    pub fn scrutinee(&mut self, value: &Expr, patterns: &[Pat]) -> Result<Place> {
        let mut access = Access::Read;
        for (local, by_ref) in patterns.iter().flat_map(Pat::bindings) {
            match self.head(self.cx.instances.locals[local.0]) {
                Head::RefMut if by_ref => access = Access::Write,
                _ if by_ref && access == Access::Read => access = Access::Share,
                _ => {}
            }
        }
        self.place(value, access)
    }

    /// Gives the variables of a pattern their slots. If it is to match a value that is `owned`,
    /// which nothing else uses, then those that take a field can stay where that is.
    pub fn declare(&mut self, pattern: &Pat, owned: Option<Place>) -> Result<()> {
        let first = self.variables.len();
        let mut pending = Vec::new();
        if let Some(place @ Place { pointer: None, scattered: None, .. }) = owned {
            pending.push((pattern, place));
        }
        while let Some((pattern, place)) = pending.pop() {
            match &pattern.kind {
                PatKind::Bind { local, by_ref: false } => self.variables.push((*local, place)),
                PatKind::Fields { variant, fields } => {
                    for (index, part) in pattern.parts.iter().enumerate() {
                        pending
                            .push((part, self.field(place, pattern.ty, *variant, fields[index])?));
                    }
                }
                _ => {}
            }
        }
        for (local, _) in pattern.bindings() {
            if !self.variables[first..].iter().any(|(it, _)| *it == local) {
                let slot = self.slots_for(self.cx.instances.locals[local.0])?;
                self.variables.push((local, Place::at(slot)));
            }
        }
        Ok(())
    }

    /// Matches a value that nothing else uses, so that a lone variable can keep its slot.
    pub fn bind_owned(&mut self, pattern: &Pat, slot: Slot) -> Result<()> {
        if let PatKind::Bind { local, by_ref: false } = pattern.kind {
            self.variables.push((local, Place::at(slot)));
            return Ok(());
        }
        self.declare(pattern, Some(Place::at(slot)))?;
        self.bind_or_else(pattern, Place::at(slot), None)
    }

    /// Binds the variables of `pattern`, or jumps to `failed`.
    ///
    /// Gives the label for a later failure. If a guard follows, that label tries the remaining
    /// alternatives of each or-pattern, since Rust runs the guard for each that matches.
    pub fn test(
        &mut self,
        pattern: &Pat,
        place: Place,
        failed: Label,
        guarded: bool,
    ) -> Result<Label> {
        let outer = self.enter(self.span)?;
        let retry = self.test_within(pattern, place, failed, guarded);
        self.leave(outer);
        retry
    }

    fn test_within(
        &mut self,
        pattern: &Pat,
        place: Place,
        mut failed: Label,
        guarded: bool,
    ) -> Result<Label> {
        let (ty, parts) = (pattern.ty, &pattern.parts);
        match &pattern.kind {
            PatKind::All => {
                for part in parts {
                    failed = self.test(part, place, failed, guarded)?;
                }
            }
            PatKind::Any => return self.alternatives(parts, place, failed, guarded),
            PatKind::Bind { local, by_ref } => {
                let to = Slot(self.variable(*local)?.offset);
                if *by_ref {
                    self.address(place, to);
                } else {
                    let size = self.size(ty)?;
                    self.read(place, to, size);
                }
            }
            PatKind::Compare(test, value) => {
                self.compare_with((place, ty), *test, value, false, failed)?
            }
            PatKind::Deref => {
                let target = self.follow(place, ty)?;
                return self.test(&parts[0], target, failed, guarded);
            }
            PatKind::Fields { variant, fields } => {
                if let Some(tag) = self.tag(ty, *variant)? {
                    let found = self.in_frame(place, 1);
                    self.jump_if(found, Test::NE, tag, failed);
                }
                for (index, field) in fields.iter().enumerate() {
                    let place = self.field(place, ty, *variant, *field)?;
                    failed = self.test(&parts[index], place, failed, guarded)?;
                }
            }
            PatKind::Elements { rest } => {
                return self.elements(pattern, *rest, place, failed, guarded);
            }
        }
        Ok(failed)
    }

    fn alternatives(
        &mut self,
        parts: &[Pat],
        place: Place,
        failed: Label,
        guarded: bool,
    ) -> Result<Label> {
        let (matched, chosen, mut retries) = (self.label(), self.slots(1), Vec::new());
        for part in parts {
            let next = self.label();
            retries.push(self.test(part, place, next, guarded)?);
            if guarded {
                self.emit(Op::Set { to: chosen, value: retries.len() as Word - 1 });
            }
            self.jump(matched);
            self.mark(next);
        }
        self.jump(failed);
        let retry = if guarded { self.label() } else { failed };
        if guarded {
            self.mark(retry);
            for (index, label) in retries.into_iter().enumerate() {
                self.jump_if(chosen, Test::EQ, index as Word, label);
            }
            self.jump(failed);
        }
        self.mark(matched);
        Ok(retry)
    }

    fn elements(
        &mut self,
        pattern: &Pat,
        rest: Option<usize>,
        place: Place,
        mut failed: Label,
        guarded: bool,
    ) -> Result<Label> {
        let (count, element) = (pattern.parts.len(), self.cx.types.arg(pattern.ty, 0));
        let (stride, fixed) = (self.size(element)?, count - usize::from(rest.is_some()));
        if let Some(len) = place.len {
            self.jump_if(
                len,
                if rest.is_some() { Test::LT } else { Test::NE },
                fixed as Word,
                failed,
            );
        }
        for (index, part) in pattern.parts.iter().enumerate() {
            let from_start = place.plus(index * stride);
            let at = match (rest, place.len) {
                (Some(rest), Some(len)) if index == rest => {
                    Place { len: Some(self.minus(len, fixed)), ..from_start }
                }
                (Some(rest), Some(len)) if index > rest => {
                    let position = self.minus(len, count - index);
                    self.element(place, position, len, element)?
                }
                (Some(rest), None) if index > rest => {
                    let len = self.cx.array_len(pattern.ty, self.span)?;
                    place.plus((len + index - count) * stride)
                }
                _ => from_start,
            };
            failed = self.test(part, at, failed, guarded)?;
        }
        Ok(failed)
    }

    fn minus(&mut self, len: Slot, count: usize) -> Slot {
        let to = self.slots(1);
        self.emit(Op::Offset { to, from: len, by: -(count as Word) });
        to
    }
}

pub fn is_variable(pattern: &Pat) -> bool {
    matches!(pattern.kind, PatKind::Bind { by_ref: false, .. })
}
