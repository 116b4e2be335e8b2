//! Enters the items within bodies ahead of time, since an `impl` there applies everywhere.

use syn::{Block, Expr as E, Item, Stmt};

use super::items::{Lazy, Syntax};
use super::scope::ScopeId;
use super::{Names, attributes};

/// Where a part of a body is: its scope, and why items there may not be used.
type Setting = (ScopeId, Option<syn::Error>);

impl Names {
    /// Declares the items in every body of the definition, and in the bodies that this adds.
    pub fn declare_bodies(&mut self, mut index: usize) {
        while let Some(member) = self.members.get(index) {
            index += 1;
            let (Lazy::Parsed(syntax), false) = (&member.syntax, member.scope == ScopeId::LIBRARY)
            else {
                continue;
            };
            let setting = (member.scope, member.terms.refusal.clone());
            match &*syntax.clone() {
                Syntax::Function(_, Some(block)) => self.search_block(block, &setting),
                Syntax::Constant(_, _, Some(value)) => self.search(vec![value], &setting),
                _ => {}
            }
        }
    }

    /// The scope of a block within `around`, if it has items. They are declared unless they were.
    pub fn scope_of(
        &mut self,
        block: &Block,
        around: ScopeId,
        refusal: Option<&syn::Error>,
    ) -> Option<ScopeId> {
        let mut items: Vec<&Item> = Vec::new();
        for statement in &block.stmts {
            if let Stmt::Item(item) = statement {
                items.push(item);
            }
        }
        items.first()?;
        if let Some((_, scope)) = self.blocks.iter().find(|it| std::ptr::eq(it.0, block)) {
            return Some(*scope);
        }
        let scope = self.block_scope(around);
        self.declare(scope, &items, refusal);
        Some(scope)
    }

    fn search_block(&mut self, block: &Block, (around, refusal): &Setting) {
        let scope = self.scope_of(block, *around, refusal.as_ref());
        if let Some(scope) = scope {
            self.blocks.push((block, scope));
        }
        let (scope, mut parts) = (scope.unwrap_or(*around), Vec::new());
        for statement in &block.stmts {
            match statement {
                Stmt::Local(syn::Local { init: Some(init), .. }) => {
                    parts.push(&*init.expr);
                    parts.extend(init.diverge.as_ref().map(|it| &*it.1));
                }
                Stmt::Expr(expr, _) => parts.push(expr),
                Stmt::Macro(it) => self.note_macro(scope, None, &it.mac, false),
                _ => {}
            }
        }
        self.search(parts, &(scope, refusal.clone()));
    }

    fn search(&mut self, mut pending: Vec<&E>, setting: &Setting) {
        while let Some(expr) = pending.pop() {
            match expr {
                E::Macro(it) => self.note_macro(setting.0, None, &it.mac, false),
                E::Block(it) => {
                    let refusal = setting.1.clone().or(attributes::check(&it.attrs).err());
                    self.search_block(&it.block, &(setting.0, refusal));
                }
                E::Async(syn::ExprAsync { block, .. })
                | E::Const(syn::ExprConst { block, .. })
                | E::ForLoop(syn::ExprForLoop { body: block, .. })
                | E::If(syn::ExprIf { then_branch: block, .. })
                | E::Loop(syn::ExprLoop { body: block, .. })
                | E::Unsafe(syn::ExprUnsafe { block, .. })
                | E::While(syn::ExprWhile { body: block, .. }) => self.search_block(block, setting),
                _ => {}
            }
            add_operands(expr, &mut pending);
        }
    }
}

/// Adds the expressions that are directly within `expr`, and not in a block.
fn add_operands<'a>(expr: &'a E, found: &mut Vec<&'a E>) {
    let (first, second, list) = match expr {
        E::Await(syn::ExprAwait { base: inner, .. })
        | E::Cast(syn::ExprCast { expr: inner, .. })
        | E::Closure(syn::ExprClosure { body: inner, .. })
        | E::Field(syn::ExprField { base: inner, .. })
        | E::ForLoop(syn::ExprForLoop { expr: inner, .. })
        | E::Group(syn::ExprGroup { expr: inner, .. })
        | E::Let(syn::ExprLet { expr: inner, .. })
        | E::Paren(syn::ExprParen { expr: inner, .. })
        | E::Reference(syn::ExprReference { expr: inner, .. })
        | E::Try(syn::ExprTry { expr: inner, .. })
        | E::Unary(syn::ExprUnary { expr: inner, .. })
        | E::While(syn::ExprWhile { cond: inner, .. }) => (Some(inner), None, None),
        E::Assign(syn::ExprAssign { left, right, .. })
        | E::Binary(syn::ExprBinary { left, right, .. })
        | E::Index(syn::ExprIndex { expr: left, index: right, .. })
        | E::Repeat(syn::ExprRepeat { expr: left, len: right, .. }) => {
            (Some(left), Some(right), None)
        }
        E::Break(syn::ExprBreak { expr, .. }) | E::Return(syn::ExprReturn { expr, .. }) => {
            (expr.as_ref(), None, None)
        }
        E::Array(syn::ExprArray { elems, .. }) | E::Tuple(syn::ExprTuple { elems, .. }) => {
            (None, None, Some(elems))
        }
        E::Call(syn::ExprCall { func: first, args, .. })
        | E::MethodCall(syn::ExprMethodCall { receiver: first, args, .. }) => {
            (Some(first), None, Some(args))
        }
        E::If(it) => (Some(&it.cond), it.else_branch.as_ref().map(|it| &it.1), None),
        E::Range(it) => (it.start.as_ref(), it.end.as_ref(), None),
        E::Match(it) => {
            for arm in &it.arms {
                found.push(&arm.body);
                if let syn::Pat::Guard(it) = &arm.pat {
                    found.push(&it.guard);
                }
            }
            (Some(&it.expr), None, None)
        }
        E::Struct(it) => {
            for field in &it.fields {
                found.push(&field.expr);
            }
            (it.rest.as_ref(), None, None)
        }
        _ => return,
    };
    if let Some(operand) = first {
        found.push(operand);
    }
    if let Some(operand) = second {
        found.push(operand);
    }
    if let Some(list) = list {
        for operand in list {
            found.push(operand);
        }
    }
}
