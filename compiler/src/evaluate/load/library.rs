//! Finds the items of the library: the parts of `core` and of the runtime that a definition may
//! use, written in the Rust that the interpreter runs.
//!
//! Parsing all of it would cost more than most definitions do. So the text, which rustfmt has laid
//! out, is only cut into items by its indentation, and an item is parsed when it is first used.

use std::rc::Rc;

use super::Loader;
use super::declare::trait_member;
use super::items::{AdtId, Impl, ImplId, Lazy, MemberId, Owner, Syntax, Trait, TraitId};
use super::names::primitive;
use super::scope::{Def, Entry, ScopeId, Space, Terms};
use super::types::{Head, Ty};

/// Traits come before their impls.
const SOURCES: &[&str] = &[
    include_str!("../library/intrinsics.rs"),
    include_str!("../library/cmp.rs"),
    include_str!("../library/convert.rs"),
    include_str!("../library/ops.rs"),
    include_str!("../library/iterator.rs"),
    include_str!("../library/consumers.rs"),
    include_str!("../library/adaptors.rs"),
    include_str!("../library/cutting.rs"),
    include_str!("../library/sources.rs"),
    include_str!("../library/range.rs"),
    include_str!("../library/integer.rs"),
    include_str!("../library/bits.rs"),
    include_str!("../library/text.rs"),
    include_str!("../library/widths.rs"),
    include_str!("../library/result.rs"),
    include_str!("../library/slice_iter.rs"),
    include_str!("../library/option.rs"),
    include_str!("../library/slice.rs"),
    include_str!("../library/array.rs"),
    include_str!("../library/vec.rs"),
    include_str!("../library/set.rs"),
    include_str!("../library/map.rs"),
    include_str!("../library/view.rs"),
];

/// The types and traits of each module of `core`. Its function `module::f` is the library's
/// `module_f`.
const MODULES: &[(&str, &str)] = &[
    ("array", "TryFromSliceError"),
    ("clone", "Clone"),
    ("cmp", "Eq Ord Ordering PartialEq PartialOrd Reverse"),
    ("collections", "BTreeMap BTreeSet HashSet"),
    ("convert", "AsRef From Into TryFrom TryInto"),
    ("default", "Default"),
    ("iter", "DoubleEndedIterator ExactSizeIterator Extend FromIterator IntoIterator Iterator"),
    ("iter", "Product Rev Sum"),
    ("marker", "Copy"),
    ("num", "TryFromIntError"),
    ("ops", "Add BitAnd BitOr BitXor Div Mul Neg Not Rem Shl Shr Sub"),
    ("ops", "AddAssign BitAndAssign BitOrAssign BitXorAssign DivAssign MulAssign RemAssign"),
    ("ops", "ShlAssign ShrAssign SubAssign ControlFlow Drop Fn FnMut FnOnce Index IndexMut"),
    ("ops", "Range RangeFrom RangeFull RangeInclusive RangeTo RangeToInclusive"),
    ("option", "Option"),
    ("result", "Result"),
    ("slice", "Iter"),
    ("vec", "Vec"),
];

const PRELUDE: &str = "AsRef Clone Copy Default DoubleEndedIterator Drop Eq ExactSizeIterator Extend \
    Fn FnMut FnOnce From FromIterator Into IntoIterator Iterator Option Ord PartialEq PartialOrd \
    Result TryFrom TryInto Vec";

const PARSES: &str = "the library is valid Rust";

impl Loader {
    pub fn index_library(&mut self) {
        for source in SOURCES {
            let mut rest = *source;
            while !rest.is_empty() {
                let (item, after) = cut_item(rest);
                self.index_item(skip_comments(item));
                rest = after;
            }
        }
    }

    fn index_item(&mut self, item: &'static str) {
        let scope = ScopeId::LIBRARY;
        if let Some(rest) = item.strip_prefix("fn ") {
            let name = word(rest);
            let id = self.add_lazy_member(scope, Owner::Free, name.into(), Lazy::Source(item));
            self.bind(
                scope,
                name.into(),
                Space::Value,
                Entry::Def(Def::Member(id)),
                Terms::default(),
            );
        } else if item.starts_with("impl") || item.starts_with("trait ") {
            self.index_block(item);
        } else if let Some((_, rest)) = item.split_once("struct ").or(item.split_once("enum ")) {
            self.bind(scope, word(rest).into(), Space::Type, Entry::Source(item), Terms::default());
        }
    }

