//! Expressions in general, and those that build a value.

use proc_macro2::Span;
use syn::Result;

use super::Lowerer;
use super::place::{Access, Place, is_place};
use crate::data::integer::{Arith, Int};
use crate::data::value::Word;
use crate::names::items::MemberId;
use crate::run::code::{Op, Operand, Slot};
use crate::tree::{Expr, Kind};
use crate::types::table::{Head, Ty};

impl Lowerer<'_> {
    /// Puts the value of `expr` at `to`, which `expr` must have no way to read.
    pub fn value(&mut self, expr: &Expr, to: Slot) -> Result<()> {
        let outer = self.enter(expr.span)?;
        let lowered = self.value_within(expr, to);
        self.leave(outer);
        lowered
    }

    fn value_within(&mut self, expr: &Expr, to: Slot) -> Result<()> {
        let (ty, parts) = (expr.ty, &expr.parts[..]);
        match &expr.kind {
            Kind::Local(_) | Kind::Field(_) | Kind::Deref | Kind::Unsize | Kind::Index => {
                self.load(expr, to)
            }
            Kind::Literal { magnitude, negative } => self.literal(*magnitude, *negative, ty, to),
            Kind::Str(text) => self.string(text, to),
            Kind::Constant(member, args) => self.constant_value(*member, args, ty, to),
            Kind::Borrow => self.borrow(&parts[0], ty, to),
            Kind::Build { variant, fields } => self.build(ty, *variant, fields, parts, to),
            Kind::Repeat => self.repeat(&parts[0], ty, to),
            Kind::Cast => self.cast(&parts[0], ty, to),
            Kind::Operator(op) => self.operator(*op, parts, to),
            Kind::Compare(_) | Kind::And | Kind::Or | Kind::Matches(_) => self.truth(expr, to),
            Kind::Assign => self.assign(&parts[0], &parts[1]),
            Kind::Update(op) => self.update(*op, &parts[0], &parts[1]),
            Kind::Let(pattern) => self.let_statement(pattern, parts),
            Kind::Block => self.block(parts, to),
            Kind::ConstBlock => self.const_block(&parts[0], to),
            Kind::Labelled(label) => self.labelled(*label, &parts[0], to),
            Kind::Loop => self.endless(&parts[0], to),
            Kind::Break(label) => self.break_to(*label, &parts[0]),
            Kind::Return => self.return_value(&parts[0]),
            Kind::If => self.if_else(parts, to),
            Kind::Match(patterns) => self.match_arms(patterns, parts, to),
            Kind::Call(member, args) => self.call(*member, args, expr, to),
            Kind::Invoke => self.invoke(&parts[0], &parts[1..], to),
            Kind::Closure(id) => self.closure(*id, ty, to),
            Kind::Pointer => self.function_pointer(&parts[0], to),
            Kind::Panic(fragments) => self.panic(fragments, parts),
        }
    }

    fn load(&mut self, expr: &Expr, to: Slot) -> Result<()> {
        let (place, size) = (self.place(expr, Access::Read)?, self.size(expr.ty)?);
        self.read(place, to, size);
        Ok(())
    }

    /// The value of a literal that is the same on every target.
    pub fn immediate(&mut self, expr: &Expr) -> Option<Word> {
        let Kind::Literal { magnitude, negative } = expr.kind else { return None };
        self.portable(magnitude, negative, expr.ty, expr.span)
    }

    fn portable(&mut self, magnitude: u128, negative: bool, ty: Ty, span: Span) -> Option<Word> {
        match self.head(ty) {
            Head::Int(int) => {
                if int.pointer && int.with_pointers_of(16).literal(magnitude, negative).is_none() {
                    self.cx.instances.runner.narrowest.out_of_range(span);
                }
                int.narrow().literal(magnitude, negative)
            }
            _ => (!negative).then_some(magnitude as Word),
        }
    }

    fn literal(&mut self, magnitude: u128, negative: bool, ty: Ty, to: Slot) -> Result<()> {
        if let Some(value) = self.portable(magnitude, negative, ty, self.span) {
            self.emit(Op::Set { to, value });
            return Ok(());
        }
        let int = self.integer(ty)?;
        let Some(value) = int.literal(magnitude, negative) else {
            bail!(self.span, "this literal is out of range for `{}`; use a wider type", int.name());
        };
        self.emit(Op::Set { to, value });
        self.arith(Arith::Cast, int, to, to, Operand::Value(0));
        Ok(())
    }

    pub fn integer(&self, ty: Ty) -> Result<Int> {
        match self.head(ty) {
            Head::Int(int) => Ok(int),
            _ => bail!(self.span, "this needs an integer, not `{}`", self.cx.show(ty)),
        }
    }

    fn string(&mut self, text: &str, to: Slot) -> Result<()> {
        let strings = &mut self.cx.instances.runner.code.strings;
        let index = strings.iter().position(|it| it == text).unwrap_or(strings.len());
        if index == strings.len() {
            strings.push(text.into());
        }
        self.emit(Op::Set { to, value: index as Word });
        Ok(())
    }

    fn constant_value(&mut self, member: MemberId, args: &[Ty], ty: Ty, to: Slot) -> Result<()> {
        let (constant, size) = (self.constant(member, args)?, self.size(ty)?);
        if let Ok(&[value]) = constant.portable() {
            self.emit(Op::Set { to, value });
        } else {
            let place = Place::behind(self.word(constant.address as Word));
            self.read(place, to, size);
        }
        Ok(())
    }

    fn borrow(&mut self, target: &Expr, ty: Ty, to: Slot) -> Result<()> {
        let access = if self.head(ty) == Head::RefMut { Access::Write } else { Access::Share };
        let place = self.place(target, access)?;
        self.address(place, to);
        Ok(())
    }

    fn build(
        &mut self,
        ty: Ty,
        variant: usize,
        fields: &[usize],
        parts: &[Expr],
        to: Slot,
    ) -> Result<()> {
        if ty == Ty::UNIT {
            return Ok(());
        }
        let layout = self.cx.layout(ty, self.span)?;
        for (index, field) in fields.iter().enumerate() {
            let offset = self.offset(ty, variant, *field)?;
            self.value(&parts[index], to + offset)?;
        }
        if let Some(base) = parts.get(fields.len()) {
            let base = self.place(base, Access::Read)?;
            for (field, &(offset, part)) in layout.variants[variant].iter().enumerate() {
                let size = if fields.contains(&field) { 0 } else { self.size(part)? };
                let from = self.field(base, ty, variant, field)?;
                self.read(from, to + offset, size);
            }
        }
        self.seal(ty, variant, to)
    }

    /// Gives the enum at `to` its tag, and zeros after the fields of its variant.
    pub fn seal(&mut self, ty: Ty, variant: usize, to: Slot) -> Result<()> {
        let Some(value) = self.tag(ty, variant)? else { return Ok(()) };
        let layout = self.cx.layout(ty, self.span)?;
        let end = match layout.variants[variant].last() {
            Some(&(offset, last)) => offset + self.size(last)?,
            None => 1,
        };
        if end < layout.size {
            self.emit(Op::Zero { to: to + end, len: layout.size - end });
        }
        self.emit(Op::Set { to, value });
        Ok(())
    }

    fn repeat(&mut self, element: &Expr, ty: Ty, to: Slot) -> Result<()> {
        let (size, len) = (self.size(element.ty)?, self.size(ty)?);
        if len == 0 {
            return self.discard(element);
        }
        self.value(element, to)?;
        self.emit(Op::Repeat { to, size, len });
        Ok(())
    }

    fn assign(&mut self, target: &Expr, value: &Expr) -> Result<()> {
        if !is_place(target) {
            bail!(self.span, "the left side of this cannot be assigned to");
        }
        let (from, size) = (self.operand_before(value, target)?, self.size(target.ty)?);
        let place = self.place(target, Access::Write)?;
        self.write(place, from, size);
        Ok(())
    }
}
