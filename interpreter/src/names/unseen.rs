//! Impls that are in the module but not among its items: inside a macro, or inside a body.
//!
//! They cannot be followed, but one could add `Drop` to a type, or give it an inherent method that
//! takes the place of a trait's. So their words are noted, and a use that they may change is refused.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Expr, Item, Result, Stmt};

use super::items::AdtId;
use super::scope::ScopeId;
use super::{Names, name};

/// The identifiers in some code that may hold an `impl`.
pub struct Unseen {
    words: Vec<String>,
    span: Span,
}

impl Unseen {
    fn new(tokens: TokenStream, span: Span) -> Self {
        let (mut words, mut pending) = (Vec::new(), vec![tokens]);
        while let Some(tokens) = pending.pop() {
            for token in tokens {
                match token {
                    TokenTree::Ident(ident) => words.push(name(&ident)),
                    TokenTree::Group(group) => pending.push(group.stream()),
                    _ => {}
                }
            }
        }
        Self { words, span }
    }
}

impl Names {
    pub fn note_unseen(&mut self, items: &[Item]) {
        let (mut macros, mut call) = (TokenStream::new(), None);
        for item in items {
            let block = match item {
                Item::Macro(it) => {
                    macros.extend(it.mac.tokens.clone());
                    call = call.or(it.ident.is_none().then_some(it.mac.bang_token.span));
                    continue;
                }
                Item::Fn(it) => &it.block,
                Item::Const(it) => match &*it.expr {
                    Expr::Block(it) => &it.block,
                    _ => continue,
                },
                _ => continue,
            };
            for statement in &block.stmts {
                if let Stmt::Item(Item::Impl(it)) = statement {
                    self.unseen.push(Unseen::new(it.to_token_stream(), it.impl_token.span));
                }
            }
        }
        if let Some(span) = call {
            self.unseen.push(Unseen::new(macros, span));
        }
    }

    /// Whether a macro may define a constant called `name`.
    pub fn has_unseen_constant(&self, name: &str) -> bool {
        self.unseen.iter().any(|unseen| unseen.words.windows(2).any(|it| it == ["const", name]))
    }

    /// Refuses to go on if an unseen `impl` may give the type a function called `function`.
    pub fn check_unseen(&self, adt: AdtId, function: &str) -> Result<()> {
        let adt = &self.adts[adt.0];
        if adt.scope != ScopeId::ROOT {
            return Ok(());
        }
        for Unseen { words, span } in &self.unseen {
            if words.contains(&adt.name) && words.windows(2).any(|it| it == ["fn", function]) {
                bail!(
                    *span,
                    "this may give `{}` its own `{function}`, where the macro cannot follow it; \
                     write the `impl` directly in the module",
                    adt.name
                );
            }
        }
        Ok(())
    }
}
