//! Arithmetic and casts.

use syn::Result;

use super::Lowerer;
use super::place::{Access, Place, is_place};
use crate::data::integer::{Arith, Int};
use crate::errors::needs_annotation;
use crate::iterators::CollectVec;
use crate::run::code::{Op, Operand, Slot};
use crate::traits::built_in::is_primitive;
use crate::tree::Expr;
use crate::types::table::{Head, Ty};

/// `bool` as an integer type.
const BIT: Int = Int { bits: 1, signed: false, pointer: false };

impl Lowerer<'_> {
    pub fn arith(&mut self, op: Arith, int: Int, to: Slot, a: Slot, b: Operand) {
        // The machine's quick path works in `i64`, where a large `u128` would look negative.
        let quick = Int { bits: int.narrow().bits.min(64), ..int };
        let (low, high) = if int == Int::U128 { (1, 0) } else { (quick.min(), quick.max()) };
        self.emit(Op::Arith { op, int, to, a, b, low, high });
    }

    /// The integer type of an operator on these operands, unless it goes through a trait.
    fn primitive(&self, op: Arith, left: Ty, right: Ty) -> Option<Int> {
        let (left, right) =
            (self.head(self.cx.types.operand(left)), self.head(self.cx.types.operand(right)));
        is_primitive(op, left, right).then_some(if let Head::Int(int) = left { int } else { BIT })
    }

    /// The scalar in `slot`, or behind the reference there.
    fn scalar(&mut self, slot: Slot, ty: Ty) -> Slot {
        if self.head(ty) == Head::Ref { self.in_frame(Place::behind(slot), 1) } else { slot }
    }

    /// The right side of an operator, which stays as it is while `later` is evaluated.
    fn right_side(&mut self, value: &Expr, later: Option<&Expr>) -> Result<Operand> {
        let slot = match (self.immediate(value), later) {
            (Some(value), _) => return Ok(Operand::Value(value)),
            (None, Some(later)) => self.operand_before(value, later)?,
            (None, None) => self.operand(value)?,
        };
        Ok(Operand::Slot(self.scalar(slot, value.ty)))
    }

    pub fn operator(&mut self, op: Arith, parts: &[Expr], to: Slot) -> Result<()> {
        let (left, right) = (&parts[0], &parts[parts.len() - 1]);
        let Some(int) = self.primitive(op, left.ty, right.ty) else {
            return self.overloaded(op, parts, to);
        };
        if parts.len() == 1 {
            let a = self.operand(left)?;
            let (a, op) = (self.scalar(a, left.ty), if int == BIT { Arith::Xor } else { op });
            self.arith(op, int, to, a, Operand::Value(1));
            return Ok(());
        }
        let (a, b) = (self.operand_before(left, right)?, self.right_side(right, None)?);
        let a = self.scalar(a, left.ty);
        self.arith(op, int, to, a, b);
        Ok(())
    }

    fn overloaded(&mut self, op: Arith, parts: &[Expr], to: Slot) -> Result<()> {
        let (args, len) = self.arguments(parts, 0)?;
        let types = parts.iter().map(|part| part.ty).collect_vec();
        let (of, name) = op.method(false);
        self.call_method((&of, &name), &types, args, len, to)
    }

    /// On primitive types the right side is evaluated first, and on others the left.
    pub fn update(&mut self, op: Arith, target: &Expr, value: &Expr) -> Result<()> {
        let primitive = self.primitive(op, target.ty, value.ty);
        if !is_place(target) || self.head(target.ty) == Head::Ref {
            bail!(self.span, "the left side of this cannot be assigned to");
        }
        let Some(int) = primitive else {
            let (place, len) = (self.place(target, Access::Write)?, 1 + self.size(value.ty)?);
            let (args, (of, name)) = (self.slots(len), op.method(true));
            self.address(place, args);
            self.value(value, args + 1)?;
            return self.call_method((&of, &name), &[target.ty, value.ty], args, len, args);
        };
        let (place, b) = if self.head(value.ty) == Head::Ref {
            (self.place(target, Access::Write)?, self.right_side(value, None)?)
        } else {
            let b = self.right_side(value, Some(target))?;
            (self.place(target, Access::Write)?, b)
        };
        let a = self.in_frame(place, 1);
        self.arith(op, int, a, a, b);
        self.write(place, a, 1);
        Ok(())
    }

    pub fn cast(&mut self, value: &Expr, ty: Ty, to: Slot) -> Result<()> {
        let from = self.head(value.ty);
        let is_number = match from {
            Head::Adt(id) => self.cx.names.adts[id.0].is_enum && self.size(value.ty)? == 1,
            _ => from.is_scalar(),
        };
        match self.head(ty) {
            Head::Var => Err(needs_annotation(self.span)),
            Head::Char if from == Head::Int(Int::U8) => self.value(value, to),
            head if from == Head::Never || (head == from && head.is_scalar()) => {
                self.value(value, to)
            }
            Head::Int(int) if is_number => {
                let a = self.operand(value)?;
                self.arith(Arith::Cast, int, to, a, Operand::Value(0));
                Ok(())
            }
            _ => bail!(
                self.span,
                "cannot cast `{}` to `{}`",
                self.cx.show(value.ty),
                self.cx.show(ty)
            ),
        }
    }
}
