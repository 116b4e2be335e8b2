//! Loops, labels and early exits. Every loop becomes a `Loop`, and every `continue` a `Break`.

use proc_macro2::Span;
use syn::Result;

use super::variables::{same_hygiene, unhygienic};
use super::{Checker, Hint};
use crate::names::name;
use crate::names::standard::{ERR, OK, SOME};
use crate::tree::{Expr, Kind, LabelId, Pat};
use crate::types::table::{Head, Ty};

/// A loop or a labelled block around the expression being checked.
pub struct Target {
    name: Option<String>,
    span: Span,
    exit: LabelId,
    /// What `continue` leaves: the body of a loop.
    body: Option<LabelId>,
    ty: Ty,
    is_left: bool,
}

impl Checker<'_> {
    fn open(&mut self, label: Option<&syn::Label>, is_loop: bool, ty: Ty) -> LabelId {
        self.labels += 2;
        let (exit, body) = (LabelId(self.labels), is_loop.then_some(LabelId(self.labels + 1)));
        let name = label.map(|label| name(&label.name.ident));
        let span = label.map_or_else(Span::call_site, |label| label.name.ident.span());
        self.targets.push(Target { name, span, exit, body, ty, is_left: false });
        exit
    }

    /// Ends the innermost target, whose contents are `body`.
    fn close(&mut self, mut body: Expr, diverged: bool, span: Span) -> Expr {
        let Some(target) = self.targets.pop() else { return body };
        if let Some(label) = target.body {
            let once = body.within(Kind::Labelled(label), Ty::UNIT);
            body = Expr::new(Kind::Loop, Ty::NEVER, span, vec![once]);
        }
        self.diverges = diverged || (self.diverges && !target.is_left);
        let ty = if target.is_left { target.ty } else { body.ty };
        Expr::new(Kind::Labelled(target.exit), ty, span, vec![body])
    }

    pub fn labelled_block(
        &mut self,
        written: &syn::ExprBlock,
        hint: Hint,
        span: Span,
    ) -> Result<Expr> {
        if written.label.is_none() {
            return self.block(&written.block, hint);
        }
        let (ty, diverged) = (self.common_type(hint)?, self.diverges);
        self.open(written.label.as_ref(), false, ty);
        let body = self.coerced_block(&written.block, ty)?;
        Ok(self.close(body, diverged, span))
    }

    pub fn endless_loop(
        &mut self,
        written: &syn::ExprLoop,
        hint: Hint,
        span: Span,
    ) -> Result<Expr> {
        let (ty, diverged) = (self.common_type(hint)?, self.diverges);
        self.open(written.label.as_ref(), true, ty);
        let body = self.coerced_block(&written.body, Ty::UNIT)?;
        Ok(self.close(body, diverged, span))
    }

    pub fn while_loop(&mut self, written: &syn::ExprWhile, span: Span) -> Result<Expr> {
        let (variables, diverged) = (self.variables.len(), self.diverges);
        let exit = self.open(written.label.as_ref(), true, Ty::UNIT);
        let condition = self.coerced(&written.cond, Ty::BOOL)?;
        let body = self.conditional_body(condition, &written.body, exit, span)?;
        self.variables.truncate(variables);
        Ok(self.close(body, diverged, span))
    }

    /// `if condition { body } else { break }`.
    fn conditional_body(
        &mut self,
        condition: Expr,
        body: &syn::Block,
        exit: LabelId,
        span: Span,
    ) -> Result<Expr> {
        let body = self.coerced_block(body, Ty::UNIT)?;
        if let Some(target) = self.targets.last_mut() {
            target.is_left = true;
        }
        let leave = Expr::unit(span).within(Kind::Break(exit), Ty::NEVER);
        Ok(Expr::new(Kind::If, Ty::UNIT, span, vec![condition, body, leave]))
    }

    pub fn for_loop(&mut self, written: &syn::ExprForLoop, span: Span) -> Result<Expr> {
        let source = self.scrutinee(&written.expr)?;
        let (variables, diverged) = (self.variables.len(), self.diverges);
        let source = self.trait_call("IntoIterator", "into_iter", vec![source], span)?;
        let (iterator, ty) = (self.cx.instances.add_local(source.ty), source.ty);
        let borrowed = self.borrow(Expr::local(iterator, ty, span), Head::RefMut);
        let next = self.trait_call("Iterator", "next", vec![borrowed], span)?;
        let item = self.pattern(&written.pat, self.arg(next.ty, 0))?;
        let some = Kind::Matches(Box::new(Pat::variant(SOME, next.ty, item)));
        let exit = self.open(written.label.as_ref(), true, Ty::UNIT);
        let body = self.conditional_body(next.within(some, Ty::BOOL), &written.body, exit, span)?;
        self.variables.truncate(variables);
        let source = self.free_order(source, &body.parts[1], iterator, exit)?;
        let start = source.within(Kind::Let(Box::new(Pat::bind(iterator, ty))), Ty::UNIT);
        let rounds = self.close(body, diverged, span);
        Ok(Expr::new(Kind::Block, Ty::UNIT, span, vec![start, rounds]))
    }

    fn target(&mut self, label: Option<&syn::Lifetime>, span: Span) -> Result<&mut Target> {
        let wanted = label.map(|label| name(&label.ident));
        let fits =
            |it: &&mut Target| if wanted.is_some() { it.name == wanted } else { it.body.is_some() };
        let mut fitting = self.targets.iter_mut().rev().filter(fits);
        match (fitting.next(), fitting.next(), label) {
            (Some(inner), Some(_), Some(label))
                if !same_hygiene(inner.span, label.ident.span()) =>
            {
                Err(unhygienic(&label.to_string(), span))
            }
            (Some(inner), ..) => Ok(inner),
            (None, ..) => bail!(span, "there is no such loop here"),
        }
    }

    pub fn break_expr(&mut self, written: &syn::ExprBreak, span: Span) -> Result<Expr> {
        let target = self.target(written.label.as_ref(), span)?;
        target.is_left = true;
        let (exit, ty) = (target.exit, target.ty);
        self.jump(Kind::Break(exit), written.expr.as_deref(), ty, span)
    }

    pub fn continue_expr(&mut self, written: &syn::ExprContinue, span: Span) -> Result<Expr> {
        let Some(body) = self.target(written.label.as_ref(), span)?.body else {
            bail!(span, "only a loop can be continued");
        };
        self.jump(Kind::Break(body), None, Ty::UNIT, span)
    }

    pub fn return_expr(&mut self, written: &syn::ExprReturn, span: Span) -> Result<Expr> {
        self.jump(Kind::Return, written.expr.as_deref(), self.returns, span)
    }

    fn jump(&mut self, kind: Kind, value: Option<&syn::Expr>, ty: Ty, span: Span) -> Result<Expr> {
        let value = match value {
            Some(value) => self.coerced(value, ty)?,
            None => self.coerce(Expr::unit(span), ty)?,
        };
        Ok(Expr::new(kind, Ty::NEVER, span, vec![value]))
    }

    /// `match value.branch() { Ok(output) => output, Err(rest) => return from_residual(rest) }`.
    pub fn try_expr(&mut self, written: &syn::ExprTry, span: Span) -> Result<Expr> {
        let value = self.scrutinee(&written.expr)?;
        let branch = self.trait_call("Try", "branch", vec![value], span)?;
        let (output, rest) = (self.arg(branch.ty, 0), self.arg(branch.ty, 1));
        let (kept, returned) =
            (self.cx.instances.add_local(output), self.cx.instances.add_local(rest));
        let patterns = vec![
            Pat::variant(OK, branch.ty, Pat::bind(kept, output)),
            Pat::variant(ERR, branch.ty, Pat::bind(returned, rest)),
        ];
        let rest = vec![Expr::local(returned, rest, span)];
        let result = self.trait_call("FromResidual", "from_residual", rest, span)?;
        let leave = self.coerce(result, self.returns)?.within(Kind::Return, Ty::NEVER);
        let (always, also) = (self.guard(None, span)?, self.guard(None, span)?);
        let parts = vec![branch, always, Expr::local(kept, output, span), also, leave];
        Ok(Expr::new(Kind::Match(patterns), output, span, parts))
    }
}
