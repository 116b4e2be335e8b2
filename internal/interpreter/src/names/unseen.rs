//! The impls and constants that macro calls in the module may write.
//!
//! They cannot be followed, but one could add `Drop` to a type, or a method that takes the place of
//! another. So their outlines are noted, and a use that they may change is refused.

use proc_macro2::{Ident, Span, TokenStream};
use quote::ToTokens;
use syn::Result;

use super::expansion::{Expansion, GROUP, MEMBERS, Outline, has};
use super::scope::{Def, ScopeId, Space};
use super::{Names, name};
use crate::data::integer::Int;
use crate::iterators::CollectVec;

/// The macros of `core` that write no items of their own.
const STANDARD: &[&str] = &[
    "assert",
    "assert_eq",
    "assert_ne",
    "debug_assert",
    "debug_assert_eq",
    "debug_assert_ne",
    "matches",
    "panic",
    "unreachable",
    "vec",
];

/// A call of a macro, or a `macro_rules!`.
struct Macro {
    name: String,
    scope: ScopeId,
    tokens: TokenStream,
    span: Span,
    /// Whether it is among items, rather than in a body.
    is_item: bool,
}

#[derive(Default)]
pub struct Unseen {
    definitions: Vec<Macro>,
    calls: Vec<Macro>,
    impls: Vec<(Outline, Span)>,
    constants: Vec<String>,
}

/// The type that an `impl` is looked for.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    /// The name of the type behind any references, or `None` if that may be any integer.
    pub name: Option<&'a str>,
    pub is_reference: bool,
}

impl Outline {
    fn implements(&self, subject: Subject, of: &str) -> bool {
        self.of.as_ref().is_some_and(|words| has(words, of)) && self.is_for(subject)
    }

    fn is_for(&self, Subject { name, is_reference }: Subject) -> bool {
        let is_named = match name {
            Some(name) => has(&self.ty, name),
            None => self.ty.iter().any(|word| Int::named(word).is_some()),
        };
        match is_reference {
            true => {
                (self.is_blanket && self.may_be_plain)
                    || ((is_named || self.is_blanket) && has(&self.ty, "&"))
            }
            false => (is_named || self.is_blanket) && self.may_be_plain,
        }
    }
}

impl Unseen {
    pub fn has_impls(&self) -> bool {
        !self.impls.is_empty()
    }

    /// Whether a macro may define a constant called `name`.
    pub fn has_constant(&self, name: &str) -> bool {
        has(&self.constants, name)
    }

    /// The call that may implement the trait `of` for `subject`.
    pub fn implements(&self, subject: Subject, of: &str) -> Option<Span> {
        self.impls.iter().find(|it| it.0.implements(subject, of)).map(|it| it.1)
    }

    /// The same, where the first line of that `impl` may have an `i32` in it.
    pub fn implements_with_i32(&self, subject: Subject, of: &str) -> Option<Span> {
        let fits = |it: &Outline| {
            it.is_open
                || it.is_blanket
                || has(&it.ty, "i32")
                || ["i32", GROUP, "crate", "super"].iter().any(|word| has(&it.arguments, word))
        };
        self.impls.iter().find(|it| it.0.implements(subject, of) && fits(&it.0)).map(|it| it.1)
    }

    /// The call that may give `subject` an inherent function or constant called `member`.
    pub fn defines(&self, subject: Subject, member: &str) -> Option<Span> {
        let fits = |it: &Outline| it.of.is_none() && has(&it.members, member) && it.is_for(subject);
        self.impls.iter().find(|it| fits(&it.0)).map(|it| it.1)
    }
}

/// Refuses to go on if there is a `call` that may give the type `ty` a member called `member`.
pub fn refuse(call: Option<Span>, ty: &str, member: &str) -> Result<()> {
    let Some(span) = call else { return Ok(()) };
    bail!(
        span,
        "this may give `{ty}` its own `{member}`, where the macro cannot follow it; \
         write the `impl` directly in the module"
    )
}

impl Names {
    /// Notes a call, or the `macro_rules!` that defines `defined`.
    pub fn note_macro(
        &mut self,
        scope: ScopeId,
        defined: Option<&Ident>,
        written: &syn::Macro,
        is_item: bool,
    ) {
        let called = &written.path.segments[written.path.segments.len() - 1].ident;
        let (name, tokens) = (name(defined.unwrap_or(called)), written.tokens.clone());
        let list =
            if defined.is_some() { &mut self.unseen.definitions } else { &mut self.unseen.calls };
        list.push(Macro { name, scope, tokens, span: written.bang_token.span, is_item });
    }