    /// Indexes a trait or an `impl`, whose associated types come before its other members.
    fn index_block(&mut self, item: &'static str) {
        let (scope, members) = (ScopeId::LIBRARY, Vec::new());
        let item = &item.trim_end()[..item.trim_end().len() - 1];
        let (header, mut rest) = cut_member(item);
        let owner = if let Some(name) = header.strip_prefix("trait ").map(word) {
            let id = TraitId(self.traits.len());
            let (syntax, impls) = (Lazy::Source(header), Vec::new());
            self.traits.push(Trait { name: name.into(), scope, syntax, members, impls });
            self.bind(
                scope,
                name.into(),
                Space::Type,
                Entry::Def(Def::Trait(id)),
                Terms::default(),
            );
            Owner::Trait(id)
        } else {
            let id = ImplId(self.impls.len());
            let subject = after_generics(&header["impl".len()..]).trim_start();
            let after = after_generics(&subject[word(subject).len()..]).trim_start();
            let (of, ty) = match after.strip_prefix("for ") {
                Some(ty) => (Some(self.library_trait(word(subject))), word(ty)),
                None => (None, word(subject)),
            };
            if let Some(of) = of {
                self.traits[of.0].impls.push(id);
            }
            // Generic parameters have one letter, and primitive types are in lower case.
            let adt = (ty.len() > 1 && ty.as_bytes()[0].is_ascii_uppercase()).then_some(ty);
            let syntax = Lazy::Source(header);
            self.impls.push(Impl { scope, syntax, of, adt, members, refusal: None, header: None });
            Owner::Impl(id)
        };
        while !rest.is_empty() {
            let (member, after) = cut_member(rest);
            let keyword = if member.starts_with("    fn") { "    fn " } else { "    const " };
            let name = word(&member[keyword.len()..]);
            self.add_lazy_member(scope, owner, name.into(), Lazy::Source(member));
            rest = after;
        }
    }

    pub fn parse_library_type(&mut self, source: &str) {
        self.declare_item(ScopeId::LIBRARY, &syn::parse_str(source).expect(PARSES), None);
    }

    pub fn syntax(&mut self, id: MemberId) -> Rc<Syntax> {
        force(&mut self.members[id.0].syntax, |source| {
            trait_member(&syn::parse_str(source).expect(PARSES)).expect(PARSES).0
        })
    }

    pub fn impl_syntax(&mut self, id: ImplId) -> Rc<syn::ItemImpl> {
        force(&mut self.impls[id.0].syntax, |it| syn::parse_str(&format!("{it}}}")).expect(PARSES))
    }

    pub fn trait_syntax(&mut self, id: TraitId) -> Rc<syn::ItemTrait> {
        force(&mut self.traits[id.0].syntax, |it| syn::parse_str(&format!("{it}}}")).expect(PARSES))
    }

    pub fn library_item(&mut self, name: &str, space: Space) -> Option<Def> {
        let name = match name {
            "FnMut" | "FnOnce" => "Fn",
            "DoubleEndedIterator" | "ExactSizeIterator" => "Iterator",
            _ => name,
        };
        self.find(ScopeId::LIBRARY, name, space, 0).ok()?
    }

    pub fn library_trait(&self, name: &str) -> TraitId {
        TraitId(self.traits.iter().position(|it| it.name == name).expect("a trait of the library"))
    }

    /// The name of a trait of the library, and `""` for any other.
    pub fn library_name(&self, id: TraitId) -> &str {
        let it = &self.traits[id.0];
        if it.scope == ScopeId::LIBRARY { &it.name } else { "" }
    }

    pub fn library_method(&self, of: &str, name: &str) -> MemberId {
        let members = &self.traits[self.library_trait(of).0].members;
        self.member_named(members, name).expect("a method of the library")
    }

    pub fn library_function(&mut self, name: &str) -> MemberId {
        match self.library_item(name, Space::Value) {
            Some(Def::Member(id)) => id,
            _ => unreachable!("`{name}` is a function of the library"),
        }
    }

    fn library_adt(&mut self, name: &str) -> AdtId {
        match self.library_item(name, Space::Type) {
            Some(Def::Adt(id)) => id,
            _ => unreachable!("`{name}` is a type of the library"),
        }
    }

    pub fn library_type(&mut self, name: &str, args: &[Ty]) -> Ty {
        let adt = self.library_adt(name);
        self.types.make(Head::Adt(adt), args)
    }

