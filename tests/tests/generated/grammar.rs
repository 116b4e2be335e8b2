//! Reads the rules in `rules/`, each a line `weight type => template`.
//!
//! A template is Rust with holes. With `~>` for an arrow the rule borrows, so no hole in it may
//! assign to an outer variable.
//!
//! | Hole | Filled with |
//! |---|---|
//! | `${!T}` | an expression whose type rustc knows at once, as a method call needs |
//! | `${T}` | one whose integers may lack suffixes, since the template settles their types |
//! | `${=T}` | whichever of the two is asked of the whole template |
//! | `${type T}` | the type |
//! | `${one a b}` | one of the words |
//! | `${digits I}` | a literal with no suffix |
//! | `${pattern T}` | a pattern, perhaps refutable |
//! | `${part T}`, `${name T}` | within a pattern: another, and a new variable |
//! | `${place T}` | a variable, field or element that may be assigned to |
//! | `${exit}` | a `break`, `continue` or `return` |
//! | `${try}` | a `?` |
//! | `${log}` | a `&mut` to a log that becomes part of the program's result |
//!
//! A rule is passed over where one of its holes cannot be filled. Clauses after an expression's
//! type, as in `${T; closure; a: U}`, say what it may use: see [`crate::scope`].

use crate::types::Type;

pub struct Rule {
    pub weight: usize,
    pub ty: Type,
    pub borrows: bool,
    pub template: &'static str,
}

pub struct Grammar {
    /// Rules whose holes are all of smaller types, so that they end.
    pub leaves: Vec<Rule>,
    pub expressions: Vec<Rule>,
    pub patterns: Vec<Rule>,
}

impl Grammar {
    pub fn new() -> Self {
        let leaves = include_str!("rules/leaves.txt");
        Self {
            leaves: rules(&[leaves]),
            expressions: rules(&[
                leaves,
                include_str!("rules/captures.txt"),
                include_str!("rules/control.txt"),
                include_str!("rules/data.txt"),
                include_str!("rules/generics.txt"),
                include_str!("rules/inference.txt"),
                include_str!("rules/integers.txt"),
                include_str!("rules/iterators.txt"),
                include_str!("rules/mutation.txt"),
            ]),
            patterns: rules(&[include_str!("rules/patterns.txt")]),
        }
    }
}

fn rules(files: &[&'static str]) -> Vec<Rule> {
    let lines = files.iter().flat_map(|file| file.lines());
    let lines = lines.filter(|line| !line.is_empty() && !line.starts_with('#'));
    lines.map(|line| rule(line).unwrap_or_else(|| panic!("`{line}` is not a rule"))).collect()
}

fn rule(line: &'static str) -> Option<Rule> {
    let borrowing = line.split_once(" ~> ");
    let (head, template) = borrowing.or_else(|| line.split_once(" => "))?;
    let (weight, ty) = head.split_once(' ')?;
    let (weight, ty) = (weight.parse().ok()?, Type::parse(ty));
    Some(Rule { weight, ty, borrows: borrowing.is_some(), template })
}
