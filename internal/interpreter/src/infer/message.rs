//! The messages of panics, and the format strings in them.

use proc_macro2::Span;
use syn::{Expr as E, Result};

use super::Checker;
use super::operator::bare;
use crate::tree::{Expr, Fragment, Kind};
use crate::types::table::Ty;

/// A panic's message while it is put together.
#[derive(Default)]
pub struct Message {
    fragments: Vec<Fragment>,
    parts: Vec<Expr>,
}

impl Message {
    pub fn text(&mut self, text: &str) {
        self.fragments.push(Fragment::Text(text.into()));
    }

    pub fn value(&mut self, value: Expr, debug: bool) {
        self.fragments.push(Fragment::Part { index: self.parts.len(), debug });
        self.parts.push(value);
    }

    pub fn panic(self, span: Span) -> Expr {
        Expr::new(Kind::Panic(self.fragments), Ty::NEVER, span, self.parts)
    }
}

impl Checker<'_> {
    /// Adds a format string and its arguments, if there are any, after `separator`. Widths and
    /// radices are ignored, since the message is only for a person.
    pub fn format(&mut self, message: &mut Message, separator: &str, args: &[E]) -> Result<()> {
        let Some((template, args)) = args.split_first() else { return Ok(()) };
        let diverges = self.diverges;
        message.text(separator);
        let E::Lit(syn::ExprLit { lit: syn::Lit::Str(template), .. }) = bare(template) else {
            let value = self.scrutinee(template)?;
            message.value(value, false);
            self.diverges = diverges;
            return Ok(());
        };
        let (first, mut names) = (message.parts.len(), Vec::new());
        for arg in args {
            let (label, value) = match arg {
                E::Assign(it) => {
                    (quote::ToTokens::to_token_stream(&it.left).to_string(), &*it.right)
                }
                _ => (names.len().to_string(), arg),
            };
            names.push(label);
            message.parts.push(self.scrutinee(value)?);
        }
        let fragments = message.fragments.len();
        match self.template(message, template, &names, first) {
            // Before edition 2021 a lone string is the message itself, braces and all.
            Err(_) if args.is_empty() => {
                message.fragments.truncate(fragments);
                message.parts.truncate(first);
                message.text(&template.value());
            }
            outcome => outcome?,
        }
        self.diverges = diverges;
        Ok(())
    }

    /// Adds the text and the `{}` of a format string. The arguments called `names` are the parts of
    /// `message` from `first` on.
    fn template(
        &mut self,
        message: &mut Message,
        template: &syn::LitStr,
        names: &[String],
        first: usize,
    ) -> Result<()> {
        let (text, mut position) = (template.value(), 0..);
        let mut rest = text.as_str();
        while let Some(brace) = rest.find(['{', '}']) {
            let is_escape = rest.as_bytes().get(brace + 1) == Some(&rest.as_bytes()[brace]);
            message.text(&rest[..brace + usize::from(is_escape)]);
            if is_escape {
                rest = &rest[brace + 2..];
                continue;
            }
            let (field, after) = rest[brace + 1..].split_once('}').unwrap_or_default();
            let (label, style) = field.split_once(':').unwrap_or((field, ""));
            let index = match label.trim() {
                "" => position.next(),
                label => names.iter().position(|name| name == label),
            };
            let debug = style.ends_with('?');
            match index.filter(|index| *index < names.len()) {
                Some(index) => {
                    message.fragments.push(Fragment::Part { index: first + index, debug })
                }
                None => message.value(self.captured(label.trim(), template.span())?, debug),
            }
            rest = after;
        }
        message.text(rest);
        Ok(())
    }

    /// The variable or constant that `{name}` shows.
    fn captured(&mut self, name: &str, span: Span) -> Result<Expr> {
        let is_word = name.chars().all(|it| it.is_alphanumeric() || it == '_');
        let Some(Ok(mut path)) = is_word.then(|| syn::parse_str::<syn::Path>(name)) else {
            bail!(span, "this format string does not match its arguments");
        };
        path.segments[0].ident.set_span(span);
        self.path_expr(None, &path, span)
    }
}
