//! The variables in scope, and the hygiene of those that `macro_rules!` wrote.

use proc_macro2::{Ident, Span};
use syn::Result;

use super::Checker;
use crate::names::scope::Space;
use crate::tree::{Expr, LocalId};
use crate::types::table::Ty;

#[derive(Clone)]
pub struct Variable {
    pub name: String,
    /// `None` is for an item that hides a variable.
    pub local: Option<LocalId>,
    pub span: Span,
}

impl Checker<'_> {
    pub fn declare(&mut self, name: String, ty: Ty, span: Span) -> LocalId {
        let local = self.cx.instances.add_local(ty);
        self.variables.push(Variable { name, local: Some(local), span });
        local
    }

    /// The position of the innermost of the first `count` variables that has this name.
    pub fn innermost(&self, name: &str, count: usize) -> Option<usize> {
        self.variables[..count].iter().rposition(|variable| variable.name == name)
    }

    /// The variable that `ident`, which is spelt `name`, refers to.
    pub fn variable(&mut self, ident: &Ident, name: &str) -> Result<Option<Expr>> {
        let Some(index) = self.innermost(name, self.variables.len()) else { return Ok(None) };
        let Variable { local: Some(local), span, .. } = self.variables[index] else {
            return Ok(None);
        };
        if !self.in_library() && !same_hygiene(span, ident.span()) {
            let item = self.cx.names.lookup(self.env.scope, ident, Space::Value);
            if self.innermost(name, index).is_some() || !matches!(item, Ok(None)) {
                return Err(unhygienic(name, ident.span()));
            }
        }
        Ok(Some(Expr::local(local, self.cx.instances.locals[local.0], ident.span())))
    }
}

/// Whether nothing shows that two names come from different macro expansions, which would make
/// them different names. Only a span's `Debug` shows it, as `#5 bytes(..)`, so this must never be
/// used for more than to refuse.
pub fn same_hygiene(a: Span, b: Span) -> bool {
    let context = |span: Span| {
        let text = format!("{span:?}");
        text.strip_prefix('#')?.split_once(' ')?.0.parse::<u32>().ok()
    };
    context(a) == context(b)
}

pub fn unhygienic(name: &str, span: Span) -> syn::Error {
    error!(
        span,
        "`{name}` is written both in a `macro_rules!` and in its argument, and this macro cannot \
         keep the two apart; rename one"
    )
}
