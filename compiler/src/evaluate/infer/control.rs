//! Blocks, branches and loops. Every loop becomes a `Loop`, and every jump a `Break`.

use proc_macro2::Span;
use syn::{Item, Result, Stmt};

use super::variables::{Variable, same_hygiene, unhygienic};
use super::{Checker, Hint};
use crate::evaluate::load::scope::{Def, Space};
use crate::evaluate::load::types::{Head, Ty};
use crate::evaluate::load::{attributes, name};
use crate::evaluate::tree::{Expr, Kind, LabelId, Pat};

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
    pub fn block(&mut self, block: &syn::Block, hint: Hint) -> Result<Expr> {
        let (scope, variables) = (self.env.scope, self.variables.len());
        let diverged = std::mem::take(&mut self.diverges);
        self.declare_items(block);
        let (mut parts, span) = (Vec::new(), block.brace_token.span.join());
        let mut has_value = false;
        for (index, statement) in block.stmts.iter().enumerate() {
            let is_open = matches!(
                statement,
                Stmt::Expr(_, None) | Stmt::Macro(syn::StmtMacro { semi_token: None, .. })
            );
            has_value = is_open && index + 1 == block.stmts.len();
            let hint = if has_value { hint } else { Hint::None };
            let part = match statement {
                Stmt::Item(_) => continue,
                Stmt::Local(local) => self.let_statement(local),
                Stmt::Expr(expr, _) => self.expr(expr, hint),
                Stmt::Macro(it) => self.macro_statement(it, hint),
            };
            parts.push(part?);
        }
        if !has_value {
            parts.push(Expr::unit(span));
        }
        let last = &parts[parts.len() - 1];
        let ty = if self.diverges && !has_value { Ty::NEVER } else { last.ty };
        let span = last.span;
        self.variables.truncate(variables);
        self.env.scope = scope;
        self.diverges |= diverged;
        Ok(Expr::new(Kind::Block, ty, span, parts))
    }

    /// Opens a scope for the items of a block, which hide the variables outside it.
    fn declare_items(&mut self, block: &syn::Block) {
        let mut items: Vec<&Item> = Vec::new();
        for statement in &block.stmts {
            if let Stmt::Item(item) = statement {
                items.push(item);
            }
        }
        if items.is_empty() {
            return;
        }
        self.env.scope = self.cx.block_scope(self.env.scope);
        self.cx.declare(self.env.scope, &items);
        for (index, variable) in self.variables.clone().into_iter().enumerate() {
            let found = self.cx.find(self.env.scope, &variable.name, Space::Value, 0);
            if !matches!(found, Ok(None | Some(Def::Core(_))))
                && self.innermost(&variable.name, self.variables.len()) == Some(index)
            {
                self.variables.push(Variable { local: None, ..variable });
            }
        }
    }

    fn macro_statement(&mut self, statement: &syn::StmtMacro, hint: Hint) -> Result<Expr> {
        attributes::check(&statement.attrs)?;
        let expr = self.macro_call(&statement.mac, hint)?;
        self.diverges |= self.head(expr.ty) == Head::Never;
        Ok(expr)
    }

    fn let_statement(&mut self, local: &syn::Local) -> Result<Expr> {
        attributes::check(&local.attrs)?;
        let span = local.let_token.span;
        let (pattern, ty) = match &local.pat {
            syn::Pat::Type(it) => (&*it.pat, self.written(&it.ty, span)?),
            pattern => (pattern, self.var()),
        };
        let mut parts = Vec::new();
        if let Some(init) = &local.init {
            parts.push(self.coerced(&init.expr, ty)?);
            if let Some((_, otherwise)) = &init.diverge {
                let diverges = self.diverges;
                parts.push(self.expr(otherwise, Hint::None)?);
                self.diverges = diverges;
            }
        }
        Ok(Expr::new(Kind::Let(Box::new(self.pattern(pattern, ty)?)), Ty::UNIT, span, parts))
    }

    /// An expression of any type but `!`.
    pub fn scrutinee(&mut self, expr: &syn::Expr) -> Result<Expr> {
        let expr = self.expr(expr, Hint::None)?;
        let ty = if self.head(expr.ty) == Head::Never { self.var() } else { return Ok(expr) };
        self.coerce(expr, ty)
    }

    pub fn let_condition(&mut self, condition: &syn::ExprLet, span: Span) -> Result<Expr> {
        let value = self.scrutinee(&condition.expr)?;
        let pattern = self.pattern(&condition.pat, value.ty)?;
        Ok(Expr::new(Kind::Matches(Box::new(pattern)), Ty::BOOL, span, vec![value]))
    }

    pub fn if_expr(&mut self, written: &syn::ExprIf, hint: Hint, span: Span) -> Result<Expr> {
        let variables = self.variables.len();
        let condition = self.coerced(&written.cond, Ty::BOOL)?;
        let mut ty = if written.else_branch.is_some() { self.common_type(hint)? } else { Ty::UNIT };
        let before = std::mem::take(&mut self.diverges);
        let then = self.coerced_block(&written.then_branch, ty)?;
        self.variables.truncate(variables);
        let then_diverges = std::mem::take(&mut self.diverges);
        let otherwise = match &written.else_branch {
            Some((_, otherwise)) => self.branch(otherwise, &mut ty)?,
            None => Expr::unit(span),
        };
        self.diverges = before || (then_diverges && self.diverges);
        let mut parts = vec![condition, then, otherwise];
        self.merge(&mut parts, 1, 1, ty)?;
        Ok(Expr::new(Kind::If, ty, span, parts))
    }

    fn coerced_block(&mut self, block: &syn::Block, ty: Ty) -> Result<Expr> {
        let block = self.block(block, Hint::Is(ty))?;
        self.coerce(block, ty)
    }

    pub fn match_expr(&mut self, written: &syn::ExprMatch, hint: Hint, span: Span) -> Result<Expr> {
        let scrutinee = self.scrutinee(&written.expr)?;
        // As in rustc, every pattern is checked before any arm.
        let (mut patterns, mut scopes, outer) = (Vec::new(), Vec::new(), self.variables.len());
        for arm in &written.arms {
            attributes::check(&arm.attrs)?;
            patterns.push(self.pattern(unguarded(&arm.pat).0, scrutinee.ty)?);
            scopes.push(self.variables.split_off(outer));
        }
        let (mut ty, before, mut all_diverge) = (self.common_type(hint)?, self.diverges, true);
        let mut parts = vec![scrutinee];
        for (index, arm) in written.arms.iter().enumerate() {
            self.variables.append(&mut scopes[index]);
            parts.push(self.guard(unguarded(&arm.pat).1, span)?);
            self.diverges = false;
            parts.push(self.branch(&arm.body, &mut ty)?);
            all_diverge &= self.diverges;
            self.variables.truncate(outer);
        }
        self.merge(&mut parts, 2, 2, ty)?;
        self.diverges = before || all_diverge;
        let ty = if patterns.is_empty() { Ty::NEVER } else { ty };
        Ok(Expr::new(Kind::Match(patterns), ty, span, parts))
    }

    pub fn guard(&mut self, guard: Option<&syn::Expr>, span: Span) -> Result<Expr> {
        match guard {
            Some(guard) => self.coerced(guard, Ty::BOOL),
            None => Ok(Expr::literal(1, Ty::BOOL, span)),
        }
    }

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
        let (iterator, ty) = (self.cx.add_local(source.ty), source.ty);
        let start = source.within(Kind::Let(Box::new(Pat::bind(iterator, ty))), Ty::UNIT);
        let borrowed = self.borrow(Expr::local(iterator, ty, span), Head::RefMut);
        let next = self.trait_call("Iterator", "next", vec![borrowed], span)?;
        let item = self.pattern(&written.pat, self.arg(next.ty, 0))?;
        let some = Kind::Matches(Box::new(Pat::variant(1, next.ty, item)));
        let exit = self.open(written.label.as_ref(), true, Ty::UNIT);
        let body = self.conditional_body(next.within(some, Ty::BOOL), &written.body, exit, span)?;
        self.variables.truncate(variables);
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
        let (kept, returned) = (self.cx.add_local(output), self.cx.add_local(rest));
        let patterns = vec![
            Pat::variant(0, branch.ty, Pat::bind(kept, output)),
            Pat::variant(1, branch.ty, Pat::bind(returned, rest)),
        ];
        let rest = vec![Expr::local(returned, rest, span)];
        let result = self.trait_call("FromResidual", "from_residual", rest, span)?;
        let leave = self.coerce(result, self.returns)?.within(Kind::Return, Ty::NEVER);
        let (always, also) = (self.guard(None, span)?, self.guard(None, span)?);
        let parts = vec![branch, always, Expr::local(kept, output, span), also, leave];
        Ok(Expr::new(Kind::Match(patterns), output, span, parts))
    }
}

/// The pattern of an arm, and its guard.
pub fn unguarded(pattern: &syn::Pat) -> (&syn::Pat, Option<&syn::Expr>) {
    match pattern {
        syn::Pat::Guard(it) => (&it.pat, Some(&it.guard)),
        _ => (pattern, None),
    }
}