    /// Notes an `impl` in an array length or a discriminant of `item`, as if a macro wrote it.
    pub fn note_inner_impls(&mut self, scope: ScopeId, item: &syn::Item) {
        let (ident, tokens) = match item {
            syn::Item::Const(it) => (&it.ident, it.ty.to_token_stream()),
            syn::Item::Enum(it) => (&it.ident, it.variants.to_token_stream()),
            syn::Item::Struct(it) => (&it.ident, it.fields.to_token_stream()),
            syn::Item::Type(it) => (&it.ident, it.ty.to_token_stream()),
            _ => return,
        };
        if tokens.to_string().contains("impl ") {
            let (name, span) = (String::new(), ident.span());
            self.unseen.calls.push(Macro { name, scope, tokens, span, is_item: false });
        }
    }

    /// Works out what the calls may write, once every name is declared.
    pub fn outline_macros(&mut self) {
        for call in std::mem::take(&mut self.unseen.calls) {
            let is_defined = self.unseen.definitions.iter().any(|it| it.name == call.name);
            // Only a block in its arguments could hold an item.
            if !is_defined
                && STANDARD.contains(&call.name.as_str())
                && !call.tokens.to_string().contains('{')
            {
                continue;
            }
            let expansion = self.expansion(&call);
            let mut impls = expansion.impls();
            // The members of a trait that the call declares are as hidden as inherent ones.
            let traits = expansion.declared(&["trait"]);
            for outline in &mut impls {
                if outline.of.iter().flatten().any(|of| has(&traits, of)) {
                    (outline.of, outline.members) = (None, expansion.declared(MEMBERS));
                }
            }
            // A macro from outside may make a method of any name that it is given.
            if !is_defined && call.is_item && impls.is_empty() {
                let (ty, mut members) = (expansion.arguments.clone(), expansion.declared(MEMBERS));
                members.append(&mut expansion.lone_words());
                impls.push(Outline { ty, members, may_be_plain: true, ..Outline::default() });
            }
            for mut outline in impls {
                self.add_other_names(call.scope, &mut outline.ty);
                self.add_other_names(call.scope, &mut outline.arguments);
                // A type from outside may be an alias of any other.
                outline.is_open |= outline
                    .arguments
                    .iter()
                    .any(|word| matches!(self.find_outwards(call.scope, word), Some(Def::Foreign)));
                if let Some(of) = &mut outline.of {
                    self.add_other_names(call.scope, of);
                }
                self.unseen.impls.push((outline, call.span));
            }
            self.unseen.constants.append(&mut expansion.declared(&["const"]));
        }
    }

    /// The tokens of a call, and of every `macro_rules!` that it may reach.
    fn expansion(&self, call: &Macro) -> Expansion {
        let (mut expansion, mut rest) =
            (Expansion::default(), self.unseen.definitions.iter().collect_vec());
        expansion.add(call.tokens.clone(), true);
        while let Some(index) =
            rest.iter().position(|it| it.name == call.name || expansion.mentions(&it.name))
        {
            expansion.add(rest.swap_remove(index).tokens.clone(), false);
        }
        expansion
    }

    /// Adds what the aliases and renamed imports among `words` stand for.
    fn add_other_names(&mut self, scope: ScopeId, words: &mut Vec<String>) {
        let mut index = 0;
        while let Some(word) = words.get(index) {
            index += 1;
            let mut others = Expansion::default();
            match self.find_outwards(scope, word) {
                Some(Def::Adt(id)) => others.arguments.push(self.adts[id.0].name.clone()),
                Some(Def::Trait(id)) => others.arguments.push(self.traits[id.0].name.clone()),
                Some(Def::Alias(_, alias)) => others.add(alias.ty.to_token_stream(), true),
                _ => {}
            }
            for other in others.arguments {
                if !has(words, &other) {
                    words.push(other);
                }
            }
        }
    }

    fn find_outwards(&mut self, scope: ScopeId, name: &str) -> Option<Def> {
        let found = self.find(scope, name, Space::Type, 0).ok()?;
        found.or_else(|| self.find_outwards(self.scopes[scope.0].around?, name))
    }
}
