//! Conditions and comparisons, as jumps.

use syn::Result;

use super::place::{Access, Place, is_inert, owned};
use super::{Label, Lowerer};
use crate::data::comparison::Test;
use crate::data::integer::{Arith, Int};
use crate::data::value::Word;
use crate::run::code::{Op, Operand, Slot};
use crate::tree::{Expr, Kind};
use crate::types::table::{Head, Ty};

/// One side of a comparison: a place and its type.
pub type Side = (Place, Ty);

impl Lowerer<'_> {
    /// Puts the value of a condition at `to`.
    pub fn truth(&mut self, condition: &Expr, to: Slot) -> Result<()> {
        let end = self.label();
        self.emit(Op::Set { to, value: 0 });
        self.branch(condition, false, end)?;
        self.emit(Op::Set { to, value: 1 });
        self.mark(end);
        Ok(())
    }

    /// Jumps to `target` if the value of `condition` is `when`.
    pub fn branch(&mut self, condition: &Expr, when: bool, target: Label) -> Result<()> {
        let outer = self.enter(condition.span)?;
        let lowered = self.branch_within(condition, when, target);
        self.leave(outer);
        lowered
    }

    fn branch_within(&mut self, condition: &Expr, when: bool, target: Label) -> Result<()> {
        match (&condition.kind, &condition.parts[..]) {
            (Kind::Literal { magnitude, .. }, _) if (*magnitude != 0) == when => self.jump(target),
            (Kind::Literal { .. }, _) => {}
            (Kind::Operator(Arith::Not), [inner]) if self.head(inner.ty) == Head::Bool => {
                self.branch(inner, !when, target)?;
            }
            (Kind::And | Kind::Or, [left, right]) => {
                // The value of the left side that settles the whole.
                let (settles, end) = (matches!(condition.kind, Kind::Or), self.label());
                self.branch(left, settles, if settles == when { target } else { end })?;
                self.branch(right, when, target)?;
                self.mark(end);
            }
            (Kind::Matches(pattern), [value]) => {
                let (place, end) =
                    (self.scrutinee(value, std::slice::from_ref(pattern))?, self.label());
                self.declare(pattern, owned(value, place))?;
                self.test(pattern, place, if when { end } else { target }, false)?;
                if when {
                    self.jump(target);
                }
                self.mark(end);
            }
            (Kind::Compare(test), [left, right]) => {
                let place = match self.head(left.ty).is_scalar() {
                    true => Place::at(self.operand_before(left, right)?),
                    false => self.place(left, Access::Read)?,
                };
                let place = if is_inert(right) { place } else { self.pinned(place) };
                self.compare_with((place, left.ty), *test, right, when, target)?;
            }
            _ => {
                let value = self.operand(condition)?;
                self.jump_if(value, if when { Test::NE } else { Test::EQ }, 0, target);
            }
        }
        Ok(())
    }

    pub fn jump_if(&mut self, a: Slot, test: Test, value: Word, target: Label) {
        self.emit(Op::JumpIfValue { a, test, value, target: target.0 });
    }

    pub fn compare_with(
        &mut self,
        left: Side,
        test: Test,
        right: &Expr,
        when: bool,
        target: Label,
    ) -> Result<()> {
        let is_ordered = self.head(left.1).is_scalar() && self.head(left.1) != Head::Int(Int::U128);
        if let Some(value) = self.immediate(right).filter(|_| is_ordered) {
            let a = self.in_frame(left.0, 1);
            self.jump_if(a, if when { test } else { test.negated() }, value, target);
            return Ok(());
        }
        let right = (self.place(right, Access::Read)?, right.ty);
        self.compare(left, test, right, when, target)
    }

    /// Jumps to `target` if the outcome of `left test right` is `when`.
    pub fn compare(
        &mut self,
        mut left: Side,
        test: Test,
        mut right: Side,
        when: bool,
        target: Label,
    ) -> Result<()> {
        while self.head(left.1).is_reference() && self.head(right.1).is_reference() {
            for (place, ty) in [&mut left, &mut right] {
                (*place, *ty) = (self.follow(*place, *ty)?, self.cx.types.arg(*ty, 0));
            }
        }
        let types = self.ground(&[left.1, right.1])?;
        let is_equality = test == Test::EQ || test == Test::NE;
        let jump = if when { test } else { test.negated() };
        if types[0] == types[1] && !matches!(self.head(left.1), Head::Slice | Head::Str) {
            let layout = self.cx.layout(left.1, self.span)?;
            let is_plain = if is_equality { layout.plain.equality } else { layout.plain.order };
            if is_plain || self.head(left.1).is_scalar() {
                let (a, b) =
                    (self.in_frame(left.0, layout.size), self.in_frame(right.0, layout.size));
                if is_plain && layout.size == 1 {
                    self.emit(Op::JumpIf { a, test: jump, b, target: target.0 });
                } else {
                    let order = self.order(a, b, left.1)?;
                    self.jump_if(order, jump, 0, target);
                }
                return Ok(());
            }
        }
        let result = self.slots(1);
        self.call_on_places(test.method(), &types, &[left.0, right.0], result)?;
        self.jump_if(result, if when { Test::NE } else { Test::EQ }, 0, target);
        Ok(())
    }

    /// The `Ordering` of two integers, or of the words of two values.
    pub fn order(&mut self, a: Slot, b: Slot, ty: Ty) -> Result<Slot> {
        let (to, len) = (self.slots(1), self.size(ty)?);
        match self.head(ty) {
            Head::Int(Int::U128) => self.arith(Arith::Order, Int::U128, to, a, Operand::Slot(b)),
            _ => self.emit(Op::Order { to, a, b, len }),
        }
        Ok(to)
    }
}
