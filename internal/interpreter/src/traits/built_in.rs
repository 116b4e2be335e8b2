//! The bounds that hold without an `impl`: derives, closures, and operators on primitive types.

use super::{Choice, Solver};
use crate::data::integer::Arith;
use crate::names::Names;
use crate::names::items::TraitId;
use crate::names::scope::ScopeId;
use crate::types::bound::Bound;
use crate::types::table::Head;

/// The derives that the interpreter carries out.
pub const DERIVED: [&str; 5] = ["Clone", "Default", "PartialEq", "PartialOrd", "Ord"];

impl Solver<'_> {
    /// Decides `bound`, unless that is for the impls to do.
    pub fn built_in(&mut self, bound: &Bound) -> Option<Choice> {
        let head = self.cx.types.head(bound.args[0]);
        let other = self.cx.types.head(bound.args[bound.args.len() - 1]);
        let holds = match self.cx.names.library_name(bound.of) {
            "" | "Iterator" | "IntoIterator" => return None,
            "Integer" => head.is_integer(),
            "Eq" => true,
            "Unlike" if head.is_integer() && other == Head::Var => return Some(Choice::Unknown),
            "Unlike" => !(head.is_integer() && other.is_integer()),
            "Copy" if matches!(head, Head::Adt(_)) => {
                is_derived(self.cx.names, "Copy", head).then_some(true)?
            }
            "Copy" => !matches!(head, Head::RefMut | Head::Slice | Head::Str | Head::Abstract(_)),
            "Fn" => matches!(head, Head::Closure(_) | Head::FnPtr) || head.is_reference(),
            "Widen" => match (head, other) {
                (Head::Int(from), Head::Int(to)) => from.widens_to(to),
                (_, Head::Int(to)) if to.bits == 8 => false,
                (Head::Int(_) | Head::IntVar, Head::Int(_) | Head::IntVar | Head::Var) => {
                    return Some(Choice::Unknown);
                }
                _ => false,
            },
            name if DERIVED.contains(&name) => {
                is_derived(self.cx.names, name, head).then_some(())?;
                let alike = other == head || (other.is_integer() && head.is_integer());
                if !alike && self.has_own_impl(bound.of, head) {
                    return (other == Head::Var).then_some(Choice::Unknown);
                }
                true
            }
            name => return self.primitive_operator(Arith::of_trait(name)?, bound),
        };
        Some(if holds { Choice::BuiltIn } else { Choice::Nothing })
    }

    /// Whether the definition implements `of` for a type with this head.
    pub fn has_own_impl(&mut self, of: TraitId, head: Head) -> bool {
        let mut index = 0;
        while let Some(&id) = self.cx.names.traits[of.0].impls.get(index) {
            index += 1;
            if self.cx.names.impls[id.0].scope == ScopeId::LIBRARY {
                continue;
            }
            let found = self.cx.header(id).map(|it| self.cx.types.head(it.args[0]));
            if found.is_some_and(|it| it == head || (head == Head::IntVar && it.is_integer())) {
                return true;
            }
        }
        false
    }

    fn primitive_operator(&self, op: Arith, bound: &Bound) -> Option<Choice> {
        let left = self.cx.types.head(self.cx.types.operand(bound.args[0]));
        let right = self.cx.types.head(self.cx.types.operand(bound.args[bound.args.len() - 1]));
        if left == Head::Var || (left.is_scalar() && right == Head::Var) {
            return Some(Choice::Unknown);
        }
        is_primitive(op, left, right).then_some(Choice::BuiltIn)
    }

    /// Unifies what a built-in bound implies, and gives the bounds that it needs in turn.
    pub fn confirm_built_in(&mut self, bound: &Bound) -> Option<Vec<Bound>> {
        let (ty, other) = (bound.args[0], bound.args[bound.args.len() - 1]);
        let (head, args) = (self.cx.types.head(ty), self.cx.types.args(ty));
        let output = bound.types.first().map(|(_, output)| *output);
        let mut nested = Vec::new();
        let name = self.cx.names.library_name(bound.of);
        let holds = match name {
            "Integer" | "Widen" | "Eq" | "Unlike" => true,
            "Copy" => {
                let parts = match head {
                    Head::Array => &args[..1],
                    Head::Tuple | Head::Adt(_) => &args,
                    _ => &[],
                };
                for &part in parts {
                    nested.push(Bound::new(bound.of, vec![part]));
                }
                true
            }
            "Fn" if head.is_reference() => {
                nested.push(Bound { args: vec![args[0], other], ..bound.clone() });
                true
            }
            "Fn" => self.cx.types.unify_all(&args, &[other, output.unwrap_or(args[1])]),
            _ if DERIVED.contains(&name) => {
                // As `derive` does, ask the same of each type argument. `None` is always a default.
                let exempt =
                    name == "Default" && self.cx.types.library_name(self.cx.names, ty) == "Option";
                if matches!(head, Head::Tuple | Head::Adt(_)) && !exempt {
                    for &arg in &*args {
                        if !matches!(self.cx.types.head(arg), Head::Length(_)) {
                            nested.push(Bound::new(bound.of, vec![arg; bound.args.len()]));
                        }
                    }
                }
                self.cx.types.unify(ty, other)
            }
            _ => {
                let (op, left, right) = (
                    Arith::of_trait(name)?,
                    self.cx.types.operand(ty),
                    self.cx.types.operand(other),
                );
                (op.is_shift() || self.cx.types.unify(left, right))
                    && self.cx.types.unify(left, output.unwrap_or(left))
            }
        };
        holds.then_some(nested)
    }
}

/// Whether the language itself defines `op` on types with these heads.
pub fn is_primitive(op: Arith, left: Head, right: Head) -> bool {
    let logical = matches!(op, Arith::And | Arith::Or | Arith::Xor | Arith::Not);
    (left.is_integer() && right.is_integer()) || (logical && left == Head::Bool && right == left)
}

/// Whether types with this head have the trait `name` field by field.
pub fn is_derived(names: &Names, name: &str, head: Head) -> bool {
    match head {
        Head::Int(_) | Head::IntVar | Head::Bool | Head::Char | Head::Tuple => true,
        Head::Ref | Head::Closure(_) | Head::FnPtr => name == "Clone",
        Head::Adt(id) => names.adts[id.0].derives.iter().any(|derive| derive == name),
        _ => false,
    }
}
