//! Types, values and new names, as they are written in the user's module.

use std::collections::BTreeSet;

use iis_protocol_compiler::analysis::Analysis;
use iis_protocol_compiler::definition::Definition;
use iis_protocol_compiler::dense::{Index, InputId, OutputId};
use iis_protocol_compiler::evaluate::{Type, Value};
use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};
use quote::ToTokens;

use super::UNKNOWN;

pub struct Speller<'a> {
    definition: &'a Definition,
    /// The path of the runtime.
    pub runtime: String,
    /// Every name that the module mentions.
    mentioned: BTreeSet<String>,
    /// The paths into `core` that the module lets be written short, and how.
    shortcuts: Vec<(&'static str, &'static str)>,
}

impl<'a> Speller<'a> {
    pub fn new(
        Analysis { source, definition, .. }: &'a Analysis<'_>,
        module: &TokenStream,
    ) -> Self {
        let mut mentioned = BTreeSet::new();
        mention(module, &mut mentioned);
        let mut shortcuts = vec![("::core::primitive::", "")];
        if !source.module.names().any(|(name, _)| name == "Option") {
            shortcuts.push(("::core::option::", ""));
        }
        let runtime = rust(source.runtime.to_token_stream());
        let runtime = if runtime == "::iis_protocol" { "iis_protocol".into() } else { runtime };
        Self { definition, runtime, mentioned, shortcuts }
    }

    /// `wanted`, made longer if it could hide a name of the module's or clash with one.
    pub fn fresh(&self, wanted: &str) -> String {
        let mut names =
            std::iter::successors(Some(wanted.to_string()), |name| Some(format!("{name}0")));
        names.find(|name| !self.mentioned.contains(name)).expect("a module has finitely many")
    }

    pub fn ty(&self, ty: &Type) -> String {
        self.local(self.definition.program.type_tokens(ty))
    }

    /// An expression, which is a pattern too.
    pub fn value(&self, value: &Value, ty: &Type) -> String {
        self.local(self.definition.program.value_tokens(value, ty))
    }

    pub fn input_type(&self) -> Option<String> {
        self.definition.types.input.as_ref().map(|ty| self.ty(ty))
    }

    pub fn output_type(&self) -> String {
        self.ty(&self.definition.types.output)
    }

    /// `Vertex`, with the type of the inputs.
    pub fn vertex_type(&self) -> String {
        let input = self.input_type().map(|input| format!("<{input}>"));
        format!("{}::Vertex{}", self.runtime, input.unwrap_or_default())
    }

    /// `None` if there are no `INPUTS`.
    pub fn input(&self, id: InputId) -> Option<String> {
        let ty = self.definition.types.input.as_ref()?;
        Some(self.value(&self.definition.input_values()[id.index()], ty))
    }

    pub fn output(&self, id: OutputId) -> String {
        self.value(&self.definition.output_values()[id.index()], &self.definition.types.output)
    }

    /// The function `name`, which numbers the inputs from 1. They need have no `PartialEq`.
    pub fn input_numbering(&self, name: &str) -> Option<String> {
        let ids = (0..self.definition.input_values().len()).map(InputId::new);
        let arms = ids.map(|id| Some(format!("{} => {}", self.input(id)?, id.index() + 1)));
        let head = format!("{name}(input: {}) -> u32", self.input_type()?);
        Some(matching(&head, "input", arms.flatten()))
    }

    /// What the compiler writes in a child of the module, for the module itself.
    fn local(&self, tokens: TokenStream) -> String {
        let text = rust(tokens).replace("super::", "");
        self.shortcuts.iter().fold(text, |text, (long, short)| text.replace(long, short))
    }
}

/// The function `head`, which matches `subject` against `arms`.
pub fn matching(head: &str, subject: &str, arms: impl Iterator<Item = String>) -> String {
    let arms: String = arms.map(|arm| format!("        {arm},\n")).collect();
    format!(
        "#[allow(unreachable_patterns)]\nfn {head} {{\n    match {subject} {{\n{arms}        \
         _ => panic!({UNKNOWN}),\n    }}\n}}\n"
    )
}

fn mention(tokens: &TokenStream, names: &mut BTreeSet<String>) {
    for token in tokens.clone() {
        match token {
            TokenTree::Ident(name) => drop(names.insert(name.to_string().replace("r#", ""))),
            TokenTree::Group(group) => mention(&group.stream(), names),
            TokenTree::Punct(_) | TokenTree::Literal(_) => {}
        }
    }
}

/// A type, a value or an argument of the attribute, on one line and spaced as rustfmt would.
pub fn rust(tokens: impl IntoIterator<Item = TokenTree>) -> String {
    let (mut text, mut joined) = (String::new(), false);
    for token in tokens {
        let is_joint = matches!(&token, TokenTree::Punct(it) if it.spacing() == Spacing::Joint);
        text += &match &token {
            TokenTree::Group(group) => {
                let inside = rust(group.stream());
                match group.delimiter() {
                    Delimiter::Parenthesis => format!("({inside})"),
                    Delimiter::Bracket => format!("[{inside}]"),
                    Delimiter::Brace => format!(" {{ {inside} }}"),
                    Delimiter::None => inside,
                }
            }
            TokenTree::Punct(punct) => match punct.as_char() {
                end @ (',' | ';') => format!("{end} "),
                ':' if !joined && !is_joint => ": ".into(),
                operator @ ('=' | '+' | '*' | '/') => format!(" {operator} "),
                other => other.into(),
            },
            TokenTree::Ident(_) | TokenTree::Literal(_) => token.to_string(),
        };
        joined = is_joint;
    }
    text.trim_end().into()
}
