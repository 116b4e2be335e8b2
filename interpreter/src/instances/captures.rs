//! What a closure captures, and how.
//!
//! A closure holds the address of each variable that it uses. It holds a copy instead wherever Rust
//! would let it outlive the variable: if it is `move`, if it consumes the variable, or if it only
//! follows references in it.

use std::rc::Rc;

use proc_macro2::Span;
use syn::Result;

use super::Instantiator;
use crate::tree::{Capture, Expr, Kind, LocalId, Pat, PatKind};
use crate::types::table::{ClosureId, Head, Ty};

#[derive(Clone, Copy, PartialEq)]
enum Use {
    /// The value is copied or moved.
    Value,
    /// A part of it is moved.
    Part,
    /// It is borrowed, assigned or inspected where it is.
    Place,
    /// A reference in it is followed.
    Followed,
}

struct Uses {
    local: LocalId,
    span: Span,
    consumed: bool,
    split: bool,
    in_place: bool,
}

impl Instantiator<'_> {
    pub fn captures(&mut self, id: ClosureId) -> Result<Rc<[Capture]>> {
        let closure = &self.instances.closures[id.0];
        if let Some(captures) = &closure.captures {
            return Ok(captures.clone());
        }
        let (body, is_move, first) = (closure.body.clone(), closure.is_move, closure.first_local);
        let mut captures = Vec::new();
        for uses in self.uses(&body.value, first)? {
            if uses.split && uses.in_place && !uses.consumed && !is_move {
                bail!(
                    uses.span,
                    "a closure that moves one part of a variable and borrows another is not \
                     supported; take the variable apart first"
                );
            }
            let owned = is_move || uses.consumed || uses.split;
            captures.push(Capture {
                local: uses.local,
                by_ref: uses.in_place && !owned,
                only_followed: !uses.in_place && !owned,
            });
        }
        Ok(self.instances.closures[id.0].captures.insert(captures.into()).clone())
    }

    /// How `body` uses the variables declared before `first`.
    fn uses(&mut self, body: &Expr, first: LocalId) -> Result<Vec<Uses>> {
        let mut all = Vec::new();
        let mut pending = vec![(body, Use::Value)];
        while let Some((expr, how)) = pending.pop() {
            let of_first_part = match &expr.kind {
                Kind::Local(local) if local.0 < first.0 => {
                    self.note(&mut all, *local, how, expr.span)?;
                    continue;
                }
                Kind::Closure(inner) => {
                    for capture in self.captures(*inner)?.iter().filter(|it| it.local.0 < first.0) {
                        let how = match capture {
                            Capture { by_ref: true, .. } => Use::Place,
                            Capture { only_followed: true, .. } => Use::Followed,
                            _ => Use::Value,
                        };
                        self.note(&mut all, capture.local, how, expr.span)?;
                    }
                    continue;
                }
                Kind::Field(_) => match how {
                    Use::Value if self.moves(expr.ty, expr.span)? => Use::Part,
                    Use::Value => Use::Place,
                    _ => how,
                },
                Kind::Deref => Use::Followed,
                Kind::Index | Kind::Unsize | Kind::Borrow => Use::Place,
                Kind::Assign | Kind::Update(_) | Kind::Compare(_) | Kind::Invoke => Use::Place,
                Kind::Let(pat) | Kind::Matches(pat) => {
                    self.use_by(std::slice::from_ref(pat), expr.span)?
                }
                Kind::Match(pats) => self.use_by(pats, expr.span)?,
                _ => Use::Value,
            };
            for (index, part) in expr.parts.iter().enumerate() {
                let how = match &expr.kind {
                    Kind::Build { fields, .. } if index == fields.len() => {
                        if self.moves(part.ty, part.span)? { Use::Part } else { Use::Place }
                    }
                    _ if index == 0 => of_first_part,
                    Kind::Compare(_) => Use::Place,
                    _ => Use::Value,
                };
                pending.push((part, how));
            }
        }
        Ok(all)
    }

    fn note(&mut self, all: &mut Vec<Uses>, local: LocalId, how: Use, span: Span) -> Result<()> {
        let index = all.iter().position(|uses| uses.local == local).unwrap_or(all.len());
        if index == all.len() {
            all.push(Uses { local, span, consumed: false, split: false, in_place: false });
        }
        let ty = self.instances.locals[local.0];
        match how {
            Use::Value if self.types.head(ty).is_reference() => {}
            Use::Value if self.moves(ty, span)? => all[index].consumed = true,
            Use::Value | Use::Place => all[index].in_place = true,
            Use::Part => all[index].split = true,
            Use::Followed => {}
        }
        Ok(())
    }

    /// Whether using a value of this type leaves nothing behind. `&mut` is reborrowed instead.
    fn moves(&mut self, ty: Ty, span: Span) -> Result<bool> {
        Ok(self.types.head(ty) != Head::RefMut && !self.layout(ty, span)?.plain.copy)
    }

    /// How matching against `pats` uses the scrutinee.
    fn use_by(&mut self, pats: &[Pat], span: Span) -> Result<Use> {
        let mut how = Use::Followed;
        let mut pending = Vec::new();
        for pat in pats {
            pending.push((pat, true));
        }
        while let Some((pat, whole)) = pending.pop() {
            match pat.kind {
                PatKind::Deref => continue,
                PatKind::Bind { by_ref: false, .. } if whole => return Ok(Use::Value),
                PatKind::Bind { by_ref: false, .. } if self.moves(pat.ty, span)? => {
                    return Ok(Use::Part);
                }
                PatKind::All | PatKind::Any => {}
                _ => how = Use::Place,
            }
            let whole = whole && matches!(pat.kind, PatKind::All | PatKind::Any);
            for part in &pat.parts {
                pending.push((part, whole));
            }
        }
        Ok(how)
    }
}
