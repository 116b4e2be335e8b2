//! The conversions that Rust makes without being asked.

use syn::Result;

use super::{Checker, Hint};
use crate::tree::{Expr, Kind};
use crate::types::table::{Head, Ty};

/// How many references a receiver may be behind.
pub const DEREF_DEPTH: usize = 16;

impl Checker<'_> {
    /// Checks an expression that is to have the type `ty`.
    pub fn coerced(&mut self, expr: &syn::Expr, ty: Ty) -> Result<Expr> {
        let expr = self.expr(expr, Hint::Is(ty))?;
        self.coerce(expr, ty)
    }

    pub fn coerce(&mut self, mut expr: Expr, to: Ty) -> Result<Expr> {
        if self.head(to).is_reference() || self.head(expr.ty).is_reference() {
            self.settle()?;
        }
        match (self.head(expr.ty), self.head(to)) {
            (Head::Never, head) => {
                if head == Head::Var {
                    self.unreached.push(to);
                }
                return Ok(expr.within(Kind::Block, to));
            }
            (Head::Ref | Head::RefMut, Head::Ref) | (Head::RefMut, Head::RefMut) => {
                return self.reborrow(expr, to);
            }
            (Head::Closure(_), Head::FnPtr) => {
                let pointer = self.make(Head::FnPtr, &self.cx.types.args(expr.ty));
                expr = expr.within(Kind::Pointer, pointer);
            }
            _ => {}
        }
        self.unify(to, expr.ty, expr.span)?;
        Ok(expr)
    }

    /// Checks one of several expressions that are to have one type, which it may make more general.
    /// The earlier ones must then be coerced again.
    pub fn branch(&mut self, expr: &syn::Expr, common: &mut Ty) -> Result<Expr> {
        let expr = self.expr(expr, Hint::Is(*common))?;
        let target = |ty| self.head(self.arg(ty, 0));
        *common = match (self.head(*common), self.head(expr.ty)) {
            (Head::RefMut, Head::Ref) | (Head::Closure(_), Head::FnPtr) => expr.ty,
            (Head::Ref, Head::Ref)
                if target(expr.ty) == Head::Slice
                    && !matches!(target(*common), Head::Slice | Head::Var) =>
            {
                expr.ty
            }
            (Head::Closure(a), Head::Closure(b)) if a != b => {
                self.make(Head::FnPtr, &self.cx.types.args(expr.ty))
            }
            _ => *common,
        };
        self.coerce(expr, *common)
    }

    /// Coerces every `step`th of `parts`, from `first` on, to the type that they ended up with.
    pub fn merge(
        &mut self,
        parts: &mut [Expr],
        first: usize,
        step: usize,
        common: Ty,
    ) -> Result<()> {
        let mut index = first;
        while let Some(part) = parts.get_mut(index) {
            if part.ty != common {
                *part = self.coerce(std::mem::replace(part, Expr::unit(part.span)), common)?;
            }
            index += step;
        }
        Ok(())
    }

    /// Dereferences until the target of the reference `to` is reached, and borrows that.
    fn reborrow(&mut self, mut expr: Expr, to: Ty) -> Result<Expr> {
        if self.cx.types.unify(expr.ty, to) {
            return Ok(expr);
        }
        let (found, span, target) = (expr.ty, expr.span, self.arg(to, 0));
        for _ in 0..DEREF_DEPTH {
            let Ok(place) = self.step(expr) else { break };
            if self.cx.types.unify(place.ty, target) {
                return Ok(place.within(Kind::Borrow, to));
            }
            expr = place;
        }
        Err(self.cx.mismatch(to, found, span))
    }

    /// The next place on the way from a receiver to what it stands for: the target of a reference,
    /// or the elements of a vector or an array. Gives `expr` back if there is none.
    pub fn step(&mut self, expr: Expr) -> std::result::Result<Expr, Expr> {
        let ty = expr.ty;
        match self.head(ty) {
            Head::Ref | Head::RefMut => Ok(expr.within(Kind::Deref, self.arg(ty, 0))),
            Head::Array => {
                Ok(expr.within(Kind::Unsize, self.make(Head::Slice, &[self.arg(ty, 0)])))
            }
            _ if self.cx.library_type_name(ty) == "Vec" => {
                let slice = self.make(Head::Slice, &[self.arg(ty, 0)]);
                let items = expr.within(Kind::Field(0), self.make(Head::RefMut, &[slice]));
                Ok(items.within(Kind::Deref, slice))
            }
            _ => Err(expr),
        }
    }

    /// Follows every reference.
    pub fn peel(&mut self, mut expr: Expr) -> Result<Expr> {
        for _ in 0..DEREF_DEPTH {
            if !self.known(expr.ty, expr.span)?.is_reference() {
                break;
            }
            let target = self.arg(expr.ty, 0);
            expr = expr.within(Kind::Deref, target);
        }
        Ok(expr)
    }

    /// `&expr` or `&mut expr`, as `head` says.
    pub fn borrow(&mut self, expr: Expr, head: Head) -> Expr {
        let ty = self.make(head, &[expr.ty]);
        expr.within(Kind::Borrow, ty)
    }

    /// The type that a hint gives, if it gives one.
    pub fn hinted(&mut self, hint: Hint) -> Result<Option<Ty>> {
        Ok(match hint {
            Hint::Is(ty) if self.settled(ty)? != Head::Var => Some(ty),
            _ => None,
        })
    }

    /// The type to which the branches of an expression are coerced.
    pub fn common_type(&mut self, hint: Hint) -> Result<Ty> {
        Ok(match self.hinted(hint)? {
            Some(ty) if !matches!(self.head(ty), Head::Slice | Head::Str) => ty,
            _ => self.var(),
        })
    }

    /// Takes up a hint ahead of time, where no coercion could come between it and `ty`.
    pub fn anticipate(&mut self, ty: Ty, hint: Hint) {
        let Hint::Is(expected) = hint else { return };
        let head = self.head(expected);
        let is_rigid = head.is_scalar()
            || matches!(head, Head::Adt(_) | Head::Tuple | Head::Array | Head::Abstract(_));
        if is_rigid && (self.head(ty) == head || self.head(ty) == Head::Var) {
            self.cx.types.unify(ty, expected);
        }
    }
}
