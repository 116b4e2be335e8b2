//! How ground types lie in memory, and how they look from outside the interpreter.

use std::rc::Rc;

use proc_macro2::Span;
use syn::Result;

use super::items::AdtId;
use super::names::ScopeId;
use super::solve::{Bound, Choice};
use super::types::{Head, Ty};
use super::{Loader, library};
use crate::evaluate::integer::Int;
use crate::evaluate::limits::{TYPE_PARTS, VALUE_WORDS};
use crate::evaluate::print::{applied, tuple};
use crate::evaluate::shape::{Named, Shape, Type, Variant};

pub struct Layout {
    pub size: usize,
    /// The offset and type of each field of each variant. A closure's fields are its captures.
    pub variants: Vec<Vec<(usize, Ty)>>,
    pub plain: Plain,
}

/// The traits that a type has, and that work on its words without regard to their meaning.
#[derive(Clone, Copy)]
pub struct Plain {
    /// `Clone` copies the words.
    pub clone: bool,
    pub equality: bool,
    /// `PartialOrd` and `Ord` are lexicographic on the words.
    pub order: bool,
    pub copy: bool,
}

impl Plain {
    const ALL: Self = Self { clone: true, equality: true, order: true, copy: true };
    const OPAQUE: Self = Self { equality: false, order: false, ..Self::ALL };

    fn and(self, other: Self) -> Self {
        Self {
            clone: self.clone && other.clone,
            equality: self.equality && other.equality,
            order: self.order && other.order,
            copy: self.copy && other.copy,
        }
    }
}

impl Loader {
    pub fn layout(&mut self, ty: Ty, span: Span) -> Result<Rc<Layout>> {
        let Some(ty) = self.types.ground(ty) else { return Err(super::needs_annotation(span)) };
        if let Some(Some(layout)) = self.layouts.get(ty.index()) {
            return Ok(layout.clone());
        }
        if !self.enter(2) {
            bail!(span, "`{}` contains itself or nests too deeply; flatten it", self.show(ty));
        }
        let layout = self.compute_layout(ty, span);
        self.leave(2);
        let layout = Rc::new(layout?);
        if layout.size > VALUE_WORDS {
            bail!(
                span,
                "a value may hold {VALUE_WORDS} scalars at most, and `{}` holds {}; use a smaller one",
                self.show(ty),
                layout.size
            );
        }
        self.layouts.resize(self.layouts.len().max(ty.index() + 1), None);
        self.layouts[ty.index()] = Some(layout.clone());
        Ok(layout)
    }

    fn compute_layout(&mut self, ty: Ty, span: Span) -> Result<Layout> {
        let leaf = |size, plain| Ok(Layout { size, variants: Vec::new(), plain });
        let (start, mut plain, types) = match self.types.head(ty) {
            Head::Int(int) => return leaf(1, Plain { order: int != Int::U128, ..Plain::ALL }),
            Head::Bool | Head::Char => return leaf(1, Plain::ALL),
            Head::Never => return leaf(0, Plain::ALL),
            Head::FnPtr => return leaf(1, Plain::OPAQUE),
            head @ (Head::Ref | Head::RefMut) => {
                let is_slice = self.types.head(self.types.arg(ty, 0)) == Head::Slice;
                let plain = Plain { copy: head == Head::Ref, ..Plain::OPAQUE };
                return leaf(1 + usize::from(is_slice), plain);
            }
            Head::Array => {
                let element = self.layout(self.types.arg(ty, 0), span)?;
                let len = self.array_len(ty, span)?;
                let size = element.size.saturating_mul(len);
                return leaf(size, element.plain);
            }
            Head::Tuple => (0, Plain::ALL, vec![self.types.args(ty).to_vec()]),
            Head::Closure(id) => {
                let mut fields = Vec::new();
                for capture in &*self.captures(id)? {
                    fields.push(if capture.by_ref {
                        Ty::USIZE
                    } else {
                        self.locals[capture.local.0]
                    });
                }
                (0, Plain::OPAQUE, vec![fields])
            }
            Head::Adt(id) => {
                let mut variants = Vec::new();
                for variant in 0..self.adts[id.0].variants.len() {
                    variants.push(self.fields(ty, variant)?);
                }
                (usize::from(self.adts[id.0].is_enum), self.adt_plain(id, ty)?, variants)
            }
            _ => bail!(span, "`{}` has no size; put it behind a reference", self.show(ty)),
        };
        let (mut size, mut variants) = (start, Vec::new());
        for fields in types {
            let (mut end, mut placed) = (start, Vec::new());
            for field in fields {
                let layout = self.layout(field, span)?;
                placed.push((end, self.types.follow(field)));
                end = end.saturating_add(layout.size);
                plain = plain.and(layout.plain);
            }
            size = size.max(end);
            variants.push(placed);
        }
        Ok(Layout { size, variants, plain })
    }

    fn adt_plain(&mut self, id: AdtId, ty: Ty) -> Result<Plain> {
        let mut written = |name| self.choose(&Bound::new(self.library_trait(name), vec![ty]), 0);
        let (drop, copy) = (written("Drop"), written("Copy"));
        if let Choice::Impl(drop) = drop {
            let span = self.impl_syntax(drop).impl_token.span;
            bail!(span, "`Drop` is not supported in a definition; call a method instead");
        }
        let derived = |name| self.is_derived(name, Head::Adt(id));
        Ok(Plain {
            clone: derived("Clone"),
            equality: derived("PartialEq"),
            order: derived("PartialOrd") && derived("Ord"),
            copy: derived("Copy") || copy != Choice::Nothing,
        })
    }

