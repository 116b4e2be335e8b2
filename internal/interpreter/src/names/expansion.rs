//! What a macro call may write, judged from its tokens and those of the module's `macro_rules!`.
//!
//! Nothing is expanded. A `$name` is taken to stand for any word of the arguments.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::name;

/// Stands for a group in brackets or parentheses, and so for any array, slice or tuple type.
pub const GROUP: &str = "()";
/// Stands for a group in braces.
const BRACES: &str = "{}";

/// The tokens directly within one group, as text.
struct Run {
    tokens: Vec<String>,
    /// The run of each group in braces among them, by its position.
    bodies: Vec<(usize, usize)>,
}

/// All the tokens that one call may draw on.
#[derive(Default)]
pub struct Expansion {
    runs: Vec<Run>,
    /// The tokens that a `$name` may stand for.
    pub arguments: Vec<String>,
}

/// An `impl` that a call may write.
#[derive(Default)]
pub struct Outline {
    /// The words that may name its trait, unless it is inherent.
    pub of: Option<Vec<String>>,
    /// The words that may name its type, outermost only, and `&` if that may be a reference.
    pub ty: Vec<String>,
    /// Whether it may be for a type that is not a reference.
    pub may_be_plain: bool,
    pub is_blanket: bool,
    /// The words that may be within the arguments of its trait and its type.
    pub arguments: Vec<String>,
    /// Whether the arguments of its trait may be any types.
    pub is_open: bool,
    /// The functions and constants that it may have.
    pub members: Vec<String>,
}

impl Expansion {
    /// Adds the arguments of the call, or the rules of a macro that it reaches.
    pub fn add(&mut self, tokens: TokenStream, is_argument: bool) {
        let (mut pending, first) = (vec![(tokens, is_argument)], self.runs.len());
        while let Some((tokens, is_argument)) = pending.get(self.runs.len() - first).cloned() {
            let mut run = Run { tokens: Vec::new(), bodies: Vec::new() };
            for token in opened(tokens) {
                run.tokens.push(match token {
                    TokenTree::Ident(ident) => name(&ident),
                    TokenTree::Punct(mark) => mark.as_char().into(),
                    TokenTree::Literal(_) => String::new(),
                    TokenTree::Group(group) => {
                        let is_call = run.tokens.last().is_some_and(|it| it == "!");
                        pending.push((group.stream(), is_argument || is_call));
                        if group.delimiter() == Delimiter::Brace {
                            run.bodies.push((run.tokens.len(), first + pending.len() - 1));
                            BRACES.into()
                        } else {
                            GROUP.into()
                        }
                    }
                });
            }
            if is_argument {
                self.arguments.extend_from_slice(&run.tokens);
            }
            self.runs.push(run);
        }
    }

    /// The arguments of the call that are not within a group, nor the end of a path or a method call.
    pub fn lone_words(&self) -> Vec<String> {
        let (mut words, mut previous) = (Vec::new(), "");
        for token in &self.runs[0].tokens {
            if !matches!(previous, "." | ":") {
                words.push(token.clone());
            }
            previous = token;
        }
        words
    }

    pub fn mentions(&self, word: &str) -> bool {
        self.runs.iter().any(|run| has(&run.tokens, word))
    }

    /// The names that follow one of `keywords` anywhere.
    pub fn declared(&self, keywords: &[&str]) -> Vec<String> {
        let mut names = Vec::new();
        for run in &self.runs {
            self.add_declared(run, keywords, &mut names);
        }
        names
    }

    fn add_declared(&self, run: &Run, keywords: &[&str], names: &mut Vec<String>) {
        for index in 1..run.tokens.len() {
            if keywords.contains(&run.tokens[index - 1].as_str()) {
                self.add_meanings(&run.tokens[index], names);
            }
        }
    }

    fn add_meanings(&self, token: &str, words: &mut Vec<String>) {
        if token == "$" {
            words.extend_from_slice(&self.arguments)
        } else {
            words.push(token.into())
        }
    }

    pub fn impls(&self) -> Vec<Outline> {
        let mut impls = Vec::new();
        for run in &self.runs {
            for start in 0..run.tokens.len() {
                if run.tokens[start] == "impl" {
                    impls.push(self.outline(run, start + 1));
                }
            }
        }
        impls
    }

    fn outline(&self, run: &Run, start: usize) -> Outline {
        let body = run.bodies.iter().find(|(position, _)| *position >= start);
        let header = &run.tokens[start..body.map_or(run.tokens.len(), |it| it.0)];
        let (mut outline, mut params, mut depth) = (Outline::default(), Vec::new(), 0_usize);
        // Whether anything has come after the generic parameters.
        let (mut has_begun, mut is_reference, mut previous) = (false, false, "");
        for token in header {
            match token.as_str() {
                "<" => depth += 1,
                ">" if previous != "-" => depth = depth.saturating_sub(1),
                _ if depth > 0 && !has_begun && matches!(previous, "<" | ",") => params.push(token),
                _ if previous == "$" => {}
                token if depth > 0 && has_begun => self.add_meanings(token, &mut outline.arguments),
                _ if depth > 0 => {}
                "where" | ";" => break,
                "for" => {
                    outline.is_open = params.iter().any(|param| has(&outline.arguments, param));
                    (outline.of, is_reference) = (Some(std::mem::take(&mut outline.ty)), false)
                }
                token => {
                    has_begun = true;
                    is_reference |= token == "&";
                    self.add_meanings(token, &mut outline.ty);
                }
            }
            previous = token;
        }
        outline.may_be_plain = !is_reference;
        outline.is_blanket = params.iter().any(|param| has(&outline.ty, param));
        match body.map(|it| &self.runs[it.1]) {
            Some(body) if !has(&body.tokens, "!") && !has_unknown_items(body) => {
                self.add_declared(body, MEMBERS, &mut outline.members);
            }
            _ => outline.members = self.declared(MEMBERS),
        }
        outline
    }
}

/// The keywords before the name of an associated item.
pub const MEMBERS: &[&str] = &["fn", "const"];

pub fn has(words: &[String], word: &str) -> bool {
    words.iter().any(|it| it == word)
}

/// The tokens, without the invisible groups that an outer macro puts around its arguments.
fn opened(tokens: TokenStream) -> Vec<TokenTree> {
    let mut found = Vec::new();
    for token in tokens {
        match token {
            TokenTree::Group(it) if it.delimiter() == Delimiter::None => {
                found.append(&mut opened(it.stream()))
            }
            _ => found.push(token),
        }
    }
    found
}

/// Whether a `$` stands where an item of the `impl` would start.
fn has_unknown_items(body: &Run) -> bool {
    let starts_item = |at: usize| at == 0 || matches!(&*body.tokens[at - 1], ";" | BRACES | GROUP);
    (0..body.tokens.len()).any(|at| body.tokens[at] == "$" && starts_item(at))
}
