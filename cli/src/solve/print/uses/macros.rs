//! Finds the name in what is given to a macro.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;
use syn::parse::{ParseStream, Parser};
use syn::visit::Visit;
use syn::{Expr, Macro, Token};

use super::{Finder, Meaning, Place};

/// The macros of the standard library that take expressions, as an array does.
const OF_EXPRESSIONS: &str = "assert assert_eq assert_ne dbg debug_assert debug_assert_eq \
    debug_assert_ne eprint eprintln format format_args panic print println todo unimplemented \
    unreachable vec write writeln";

impl Finder<'_> {
    pub(super) fn call(&mut self, Macro { path, tokens, .. }: &Macro) {
        let Some(name) = path.segments.last().map(|segment| &segment.ident) else { return };
        let parsed = match &*name.to_string() {
            // The second stands for a body that is too deep to parse.
            "include" | "compile_error" => return self.uses.doubts.push(name.span()),
            "matches" => as_match.parse2(tokens.clone()).ok(),
            name if OF_EXPRESSIONS.split(' ').any(|known| known == name) => {
                syn::parse2(quote!([#tokens])).ok()
            }
            _ => None,
        };
        match parsed {
            Some(expr) => self.visit_expr(&expr),
            None => self.unparsed(tokens),
        }
    }

    /// In tokens that may mean anything, only a call is taken for a use. Whatever else has the name
    /// could bind it, and is a doubt.
    pub(super) fn unparsed(&mut self, tokens: &TokenStream) {
        let tokens: Vec<_> = tokens.clone().into_iter().collect();
        for (at, token) in tokens.iter().enumerate() {
            let ident = match token {
                TokenTree::Ident(ident) if self.is_name(ident) => ident,
                TokenTree::Group(group) => {
                    self.unparsed(&group.stream());
                    continue;
                }
                _ => continue,
            };
            let back = |steps| at.checked_sub(steps).map(|at| tokens[at].to_string());
            let [first, second] = [2, 1].map(|steps| back(steps).unwrap_or_default());
            let is_called = matches!(
                tokens.get(at + 1),
                Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Parenthesis
            );
            let meaning = match (&*first, &*second) {
                (".", ".") if is_called => self.meaning,
                (".", ".") | (":", ":") | (_, "fn" | "struct") => Meaning::Unsure,
                (_, "." | "$" | "'") => Meaning::Other,
                _ if is_called => self.meaning,
                _ => Meaning::Unsure,
            };
            self.note(ident, meaning, Place::Name);
        }
    }
}

/// The `match` that the arguments of `matches!` stand for.
fn as_match(arguments: ParseStream<'_>) -> syn::Result<Expr> {
    let (subject, _): (Expr, Token![,]) = (arguments.parse()?, arguments.parse()?);
    let mut pattern: Vec<_> = arguments.parse::<TokenStream>()?.into_iter().collect();
    pattern.pop_if(|last| matches!(last, TokenTree::Punct(it) if it.as_char() == ','));
    syn::parse2(quote!(match (#subject) { #(#pattern)* => {} }))
}
