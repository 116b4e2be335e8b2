//! Panics, and how the values in their messages are shown.

use syn::Result;

use super::Lowerer;
use super::place::{Access, Place};
use crate::data::shape::Type;
use crate::names::name;
use crate::run::code::{Op, Piece};
use crate::run::shown::{Elements, Form, Shown};
use crate::tree::{Expr, Fragment};
use crate::types::table::{Head, Ty};

/// The most parts of a type that are followed, which also ends a type that holds itself.
const PARTS: usize = 32;

impl Lowerer<'_> {
    pub fn panic(&mut self, fragments: &[Fragment], parts: &[Expr]) -> Result<()> {
        let mut values = Vec::new();
        for part in parts {
            let place = self.place(part, Access::Read)?;
            values.push(self.follow_all(place, part.ty)?);
        }
        let mut pieces = Vec::new();
        for fragment in fragments {
            pieces.push(match *fragment {
                Fragment::Text(ref text) => Piece::Text(text.clone()),
                Fragment::Part { index, debug } => {
                    self.piece(values[index].0, values[index].1, debug)?
                }
            });
        }
        self.emit(Op::Panic(pieces));
        Ok(())
    }

    fn piece(&mut self, place: Place, ty: Ty, debug: bool) -> Result<Piece> {
        if let (Head::Str, Some(pointer), false) = (self.head(ty), place.pointer, debug) {
            return Ok(Piece::Str(pointer));
        }
        if let Some(ty) = self.data(ty) {
            return Ok(Piece::Value { at: self.in_frame(place, ty.size()), ty, debug });
        }
        let (at, reference) = (self.slots(2), self.cx.types.make(Head::Ref, &[ty]));
        self.address(place, at);
        Ok(Piece::Other(at, self.shown(reference, &mut { PARTS }).unwrap_or(Shown::Hidden)))
    }

    fn data(&mut self, ty: Ty) -> Option<Type> {
        self.cx.export(ty, self.span).ok().filter(Type::is_data)
    }

    fn shown(&mut self, ty: Ty, room: &mut usize) -> Result<Shown> {
        if *room == 0 {
            return Ok(Shown::Hidden);
        }
        if let Some(ty) = self.data(ty) {
            return Ok(Shown::Data(ty));
        }
        *room -= 1;
        let args = self.cx.types.args(ty);
        // Each collection starts with the address and the number of its elements.
        Ok(match (self.head(ty), self.cx.library_type_name(ty)) {
            (Head::Ref | Head::RefMut, _) => match self.head(args[0]) {
                Head::Str => Shown::Text,
                Head::Slice => {
                    Shown::Slice(self.listed(self.cx.types.arg(args[0], 0), ["[", "]"], room)?)
                }
                _ => Shown::Behind(Box::new(self.shown(args[0], room)?)),
            },
            (Head::Array, _) => Shown::Array(
                self.listed(args[0], ["[", "]"], room)?,
                self.cx.array_len(ty, self.span)?,
            ),
            (_, "Vec" | "VecDeque") => Shown::Slice(self.listed(args[0], ["[", "]"], room)?),
            (_, "BTreeSet" | "HashSet") => Shown::Slice(self.listed(args[0], ["{", "}"], room)?),
            (_, "BTreeMap" | "HashMap") => {
                let (key, value) = (self.size(args[0])?, self.size(args[1])?);
                let fields = vec![
                    (String::new(), 0, self.shown(args[0], room)?),
                    (": ".into(), key, self.shown(args[1], room)?),
                ];
                let element =
                    Box::new(Shown::Variants(vec![Form { tag: None, fields, end: String::new() }]));
                Shown::Slice(Elements { brackets: ["{", "}"], element, stride: key + value })
            }
            (Head::Tuple | Head::Adt(_), "" | "Option" | "Result" | "Reverse") => {
                let mut forms = Vec::new();
                for variant in 0..self.cx.layout(ty, self.span)?.variants.len() {
                    forms.push(self.form(ty, variant, room)?);
                }
                Shown::Variants(forms)
            }
            _ => Shown::Hidden,
        })
    }

    fn listed(
        &mut self,
        element: Ty,
        brackets: [&'static str; 2],
        room: &mut usize,
    ) -> Result<Elements> {
        Ok(Elements {
            brackets,
            stride: self.size(element)?,
            element: Box::new(self.shown(element, room)?),
        })
    }

    fn form(&mut self, ty: Ty, variant: usize, room: &mut usize) -> Result<Form> {
        let (mut before, mut names) = (String::new(), Vec::new());
        if let Head::Adt(id) = self.head(ty) {
            let written = &self.cx.names.adts[id.0].variants[variant];
            before = name(&written.ident);
            for field in &written.fields {
                names.extend(field.ident.as_ref().map(name));
            }
        }
        let mut form =
            Form { tag: self.tag(ty, variant)?, fields: Vec::new(), end: before.clone() };
        for (index, &(offset, field)) in
            self.cx.layout(ty, self.span)?.variants[variant].iter().enumerate()
        {
            (before, form.end) = match (names.get(index), index) {
                (Some(name), 0) => (format!("{before} {{ {name}: "), " }".into()),
                (Some(name), _) => (format!(", {name}: "), " }".into()),
                (None, 0) if before.is_empty() => ("(".into(), ",)".into()),
                (None, 0) => (before + "(", ")".into()),
                (None, _) => (", ".into(), ")".into()),
            };
            form.fields.push((before.clone(), offset, self.shown(field, room)?));
        }
        Ok(form)
    }
}
