//! The code that may take the items of a `HashMap` or a `HashSet` in any order, since its result is
//! the same. Anything else fails when it asks for one of several items.

use syn::Result;

use super::Checker;
use crate::data::integer::Arith;
use crate::names::items::{MemberId, Owner};
use crate::names::scope::ScopeId;
use crate::tree::{Expr, Kind, LabelId, LocalId, PatKind};
use crate::types::table::{Head, Ty};

/// A change to a variable that commutes with others like it.
#[derive(Clone, Copy, PartialEq)]
enum Tally {
    /// `x += y` and its like, on integers or `bool`.
    Update(Arith),
    /// `x = x.min(y)`, on integers.
    Least,
    Greatest,
    /// `x = 1`, with this magnitude.
    Set(u128),
    /// `x.insert(y);`, on a set.
    Insert,
}

/// What the body of a loop does outside itself.
#[derive(Default)]
struct Effects<'e> {
    tallies: Vec<(LocalId, Tally)>,
    /// Where the tallies name their variables.
    targets: Vec<&'e Expr>,
    /// The variables that it uses in any other way.
    read: Vec<LocalId>,
    /// The `break`s and `return`s that leave the loop.
    exits: Vec<&'e Expr>,
}

impl Checker<'_> {
    /// Lets a `for` loop over `source` run, if that is unordered and `body` cannot tell. The loop's
    /// own variables come after `iterator`, and its own labels after `exit`.
    pub fn free_order(
        &mut self,
        source: Expr,
        body: &Expr,
        iterator: LocalId,
        exit: LabelId,
    ) -> Result<Expr> {
        if self.in_library() || self.cx.names.lacks_collections() {
            return Ok(source);
        }
        self.settled(source.ty)?;
        if self.cx.library_type_name(source.ty) != "Unordered" {
            return Ok(source);
        }
        let Effects { tallies, targets, read, exits } = self.effects(body, iterator, exit);
        let commutes = |&(local, tally): &(LocalId, Tally)| {
            !read.contains(&local) && tallies.iter().all(|it| it.0 != local || it.1 == tally)
        };
        // After an early exit, it would show which items had been reached.
        let is_idle =
            tallies.is_empty() && !self.cx.types.mentions(source.ty, |head| head == Head::RefMut);
        if !tallies.iter().all(commutes)
            || !exits.iter().all(|it| is_idle && is_same_constant(it, exits[0]))
            || self.cx.may_change_outer(body, iterator, &targets)
        {
            return Ok(source);
        }
        let (function, ty) = (self.cx.names.library_function("in_any_order"), source.ty);
        Ok(source.within(Kind::Call(function, vec![self.arg(ty, 0)]), ty))
    }

    /// Lets an unordered iterator be collected into a vector that the next statement sorts.
    pub fn free_sorted(&mut self, statements: &mut [Expr]) {
        if self.in_library() || self.cx.names.lacks_collections() {
            return;
        }
        for index in 1..statements.len() {
            let Some(item) = self.sorted_item(&statements[index - 1], &statements[index]) else {
                continue;
            };
            let function = self.cx.names.library_function("collect_to_sort");
            statements[index - 1].parts[0].kind = Kind::Call(function, vec![item]);
        }
    }

    /// The type of the items, if these are `let mut x = unordered.collect();` and `x.sort();`.
    fn sorted_item(&self, first: &Expr, second: &Expr) -> Option<Ty> {
        let (Kind::Let(pattern), [value]) = (&first.kind, &first.parts[..]) else { return None };
        let PatKind::Bind { local, by_ref: false } = pattern.kind else { return None };
        let ("collect", [items]) = self.library_call(value)? else { return None };
        let ("sort" | "sort_unstable", [sorted]) = self.library_call(second)? else { return None };
        let mut sorted = sorted;
        while matches!(sorted.kind, Kind::Borrow | Kind::Deref | Kind::Field(_)) {
            sorted = &sorted.parts[0];
        }
        let fits = matches!(sorted.kind, Kind::Local(it) if it == local)
            && self.cx.library_type_name(items.ty) == "Unordered"
            && self.cx.library_type_name(value.ty) == "Vec";
        fits.then(|| self.arg(items.ty, 0))
    }

    /// The name and the arguments, if `expr` calls a function of the library.
    fn library_call<'e>(&self, expr: &'e Expr) -> Option<(&str, &'e [Expr])> {
        let Kind::Call(MemberId(id), _) = expr.kind else { return None };
        let member = &self.cx.names.members[id];
        let is_library = member.scope == ScopeId::LIBRARY;
        let name = member.name.as_str();
        let name = if member.owner == Owner::Free { name.trim_start_matches("cmp_") } else { name };
        is_library.then_some((name, &expr.parts))
    }

    fn effects<'e>(&mut self, body: &'e Expr, first: LocalId, exit: LabelId) -> Effects<'e> {
        let (mut effects, mut pending) = (Effects::default(), vec![(body, false)]);
        while let Some((expr, is_statement)) = pending.pop() {
            if let Some((tally, mut place, operand)) = self.tally(expr, is_statement) {
                let mut operands = vec![(operand, false)];
                while self.is_plain_step(place) {
                    operands.extend(place.parts.get(1).map(|index| (index, false)));
                    place = &place.parts[0];
                }
                if let Kind::Local(local) = place.kind {
                    if local.0 < first.0 {
                        effects.tallies.push((local, tally));
                        effects.targets.push(place);
                        pending.append(&mut operands);
                        continue;
                    }
                }
            }
            match expr.kind {
                Kind::Local(local) => effects.read.push(local),
                Kind::Return => effects.exits.push(expr),
                Kind::Break(label) if label.0 <= exit.0 => effects.exits.push(expr),
                Kind::Closure(_) => self.add_variables(expr, &mut effects.read),
                _ => {}
            }
            for (index, part) in expr.parts.iter().enumerate() {
                let is_last = index + 1 == expr.parts.len();
                pending.push((part, matches!(expr.kind, Kind::Block) && !is_last));
            }
        }
        effects
    }

    /// The change that `expr` makes, with its place and its operand, if it is a tally.
    fn tally<'e>(
        &mut self,
        expr: &'e Expr,
        is_statement: bool,
    ) -> Option<(Tally, &'e Expr, &'e Expr)> {
        let [place, value] = &expr.parts[..] else { return None };
        let is_scalar = self.head(place.ty).is_scalar();
        let tally = match (&expr.kind, &value.kind) {
            (Kind::Update(_), _)
                if !is_scalar || !self.head(self.cx.types.operand(value.ty)).is_scalar() =>
            {
                return None;
            }
            (Kind::Update(Arith::Sub), _) => Tally::Update(Arith::Add),
            (
                Kind::Update(op @ (Arith::Add | Arith::Mul | Arith::And | Arith::Or | Arith::Xor)),
                _,
            ) => Tally::Update(*op),
            (Kind::Assign, Kind::Literal { magnitude, negative: false }) => Tally::Set(*magnitude),
            (Kind::Assign, _) if is_scalar => {
                let (name @ ("min" | "max"), [old, new]) = self.library_call(value)? else {
                    return None;
                };
                let tally = if name == "min" { Tally::Least } else { Tally::Greatest };
                let is_same =
                    matches!((&old.kind, &place.kind), (Kind::Local(a), Kind::Local(b)) if a == b);
                return is_same.then_some((tally, place, new));
            }
            (Kind::Call(..), _) if is_statement && self.head(place.ty) == Head::RefMut => {
                let is_set = matches!(
                    self.cx.library_type_name(self.arg(place.ty, 0)),
                    "BTreeSet" | "HashSet"
                );
                let is_insert = is_set && self.library_call(expr)?.0 == "insert";
                (is_insert && self.cx.is_transparent(value.ty).ok()?).then_some(Tally::Insert)?
            }
            _ => return None,
        };
        Some((tally, place, value))
    }

    /// Whether `place` is reached from its first part without a call.
    fn is_plain_step(&self, place: &Expr) -> bool {
        match place.kind {
            Kind::Field(_) | Kind::Deref | Kind::Unsize | Kind::Borrow => true,
            Kind::Index => matches!(self.head(place.parts[0].ty), Head::Array | Head::Slice),
            _ => false,
        }
    }

    /// Adds the variables that `expr` names, also within its closures.
    fn add_variables(&self, expr: &Expr, found: &mut Vec<LocalId>) {
        let mut pending = vec![expr];
        while let Some(expr) = pending.pop() {
            match expr.kind {
                Kind::Local(local) => found.push(local),
                Kind::Closure(id) => pending.push(&self.cx.instances.closures[id.0].body.value),
                _ => pending.extend(&expr.parts),
            }
        }
    }
}

/// Whether two exits go to one place with one value, which is written out.
fn is_same_constant(a: &Expr, b: &Expr) -> bool {
    let is_alike = match (&a.kind, &b.kind) {
        (
            Kind::Literal { magnitude: a, negative: c },
            Kind::Literal { magnitude: b, negative: d },
        ) => (a, c) == (b, d),
        (Kind::Build { variant: a, fields: c }, Kind::Build { variant: b, fields: d }) => {
            (a, c) == (b, d)
        }
        (Kind::Str(a), Kind::Str(b)) => a == b,
        (Kind::Break(a), Kind::Break(b)) => a == b,
        (Kind::Return, Kind::Return)
        | (Kind::Borrow, Kind::Borrow)
        | (Kind::Deref, Kind::Deref) => true,
        _ => false,
    };
    is_alike
        && a.parts.len() == b.parts.len()
        && a.parts.iter().zip(&b.parts).all(|(a, b)| is_same_constant(a, b))
}
