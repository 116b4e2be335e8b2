//! Blocks, statements and branches.

use proc_macro2::Span;
use syn::{Result, Stmt};

use super::variables::Variable;
use super::{Checker, Hint};
use crate::names::attributes;
use crate::names::scope::{Def, Space};
use crate::tree::{Expr, Kind};
use crate::types::table::{Head, Ty};

impl Checker<'_> {
    pub fn block(&mut self, block: &syn::Block, hint: Hint) -> Result<Expr> {
        let (scope, variables) = (self.env.scope, self.variables.len());
        let diverged = std::mem::take(&mut self.diverges);
        let params = self.declare_items(block);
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
        self.free_sorted(&mut parts);
        if !has_value {
            parts.push(Expr::unit(span));
        }
        let last = &parts[parts.len() - 1];
        let ty = if self.diverges && !has_value { Ty::NEVER } else { last.ty };
        let span = last.span;
        self.variables.truncate(variables);
        self.env.scope = scope;
        if let Some(params) = params {
            self.env.names = params;
        }
        self.diverges |= diverged;
        Ok(Expr::new(Kind::Block, ty, span, parts))
    }

    /// Opens a scope for the items of a block, which hide the variables and generic parameters
    /// outside it. If it has any items, gives the parameters as they were.
    fn declare_items(&mut self, block: &syn::Block) -> Option<Vec<(String, Ty)>> {
        self.env.scope = self.cx.names.scope_of(block, self.env.scope, None)?;
        for (index, variable) in self.variables.clone().into_iter().enumerate() {
            let found = self.cx.names.find(self.env.scope, &variable.name, Space::Value, 0);
            if !matches!(found, Ok(None | Some(Def::Core(_))))
                && self.innermost(&variable.name, self.variables.len()) == Some(index)
            {
                self.variables.push(Variable { local: None, ..variable });
            }
        }
        let params = std::mem::take(&mut self.env.names);
        for (name, ty) in &params {
            if matches!(self.cx.names.find(self.env.scope, name, self.env.space(name), 0), Ok(None))
            {
                self.env.names.push((name.clone(), *ty));
            }
        }
        Some(params)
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

    pub fn coerced_block(&mut self, block: &syn::Block, ty: Ty) -> Result<Expr> {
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
}

/// The pattern of an arm, and its guard.
pub fn unguarded(pattern: &syn::Pat) -> (&syn::Pat, Option<&syn::Expr>) {
    match pattern {
        syn::Pat::Guard(it) => (&it.pat, Some(&it.guard)),
        _ => (pattern, None),
    }
}