    pub fn array_len(&self, array: Ty, span: Span) -> Result<usize> {
        match self.types.head(self.types.arg(array, 1)) {
            Head::Length(len) => Ok(len),
            _ => Err(super::needs_annotation(span)),
        }
    }

    /// `ty` for the rest of the compiler.
    pub fn export(&mut self, ty: Ty, span: Span) -> Result<Type> {
        self.layout(ty, span)?;
        self.export_part(ty, span, 1, &mut 0)
    }

    /// `copies` is how many of this part a whole value has, and `parts` counts those so far.
    fn export_part(
        &mut self,
        ty: Ty,
        span: Span,
        copies: usize,
        parts: &mut usize,
    ) -> Result<Type> {
        *parts += 1;
        if *parts > TYPE_PARTS || copies > VALUE_WORDS || !self.enter(2) {
            bail!(span, "this type is too large to pass in or out of a definition; simplify it");
        }
        let shape = self.shape(ty, span, copies, parts);
        self.leave(2);
        Ok(Type::new(shape?))
    }

    fn export_all(
        &mut self,
        types: &[Ty],
        span: Span,
        copies: usize,
        parts: &mut usize,
    ) -> Result<Vec<Type>> {
        let mut exported = Vec::new();
        for ty in types {
            exported.push(self.export_part(*ty, span, copies, parts)?);
        }
        Ok(exported)
    }

    fn shape(&mut self, ty: Ty, span: Span, copies: usize, parts: &mut usize) -> Result<Shape> {
        let args = self.types.args(ty);
        let id = match self.types.head(ty) {
            Head::Int(int) => return Ok(Shape::Int(int)),
            Head::Bool => return Ok(Shape::Bool),
            Head::Char => return Ok(Shape::Char),
            Head::Length(len) => return Ok(Shape::Length(len)),
            Head::Tuple => return Ok(Shape::Tuple(self.export_all(&args, span, copies, parts)?)),
            Head::Array => {
                let len = self.array_len(ty, span)?;
                let copies = copies.saturating_mul(len);
                return Ok(Shape::Array(self.export_part(args[0], span, copies, parts)?, len));
            }
            Head::Adt(id) => id,
            _ => return Ok(Shape::Other(self.show(ty))),
        };
        let core = match self.library_type_name(ty) {
            "" => None,
            "View" => return Ok(Shape::View(self.export_part(args[0], span, copies, parts)?)),
            "Vertex" => return Ok(Shape::Vertex(self.export_part(args[0], span, copies, parts)?)),
            name @ ("Option" | "Result" | "Ordering" | "Reverse") => library::module_of(name),
            _ => return Ok(Shape::Other(self.show(ty))),
        };
        let (tags, mut variants) = (self.tags(id)?, Vec::new());
        for (index, variant) in self.adts[id.0].variants.clone().iter().enumerate() {
            let fields = self.fields(ty, index)?;
            variants.push(Variant {
                ident: variant.ident.clone(),
                tag: tags[index],
                style: variant.style,
                names: variant.fields.iter().filter_map(|field| field.ident.clone()).collect(),
                fields: self.export_all(&fields, span, copies, parts)?,
            });
        }
        let (mut path, mut scope) = (vec![self.adts[id.0].ident.clone()], self.adts[id.0].scope);
        while let Some((parent, ident)) = &self.scopes[scope.0].parent {
            path.insert(0, ident.clone());
            scope = *parent;
        }
        if scope != ScopeId::ROOT && scope != ScopeId::LIBRARY {
            return Ok(Shape::Other(self.show(ty)));
        }
        let (size, is_enum) = (self.layout(ty, span)?.size, self.adts[id.0].is_enum);
        let args = self.export_all(&args, span, 1, parts)?;
        Ok(Shape::Named(Named { core, path, args, is_enum, variants, size }))
    }

    /// `ty` for a message, cut short if it is large.
    pub fn show(&self, ty: Ty) -> String {
        self.show_part(ty, &mut 24)
    }

    fn show_part(&self, ty: Ty, room: &mut usize) -> String {
        if *room == 0 {
            return "..".into();
        }
        *room -= 1;
        let args: Vec<String> =
            self.types.args(ty).iter().map(|arg| self.show_part(*arg, room)).collect();
        match self.types.head(ty) {
            Head::Var | Head::Param(_) => "_".into(),
            Head::IntVar => "{integer}".into(),
            Head::Int(int) => int.name(),
            Head::Bool => "bool".into(),
            Head::Char => "char".into(),
            Head::Str => "str".into(),
            Head::Never => "!".into(),
            Head::Tuple => tuple(&args),
            Head::Array => format!("[{}; {}]", args[0], args[1]),
            Head::Length(len) => len.to_string(),
            Head::Slice => format!("[{}]", args[0]),
            Head::Ref => format!("&{}", args[0]),
            Head::RefMut => format!("&mut {}", args[0]),
            Head::Adt(id) => applied(&self.adts[id.0].name, &args),
            Head::Closure(_) => "{closure}".into(),
            Head::FnPtr => format!("fn{} -> {}", args[0].replace(",)", ")"), args[1]),
        }
    }
}
