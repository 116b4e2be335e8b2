//! The methods that `#[derive]` writes, which tuples and scalars have as well, and the operators
//! of primitive types as methods.

use syn::Result;

use super::Lowerer;
use super::place::Place;
use crate::data::comparison::Test;
use crate::data::integer::Arith;
use crate::errors::no_body;
use crate::instances::layout::Layout;
use crate::names::items::MemberId;
use crate::run::code::{Op, Slot};
use crate::tree::{Body, Expr, Kind, Pat};
use crate::types::table::{Head, Ty};

/// A method that works field by field.
#[derive(Clone, Copy, PartialEq)]
enum Method {
    Clone,
    Eq,
    Cmp,
    PartialCmp,
}

impl Lowerer<'_> {
    pub fn derived(&mut self, member: MemberId, types: &[Ty]) -> Result<()> {
        let ty = types[0];
        let method = match self.cx.names.members[member.0].name.as_str() {
            "default" => return self.default(ty),
            "clone" => Method::Clone,
            "eq" => Method::Eq,
            "cmp" => Method::Cmp,
            "partial_cmp" => Method::PartialCmp,
            _ => return self.operator_method(member, types),
        };
        let layout = self.cx.layout(ty, self.span)?;
        let this = Place::behind(self.slots(1));
        let other = Place::behind(self.slots(1));
        let len = match method {
            Method::Clone => layout.size,
            Method::PartialCmp => 2,
            _ => 1,
        };
        let result = self.slots(len);
        let is_plain = match method {
            Method::Clone => layout.plain.clone,
            Method::Eq => layout.plain.equality,
            _ => layout.plain.order || self.head(ty).is_scalar(),
        };
        // First the whole if it is plain, and otherwise the tags. Fields matter only after that.
        let is_enum = self.is_enum(ty);
        let end = self.label();
        if method == Method::Clone {
            self.read(this, result, len);
        } else {
            // A `bool` stands for the one word of a tag.
            let key = if is_plain {
                ty
            } else if is_enum {
                Ty::BOOL
            } else {
                Ty::UNIT
            };
            let order = self.compare_words(method, [this, other], key, result)?;
            self.jump_if(order, Test::NE, 0, end);
        }
        if !is_plain {
            self.each_field(method, ty, &layout, [this, other], result, end)?;
        }
        self.mark(end);
        self.emit(Op::Return { from: result, len });
        Ok(())
    }

    /// Compares the first words of two places, as many as `ty` has. Puts what `method` would give
    /// for them at `result`, and gives the slot of their `Ordering`.
    fn compare_words(
        &mut self,
        method: Method,
        [this, other]: [Place; 2],
        ty: Ty,
        result: Slot,
    ) -> Result<Slot> {
        let size = self.size(ty)?;
        let (a, b) = (self.in_frame(this, size), self.in_frame(other, size));
        let order = self.order(a, b, ty)?;
        match method {
            Method::Eq => {
                let differs = self.label();
                self.emit(Op::Set { to: result, value: 0 });
                self.jump_if(order, Test::NE, 0, differs);
                self.emit(Op::Set { to: result, value: 1 });
                self.mark(differs);
            }
            Method::PartialCmp => {
                self.emit(Op::Set { to: result, value: 1 });
                self.copy(result + 1, order, 1);
            }
            _ => self.copy(result, order, 1),
        }
        Ok(order)
    }

    fn each_field(
        &mut self,
        method: Method,
        ty: Ty,
        layout: &Layout,
        [this, other]: [Place; 2],
        result: Slot,
        end: super::Label,
    ) -> Result<()> {
        for (variant, fields) in layout.variants.iter().enumerate() {
            let next = self.label();
            if let Some(tag) = self.tag(ty, variant)? {
                let found = self.in_frame(this, 1);
                self.jump_if(found, Test::NE, tag, next);
            }
            for &(offset, field) in fields {
                let both = [this.plus(offset), other.plus(offset)];
                match method {
                    Method::Clone if self.cx.layout(field, self.span)?.plain.clone => {}
                    Method::Clone => {
                        self.call_on_places(
                            ("Clone", "clone"),
                            &[field],
                            &both[..1],
                            result + offset,
                        )?;
                    }
                    Method::Eq => {
                        self.call_on_places(("PartialEq", "eq"), &[field, field], &both, result)?;
                        self.jump_if(result, Test::EQ, 0, end);
                    }
                    Method::Cmp => {
                        self.call_on_places(("Ord", "cmp"), &[field], &both, result)?;
                        self.jump_if(result, Test::NE, 0, end);
                    }
                    Method::PartialCmp => {
                        self.call_on_places(
                            ("PartialOrd", "partial_cmp"),
                            &[field, field],
                            &both,
                            result,
                        )?;
                        self.jump_if(result, Test::EQ, 0, end);
                        self.jump_if(result + 1, Test::NE, 0, end);
                    }
                }
            }
            self.mark(next);
        }
        Ok(())
    }

    /// `Add::add` and its like on primitive types, as the operator applied to the parameters.
    fn operator_method(&mut self, member: MemberId, types: &[Ty]) -> Result<()> {
        let (scheme, span) = (self.cx.typer().scheme(member)?, self.span);
        let of =
            scheme.env.within.as_ref().map_or("", |within| self.cx.names.library_name(within.of));
        let Some(op) = Arith::of_trait(of) else { return Err(no_body(span)) };
        let assigns = of.ends_with("Assign");
        let (mut params, mut parts) = (Vec::new(), Vec::new());
        for ty in self.cx.types.substitute_all(&scheme.inputs, types) {
            let local = self.cx.instances.add_local(ty);
            params.push(Pat::bind(local, ty));
            let part = Expr::local(local, ty, span);
            parts.push(if assigns && parts.is_empty() {
                part.within(Kind::Deref, types[0])
            } else {
                part
            });
        }
        let kind = if assigns { Kind::Update(op) } else { Kind::Operator(op) };
        let value = Expr::new(kind, self.cx.types.substitute(scheme.output, types), span, parts);
        self.function(&Body { params, value }, None)
    }

    fn default(&mut self, ty: Ty) -> Result<()> {
        let layout = self.cx.layout(ty, self.span)?;
        let variant = match self.head(ty) {
            Head::Adt(id) if self.cx.names.adts[id.0].is_enum => {
                let default = self.cx.names.adts[id.0].variants.iter().position(|it| it.is_default);
                default.ok_or_else(|| error!(self.span, "this enum has no `#[default]` variant"))?
            }
            _ => 0,
        };
        let (to, len) = (self.slots(layout.size), layout.size);
        self.emit(Op::Zero { to, len });
        for &(offset, field) in layout.variants.get(variant).into_iter().flatten() {
            self.call_on_places(("Default", "default"), &[field], &[], to + offset)?;
        }
        self.seal(ty, variant, to)?;
        self.emit(Op::Return { from: to, len });
        Ok(())
    }
}