    /// The name of `ty` if it is a struct or enum of the library, and `""` otherwise.
    pub fn library_type_name(&self, ty: Ty) -> &str {
        match self.types.head(ty) {
            Head::Adt(id) if self.adts[id.0].scope == ScopeId::LIBRARY => &self.adts[id.0].name,
            _ => "",
        }
    }

    /// What a name means in every module.
    pub fn prelude(&mut self, name: &str, space: Space) -> Option<Def> {
        match (name, space) {
            (_, Space::Macro) => None,
            ("None", _) => Some(Def::Variant(self.library_adt("Option"), 0)),
            ("Some", _) => Some(Def::Variant(self.library_adt("Option"), 1)),
            ("Ok", _) => Some(Def::Variant(self.library_adt("Result"), 0)),
            ("Err", _) => Some(Def::Variant(self.library_adt("Result"), 1)),
            ("drop" | "size_of", Space::Value) => self.library_item(&format!("mem_{name}"), space),
            (_, Space::Value) => None,
            _ => primitive(name)
                .or_else(|| in_prelude(name).then(|| self.library_item(name, space))?),
        }
    }

    /// What `core::module::name` names.
    pub fn core_item(&mut self, module: &str, name: &str, space: Space) -> Def {
        let found = if matches!(module, "" | "primitive") {
            primitive(name)
        } else if MODULES.iter().any(|(it, names)| *it == module && has_word(names, name)) {
            // The constructor of a struct is declared when its type is.
            self.library_item(name, Space::Type).and_then(|_| self.library_item(name, space))
        } else {
            self.library_item(&format!("{module}_{name}"), space)
        };
        let path = if module.is_empty() { name.into() } else { format!("{module}::{name}") };
        found.unwrap_or(Def::Core(path))
    }
}

pub fn in_prelude(name: &str) -> bool {
    has_word(PRELUDE, name)
}

/// The module of `core` that has the type or trait `name`.
pub fn module_of(name: &str) -> Option<&'static str> {
    MODULES.iter().find(|(_, names)| has_word(names, name)).map(|(module, _)| *module)
}

fn has_word(list: &str, word: &str) -> bool {
    list.contains(word) && list.split(' ').any(|it| it == word)
}

fn force<T>(lazy: &mut Lazy<T>, parse: fn(&str) -> T) -> Rc<T> {
    let parsed = match lazy {
        Lazy::Parsed(parsed) => return parsed.clone(),
        Lazy::Source(source) => Rc::new(parse(source)),
    };
    *lazy = Lazy::Parsed(parsed.clone());
    parsed
}

/// Cuts before the first line that follows an empty one and is not indented.
fn cut_item(text: &str) -> (&str, &str) {
    let mut rest = text.as_bytes();
    while let [_, after @ ..] = rest {
        if let [b'\n', b'\n', b'!'..=b'~', ..] | [b'\n', b'\r', b'\n', b'!'..=b'~', ..] = rest {
            break;
        }
        rest = after;
    }
    text.split_at(text.len() - rest.trim_ascii_start().len())
}

/// Cuts before the first line, other than the very first, that starts a function or a constant.
fn cut_member(text: &str) -> (&str, &str) {
    let mut rest = text.as_bytes();
    while let [first, after @ ..] = rest {
        rest = after;
        if let (b'\n', [b' ', b' ', b' ', b' ', b'f' | b'c', b'n' | b'o', b' ' | b'n', ..]) =
            (first, after)
        {
            break;
        }
    }
    text.split_at(text.len() - rest.len())
}

fn skip_comments(mut text: &str) -> &str {
    while text.starts_with("//") {
        text = text.split_once('\n').map_or("", |(_, rest)| rest);
    }
    text
}

/// The identifier that `text` starts with.
fn word(text: &str) -> &str {
    let mut rest = text.as_bytes();
    while let [b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_', after @ ..] = rest {
        rest = after;
    }
    &text[..text.len() - rest.len()]
}

/// `text` without the `<...>` that it may start with.
fn after_generics(text: &str) -> &str {
    let (mut rest, mut depth) = (text.as_bytes(), 0);
    loop {
        (rest, depth) = match rest {
            [b'<', after @ ..] => (after, depth + 1),
            _ if depth == 0 => return &text[text.len() - rest.len()..],
            [b'>', after @ ..] => (after, depth - 1),
            [b'-', b'>', after @ ..] | [_, after @ ..] => (after, depth),
            [] => return "",
        };
    }
}
