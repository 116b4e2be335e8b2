//! What a closure captures, and how.
//!
//! As in Rust, it captures places rather than whole variables: each field that it uses on its own.
//! It holds the address of a place only where Rust borrows that place, and so keeps it alive. It
//! holds a copy of what it moves, and of a reference that it follows.

use std::rc::Rc;

use proc_macro2::Span;
use syn::Result;

use super::Instantiator;
use crate::iterators::CollectVec;
use crate::tree::{Capture, Closure, Expr, Kind, LocalId, Need, Pat, PatKind};
use crate::types::table::{ClosureId, Head, Ty};

/// The search of one closure's body.
struct Uses {
    /// The variables before this one are outside the closure.
    first: LocalId,
    moved: Vec<Ty>,
    span: Span,
    /// No two of these overlap.
    found: Vec<Capture>,
    /// Variables of which it may use nothing, as in `let _ = x`.
    named: Vec<LocalId>,
}

impl Uses {
    fn note(&mut self, mut new: Capture) {
        let mut index = 0;
        while let Some(old) = self.found.get(index) {
            let overlaps = old.path.starts_with(&new.path) || new.path.starts_with(&old.path);
            if old.local != new.local || !overlaps {
                index += 1;
                continue;
            }
            let old = self.found.remove(index);
            let need = if old.need > new.need { old.need } else { new.need };
            new = Capture { need, ..if old.path.len() < new.path.len() { old } else { new } };
        }
        self.found.push(new);
    }
}

