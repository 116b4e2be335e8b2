//! The types of generated expressions, and the type patterns of rules.
//!
//! In a pattern `T`, `U` and `V` stand for any data, `I` and `J` for any integer type, `S` for a
//! signed one and `N` for an unsigned one. Every array has three elements, and is written `[T]`.
//!
//! Four types are not data, and are never kept in a variable: `()`, `Slice<T>`, `Iter<T>` (any
//! iterator) and `Exact<T>` (one that is double-ended and knows its length).

use std::collections::BTreeMap;
use std::fmt;

use crate::integer::{self, Integer};
use crate::random::Random;

#[derive(Clone, Debug, PartialEq)]
pub struct Type {
    /// A name, or `(` for a tuple, or `[` for an array.
    pub head: &'static str,
    pub args: Vec<Type>,
}

/// What the letters of one use of a rule stand for.
pub type Letters = BTreeMap<&'static str, Type>;

impl Type {
    pub fn parse(mut text: &'static str) -> Self {
        let ty = Self::parse_prefix(&mut text);
        assert!(text.is_empty(), "`{text}` follows a type");
        ty
    }

    fn parse_prefix(text: &mut &'static str) -> Self {
        let name = text.find(|c: char| !c.is_alphanumeric()).unwrap_or(text.len());
        let (head, mut args) = (&text[..name.max(1)], Vec::new());
        *text = &text[name..];
        if let Some(inside) = text.strip_prefix(['<', '(', '[']) {
            *text = inside;
            while !text.starts_with(['>', ')', ']']) {
                args.push(Self::parse_prefix(text));
                *text = text.trim_start_matches(", ");
            }
            *text = &text[1..];
        }
        Self { head, args }
    }

    /// A data type of at most `depth` constructors within each other.
    pub fn random(random: &mut Random, depth: usize) -> Self {
        const OTHERS: [(&str, usize); 9] = [
            ("bool", 0),
            ("char", 0),
            ("Level", 0),
            ("Option", 1),
            ("Option", 1),
            ("[", 1),
            ("(", 2),
            ("Pair", 2),
            ("Choice", 2),
        ];
        let (head, arity) = OTHERS[random.below(OTHERS.len())];
        if random.percent(40) || (depth == 0 && arity > 0) {
            // `usize` and `isize` are rarer, since the interpreter must refuse much of what they do.
            let head = integer::NAMES[random.below(integer::NAMES.len())];
            let head = if head.ends_with("size") && random.percent(75) { "i32" } else { head };
            return Self { head, args: Vec::new() };
        }
        Self { head, args: (0..arity).map(|_| Self::random(random, depth - 1)).collect() }
    }

    pub fn integer(&self) -> Option<Integer> {
        Integer::named(self.head)
    }

    pub fn is_unit(&self) -> bool {
        self.head == "(" && self.args.is_empty()
    }

    pub fn is_sequence(&self) -> bool {
        matches!(self.head, "Slice" | "Iter" | "Exact")
    }

    pub fn is_letter(&self) -> bool {
        self.head.len() == 1 && self.args.is_empty() && !self.is_unit()
    }

    /// Whether `ty` is an instance of this pattern, given and extending `letters`.
    pub fn matches(&self, ty: &Self, letters: &mut Letters) -> bool {
        if !self.is_letter() {
            return (self.head, self.args.len()) == (ty.head, ty.args.len())
                && self.args.iter().zip(&ty.args).all(|(part, ty)| part.matches(ty, letters));
        }
        let allowed = match (self.head, ty.integer()) {
            ("T" | "U" | "V", _) => !ty.is_unit() && !ty.is_sequence(),
            ("S", Some(integer)) => integer.signed,
            ("N", Some(integer)) => !integer.signed,
            (_, integer) => integer.is_some(),
        };
        allowed && letters.entry(self.head).or_insert_with(|| ty.clone()) == ty
    }

    /// The text that selects each field or element, with its type.
    pub fn fields(&self) -> Vec<(&'static str, &Self)> {
        let selectors: &[&str] = match self.head {
            "(" => &[".0", ".1"],
            "Pair" => &[".x", ".y"],
            "[" => &["[0]", "[1]", "[2]"],
            _ => &[],
        };
        selectors.iter().copied().zip(self.args.iter().cycle()).collect()
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let args = self.args.iter().map(Self::to_string).collect::<Vec<_>>().join(", ");
        match self.head {
            "(" => write!(f, "({args})"),
            "[" => write!(f, "[{args}; 3]"),
            head if args.is_empty() => f.write_str(head),
            head => write!(f, "{head}<{args}>"),
        }
    }
}
