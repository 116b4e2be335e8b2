//! Expressions that give a value, and control flow.

use syn::Result;

use super::place::{Access, Place, is_place};
use super::{Lowerer, jumps};
use crate::evaluate::integer::{Arith, Int};
use crate::evaluate::load::items::MemberId;
use crate::evaluate::load::types::{Head, Ty};
use crate::evaluate::run::code::{Op, Operand, Piece, Slot};
use crate::evaluate::tree::{Expr, Fragment, Kind, LabelId, Pat};
use crate::evaluate::value::Word;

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
    pub fn immediate(&self, expr: &Expr) -> Option<Word> {
        let Kind::Literal { magnitude, negative } = expr.kind else { return None };
        self.portable(magnitude, negative, expr.ty)
    }

    fn portable(&self, magnitude: u128, negative: bool, ty: Ty) -> Option<Word> {
        match self.head(ty) {
            Head::Int(int) => int.narrow().literal(magnitude, negative),
            _ => (!negative).then_some(magnitude as Word),
        }
    }

    fn literal(&mut self, magnitude: u128, negative: bool, ty: Ty, to: Slot) -> Result<()> {
        if let Some(value) = self.portable(magnitude, negative, ty) {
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
        let strings = &mut self.cx.runner.code.strings;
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
            for (field, &(offset, ty)) in layout.variants[variant].iter().enumerate() {
                let size = if fields.contains(&field) { 0 } else { self.size(ty)? };
                self.read(base.plus(offset), to + offset, size);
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

    fn discard(&mut self, expr: &Expr) -> Result<()> {
        let outer = self.at(expr.span);
        let to = self.slots_for(expr.ty)?;
        self.span = outer;
        self.value(expr, to)
    }

    fn block(&mut self, parts: &[Expr], to: Slot) -> Result<()> {
        let Some((last, statements)) = parts.split_last() else { return Ok(()) };
        let variables = self.variables.len();
        for statement in statements {
            self.discard(statement)?;
        }
        self.value(last, to)?;
        self.variables.truncate(variables);
        Ok(())
    }

    fn const_block(&mut self, value: &Expr, to: Slot) -> Result<()> {
        let was_initialiser = std::mem::replace(&mut self.is_initialiser, true);
        self.value(value, to)?;
        self.is_initialiser = was_initialiser;
        Ok(())
    }

    fn let_statement(&mut self, pattern: &Pat, parts: &[Expr]) -> Result<()> {
        let [value, otherwise @ ..] = parts else { return self.declare(pattern) };
        if otherwise.is_empty() && super::pattern::is_variable(pattern) {
            let slot = self.slots_for(pattern.ty)?;
            self.value(value, slot)?;
            return self.bind_owned(pattern, slot);
        }
        let place = self.scrutinee(value, std::slice::from_ref(pattern))?;
        self.bind_or_else(pattern, place, otherwise.first())
    }

    /// Matches a pattern that either cannot fail, or has an `otherwise` that does not return.
    pub fn bind_or_else(
        &mut self,
        pattern: &Pat,
        place: Place,
        otherwise: Option<&Expr>,
    ) -> Result<()> {
        let (failed, done, start) = (self.label(), self.label(), self.ops.len());
        self.declare(pattern)?;
        self.test(pattern, place, failed, false)?;
        if self.ops[start..].iter_mut().any(|op| jumps::target(op).is_some()) {
            self.jump(done);
            self.mark(failed);
            if let Some(otherwise) = otherwise {
                self.discard(otherwise)?;
            }
            self.trap("the value does not match this pattern");
            self.mark(done);
        }
        Ok(())
    }

    fn labelled(&mut self, label: LabelId, body: &Expr, to: Slot) -> Result<()> {
        let end = self.label();
        self.exits.push((label, end, to));
        self.value(body, to)?;
        self.exits.pop();
        self.mark(end);
        Ok(())
    }

    fn endless(&mut self, body: &Expr, to: Slot) -> Result<()> {
        let start = self.label();
        self.mark(start);
        self.value(body, to)?;
        self.jump(start);
        Ok(())
    }

    fn break_to(&mut self, label: LabelId, value: &Expr) -> Result<()> {
        let Some(&(_, end, to)) = self.exits.iter().rev().find(|exit| exit.0 == label) else {
            bail!(self.span, "there is no such loop here");
        };
        self.value(value, to)?;
        self.jump(end);
        Ok(())
    }

    pub fn return_value(&mut self, value: &Expr) -> Result<()> {
        if let Some((end, to)) = self.returns {
            self.value(value, to)?;
            self.jump(end);
            return Ok(());
        }
        let (from, len) = (self.operand(value)?, self.size(value.ty)?);
        self.emit(Op::Return { from, len });
        Ok(())
    }

    fn if_else(&mut self, parts: &[Expr], to: Slot) -> Result<()> {
        let (otherwise, end) = (self.label(), self.label());
        self.branch(&parts[0], false, otherwise)?;
        self.value(&parts[1], to)?;
        if !matches!(parts[2].kind, Kind::Build { .. }) || parts[2].ty != Ty::UNIT {
            self.jump(end);
        }
        self.mark(otherwise);
        self.value(&parts[2], to)?;
        self.mark(end);
        Ok(())
    }

    fn match_arms(&mut self, patterns: &[Pat], parts: &[Expr], to: Slot) -> Result<()> {
        let (place, end) = (self.scrutinee(&parts[0], patterns)?, self.label());
        for (index, pattern) in patterns.iter().enumerate() {
            let (guard, body) = (&parts[1 + 2 * index], &parts[2 + 2 * index]);
            let (next, variables) = (self.label(), self.variables.len());
            self.declare(pattern)?;
            let retry = self.test(pattern, place, next, self.immediate(guard) != Some(1))?;
            self.branch(guard, false, retry)?;
            self.value(body, to)?;
            self.jump(end);
            self.mark(next);
            self.variables.truncate(variables);
        }
        self.trap("no arm of this `match` matches the value");
        self.mark(end);
        Ok(())
    }

    fn panic(&mut self, fragments: &[Fragment], parts: &[Expr]) -> Result<()> {
        let mut values = Vec::new();
        for part in parts {
            let place = self.place(part, Access::Read)?;
            values.push(self.follow_all(place, part.ty)?);
        }
        let mut pieces = Vec::new();
        for fragment in fragments {
            pieces.push(match *fragment {
                Fragment::Text(ref text) => Piece::Text(text.clone()),
                Fragment::Part { index, debug } => {
                    self.piece(values[index].0, values[index].1, debug)?
                }
            });
        }
        self.emit(Op::Panic(pieces));
        Ok(())
    }

    fn piece(&mut self, place: Place, ty: Ty, debug: bool) -> Result<Piece> {
        Ok(match (self.head(ty), place.pointer) {
            (Head::Str, Some(pointer)) => Piece::Str(pointer),
            (Head::Slice, _) => Piece::Text("[..]".into()),
            _ => match self.cx.export(ty, self.span) {
                Ok(ty) if ty.is_data() => {
                    Piece::Value { at: self.in_frame(place, ty.size()), ty, debug }
                }
                _ => Piece::Text("_".into()),
            },
        })
    }
}