impl Instantiator<'_> {
    pub fn captures(&mut self, id: ClosureId) -> Result<Rc<[Capture]>> {
        if let Some(captures) = &self.instances.closures[id.0].captures {
            return Ok(captures.clone());
        }
        let Uses { mut found, named, .. } = self.uses(id)?;
        if self.instances.closures[id.0].is_move {
            for capture in &mut found {
                capture.need = if capture.need == Need::Move { Need::Move } else { Need::Copy };
            }
        }
        for local in named {
            if !found.iter().any(|capture| capture.local == local) {
                found.push(Capture { local, path: Vec::new(), ty: Ty::UNIT, need: Need::Nothing });
            }
        }
        Ok(self.instances.closures[id.0].captures.insert(found.into()).clone())
    }

    /// The places outside a closure that it uses.
    fn uses(&mut self, id: ClosureId) -> Result<Uses> {
        let Closure { body, first_local, moved, .. } = &self.instances.closures[id.0];
        let (body, span) = (body.clone(), body.value.span);
        let mut uses = Uses {
            first: *first_local,
            moved: moved.clone(),
            span,
            found: Vec::new(),
            named: Vec::new(),
        };
        // What is needed of each expression, or `None` for its value.
        let mut pending = vec![(&body.value, None)];
        while let Some((expr, need)) = pending.pop() {
            if let Some(place) = self.outer_place(expr, &uses) {
                let need = match need {
                    Some(need) => need,
                    None => self.need_to_read(expr.ty, &uses)?,
                };
                uses.note(Capture { need, ..place });
                continue;
            }
            let mut parts = &expr.parts[..];
            match &expr.kind {
                Kind::Closure(inner) => self.use_closure(*inner, &mut uses)?,
                Kind::Let(pattern) | Kind::Matches(pattern) => {
                    parts = self.use_patterns(parts, std::slice::from_ref(pattern), &mut uses)?;
                }
                Kind::Match(patterns) => parts = self.use_patterns(parts, patterns, &mut uses)?,
                Kind::Build { fields, .. } if parts.len() > fields.len() => {
                    let is_noted = self.use_base(&parts[fields.len()], fields, &mut uses)?;
                    parts = &parts[..parts.len() - usize::from(is_noted)];
                }
                _ => {}
            }
            for (index, part) in parts.iter().enumerate() {
                let need = match (&expr.kind, index) {
                    (Kind::Deref, _) => Some(Need::Copy),
                    (Kind::Compare(_) | Kind::Panic(_) | Kind::Borrow | Kind::Unsize, _)
                    | (Kind::Index | Kind::Assign | Kind::Update(_), 0) => Some(Need::Address),
                    (Kind::Invoke, 0) if !self.is_called_by_value(part.ty)? => Some(Need::Address),
                    _ => None,
                };
                pending.push((part, need));
            }
        }
        Ok(uses)
    }

    /// The place that `expr` is, if it is a variable outside the closure or a field of one.
    fn outer_place(&self, expr: &Expr, uses: &Uses) -> Option<Capture> {
        let (mut root, mut path, mut ty) = (expr, Vec::new(), expr.ty);
        loop {
            match root.kind {
                // This is how a vector is dereferenced.
                Kind::Field(_) if self.library_type_name(root.parts[0].ty) == "Vec" => {
                    ty = root.parts[0].ty
                }
                Kind::Field(field) => path.insert(0, field),
                Kind::Local(local) if local.0 < uses.first.0 => {
                    return Some(Capture { local, path, ty, need: Need::Copy });
                }
                _ => return None,
            }
            root = &root.parts[0];
        }
    }

    /// What taking a value of this type needs.
    fn need_to_read(&mut self, ty: Ty, uses: &Uses) -> Result<Need> {
        let head = self.types.head(ty);
        Ok(if uses.moved.contains(&ty) {
            Need::Move
        } else if head.is_reference() {
            // Rust may reborrow it, and then lets the variable go.
            Need::Copy
        } else if !self.layout(ty, uses.span)?.plain.copy {
            Need::Move
        } else if self.types.mentions(ty, |head| matches!(head, Head::Closure(_))) {
            // Rust may move what its words do not show to be unique.
            Need::Copy
        } else {
            Need::Address
        })
    }

    /// Whether a value of this type is a closure that moves out what it captured.
    fn is_called_by_value(&mut self, ty: Ty) -> Result<bool> {
        let Head::Closure(id) = self.types.head(ty) else { return Ok(false) };
        self.layout(ty, self.instances.closures[id.0].body.value.span)?;
        Ok(self.captures(id)?.iter().any(|capture| capture.need == Need::Move))
    }

    fn use_closure(&mut self, inner: ClosureId, uses: &mut Uses) -> Result<()> {
        let is_move = self.instances.closures[inner.0].is_move;
        uses.moved.extend_from_slice(&self.instances.closures[inner.0].moved);
        for capture in &*self.captures(inner)? {
            match capture.need {
                _ if capture.local.0 >= uses.first.0 => {}
                Need::Nothing => uses.named.push(capture.local),
                _ if is_move => uses.note(Capture {
                    need: self.need_to_read(capture.ty, uses)?,
                    ..capture.clone()
                }),
                _ => uses.note(capture.clone()),
            }
        }
        Ok(())
    }

    /// Notes the fields that `..base` takes, and says whether it is a place outside.
    fn use_base(&mut self, base: &Expr, given: &[usize], uses: &mut Uses) -> Result<bool> {
        let Some(place) = self.outer_place(base, uses) else { return Ok(false) };
        uses.named.push(place.local);
        for (field, ty) in self.typer().fields(base.ty, 0)?.into_iter().enumerate() {
            if !given.contains(&field) {
                let need = self.need_to_read(ty, uses)?;
                // Without the bounds of its type, only a copy is safe.
                let need = if uses.moved.contains(&base.ty) && need == Need::Address {
                    Need::Copy
                } else {
                    need
                };
                uses.note(Capture { need, ..place.field(field, ty) });
            }
        }
        Ok(true)
    }

    /// Notes what `patterns` need of the first of `parts`, and gives the parts that are left to see.
    fn use_patterns<'e>(
        &mut self,
        parts: &'e [Expr],
        patterns: &[Pat],
        uses: &mut Uses,
    ) -> Result<&'e [Expr]> {
        let Some(place) = parts.first().and_then(|it| self.outer_place(it, uses)) else {
            return Ok(parts);
        };
        uses.named.push(place.local);
        // A place is not split within an enum or an array.
        let mut pending =
            patterns.iter().map(|pattern| (pattern, place.clone(), true)).collect_vec();
        while let Some((pattern, place, may_split)) = pending.pop() {
            let (is_enum, variants) = match self.types.head(pattern.ty) {
                Head::Adt(id) => {
                    (self.names.adts[id.0].is_enum, self.names.adts[id.0].variants.len())
                }
                _ => (false, 1),
            };
            let need = match &pattern.kind {
                PatKind::Fields { fields, .. } if may_split && !is_enum => {
                    for (index, part) in pattern.parts.iter().enumerate() {
                        pending.push((part, place.field(fields[index], part.ty), true));
                    }
                    continue;
                }
                PatKind::Deref => {
                    uses.note(Capture { need: Need::Copy, ..place });
                    continue;
                }
                PatKind::All | PatKind::Any => None,
                PatKind::Bind { by_ref: false, .. } => Some(self.need_to_read(pattern.ty, uses)?),
                PatKind::Bind { .. } | PatKind::Compare(..) => Some(Need::Address),
                PatKind::Fields { .. } if variants > 1 => Some(Need::Address),
                // Rust does not borrow an enum of one variant to match it, nor an array.
                PatKind::Fields { .. } | PatKind::Elements { .. } => Some(Need::Copy),
            };
            for part in &pattern.parts {
                pending.push((part, place.clone(), may_split && need.is_none()));
            }
            if let Some(need) = need {
                uses.note(Capture { need, ..place });
            }
        }
        Ok(&parts[1..])
    }
}

impl Capture {
    fn field(&self, field: usize, ty: Ty) -> Self {
        Self { path: [&self.path[..], &[field]].concat(), ty, ..*self }
    }
}
