//! Places: where values are, and reading, writing and borrowing them.

use std::rc::Rc;

use syn::Result;

use super::Lowerer;
use super::constants::{constant, reserve};
use crate::data::value::Word;
use crate::instances::Constant;
use crate::names::items::MemberId;
use crate::run::Width;
use crate::run::code::{Op, Slot};
use crate::tree::{Expr, Kind, LocalId};
use crate::types::table::{Head, Ty};

#[derive(Clone, Copy)]
pub struct Place {
    /// The slot with the address that `offset` is from. Without one it is from the frame.
    pub pointer: Option<Slot>,
    pub offset: usize,
    /// The slot with the length, if this is a slice.
    pub len: Option<Slot>,
    /// Its number, if it is only fields that a closure captured one by one, and so is nowhere itself.
    pub scattered: Option<usize>,
}

impl Place {
    pub fn at(slot: Slot) -> Self {
        Self { pointer: None, offset: slot.0, len: None, scattered: None }
    }

    pub fn behind(pointer: Slot) -> Self {
        Self { pointer: Some(pointer), offset: 0, len: None, scattered: None }
    }

    pub fn plus(self, offset: usize) -> Self {
        Self { offset: self.offset + offset, len: None, ..self }
    }
}

/// What is to be done with a place.
#[derive(Clone, Copy, PartialEq)]
pub enum Access {
    Read,
    /// A shared borrow, which for a constant expression lasts for ever.
    Share,
    Write,
}

impl Lowerer<'_> {
    /// Where the value of `expr` is. One that is not a place goes into a temporary.
    pub fn place(&mut self, expr: &Expr, access: Access) -> Result<Place> {
        let outer = self.enter(expr.span)?;
        let place = self.place_within(expr, access);
        self.leave(outer);
        place
    }

    fn place_within(&mut self, expr: &Expr, access: Access) -> Result<Place> {
        match (&expr.kind, &expr.parts[..]) {
            (Kind::Local(local), _) => self.variable(*local),
            (Kind::Field(field), [base]) => {
                let place = self.place(base, access)?;
                self.field(place, base.ty, 0, *field)
            }
            (Kind::Deref, [reference]) => self.target(reference, access),
            (Kind::Unsize, [array]) => {
                let place = self.place(array, access)?;
                let len = self.cx.array_len(array.ty, self.span)?;
                Ok(Place { len: Some(self.word(len as Word)), ..place })
            }
            (Kind::Index, [base, index]) => self.index(base, index, expr.ty, access),
            (Kind::Constant(member, args), _) if access != Access::Write => {
                let address = self.constant(*member, args)?.address;
                Ok(Place::behind(self.word(address as Word)))
            }
            _ => self.temporary(expr, access),
        }
    }

    /// The place that `reference` refers to.
    pub fn target(&mut self, reference: &Expr, access: Access) -> Result<Place> {
        if let Kind::Local(local) = reference.kind {
            if let Some(target) = self.target_of(local) {
                return Ok(target);
            }
        }
        // What a `&mut` leads to may be reached through an `IndexMut`.
        let is_unique = self.head(reference.ty) == Head::RefMut && access == Access::Write;
        let place = self.place(reference, if is_unique { access } else { Access::Read })?;
        self.follow(place, reference.ty)
    }

    pub fn variable(&mut self, local: LocalId) -> Result<Place> {
        if let Some(target) = self.target_of(local) {
            let reference = self.slots(2);
            self.address(target, reference);
            return Ok(Place::at(reference));
        }
        match self.variables.iter().rev().find(|(it, _)| *it == local) {
            Some((_, place)) => Ok(*place),
            None => bail!(self.span, "this variable has no value here"),
        }
    }

    fn temporary(&mut self, expr: &Expr, access: Access) -> Result<Place> {
        let size = self.size(expr.ty)?;
        let slot = self.slots(size);
        self.value(expr, slot)?;
        if access != Access::Share || !(self.is_initialiser || is_promotable(expr)) {
            return Ok(Place::at(slot));
        }
        let address = reserve(&mut self.cx, size, self.span)?;
        let place = Place::behind(self.word(address as Word));
        self.write(place, slot, size);
        Ok(place)
    }

    pub fn constant(&mut self, member: MemberId, args: &[Ty]) -> Result<Rc<Constant>> {
        let args = self.ground(args)?;
        let instance = self.cx.instance(member, &args, self.span)?;
        let constant = constant(&mut self.cx, instance)?;
        if !matches!(constant.width, Width::Irrelevant) {
            self.emit(Op::WidthMatters);
        }
        Ok(constant)
    }

    /// The target of the reference of type `ty` that is in `place`.
    pub fn follow(&mut self, place: Place, ty: Ty) -> Result<Place> {
        let size = self.size(ty)?;
        let pointer = self.in_frame(place, size);
        Ok(Place { len: (size == 2).then_some(pointer + 1), ..Place::behind(pointer) })
    }

    /// Follows every reference, and gives the type that is left.
    pub fn follow_all(&mut self, mut place: Place, mut ty: Ty) -> Result<(Place, Ty)> {
        while self.head(ty).is_reference() {
            (place, ty) = (self.follow(place, ty)?, self.cx.types.arg(ty, 0));
        }
        Ok((place, ty))
    }

    fn index(&mut self, base: &Expr, index: &Expr, element: Ty, access: Access) -> Result<Place> {
        let mut place = self.place(base, access)?;
        if !is_inert(index) {
            self.check_stable(base, index)?;
            place = self.pinned(place);
        }
        if let (Some(len), true) = (place.len, self.head(index.ty).is_integer()) {
            let index = self.operand(index)?;
            return self.element(place, index, len, element);
        }
        // The library's `&` and `&mut` are alike, so its `Index` serves for both.
        let is_own = matches!(self.head(base.ty), Head::Adt(_))
            && self.cx.library_type_name(base.ty).is_empty();
        let (of, name) = if is_own && access == Access::Write {
            ("IndexMut", "index_mut")
        } else {
            ("Index", "index")
        };
        let (receiver, index_size) = (1 + usize::from(place.len.is_some()), self.size(index.ty)?);
        let args = self.slots(receiver + index_size);
        self.address(place, args);
        self.value(index, args + receiver)?;
        let result = self.cx.types.make(Head::Ref, &[element]);
        let to = self.slots_for(result)?;
        self.call_method((of, name), &[base.ty, index.ty], args, receiver + index_size, to)?;
        self.follow(Place::at(to), result)
    }

    /// Refuses `r[{ r = other; 0 }]`, where it depends on the type whether `r` is read first.
    fn check_stable(&mut self, mut base: &Expr, index: &Expr) -> Result<()> {
        while is_place(base) && !base.parts.is_empty() {
            base = &base.parts[0];
        }
        match base.kind {
            Kind::Local(local)
                if self.head(base.ty).is_reference() && self.may_assign(index, local) =>
            {
                bail!(self.span, "this index assigns to what it indexes; put it in a `let` first")
            }
            _ => Ok(()),
        }
    }

    /// An element of the slice at `place`, after a check of `index` against `len`.
    pub fn element(&mut self, place: Place, index: Slot, len: Slot, element: Ty) -> Result<Place> {
        let (to, stride) = (self.slots(1), self.size(element)? as Word);
        let pointer = match place {
            Place { pointer: Some(pointer), offset: 0, .. } => pointer,
            _ => {
                self.address(place.plus(0), to);
                to
            }
        };
        self.emit(Op::Element { to, pointer, index, len, stride });
        Ok(Place::behind(to))
    }

    /// The same place, even if the variable that holds its address is assigned to, which the
    /// library never does to a place in use.
    pub fn pinned(&mut self, place: Place) -> Place {
        if place.pointer.is_none() || self.in_library {
            return place;
        }
        let pointer = self.slots(2);
        self.address(place, pointer);
        Place { len: place.len.map(|_| pointer + 1), ..Place::behind(pointer) }
    }

    /// Puts a reference to `place` at `to`.
    pub fn address(&mut self, place: Place, to: Slot) {
        match place {
            Place { pointer: None, offset, .. } => self.emit(Op::Address { to, of: Slot(offset) }),
            Place { pointer: Some(from), offset: 0, .. } => self.copy(to, from, 1),
            Place { pointer: Some(from), offset, .. } => {
                self.emit(Op::Offset { to, from, by: offset as Word });
            }
        }
        if let Some(len) = place.len {
            self.copy(to + 1, len, 1);
        }
    }

    pub fn read(&mut self, place: Place, to: Slot, len: usize) {
        match place.pointer {
            Some(pointer) if len > 0 => {
                self.emit(Op::Load { to, pointer, offset: place.offset, len })
            }
            _ => self.copy(to, Slot(place.offset), len),
        }
    }

    pub fn write(&mut self, place: Place, from: Slot, len: usize) {
        match place.pointer {
            Some(pointer) if len > 0 => {
                self.emit(Op::Store { pointer, offset: place.offset, from, len })
            }
            _ => self.copy(Slot(place.offset), from, len),
        }
    }

    /// A slot that has the value of `place`: its own, or else a copy.
    pub fn in_frame(&mut self, place: Place, len: usize) -> Slot {
        if place.pointer.is_none() {
            return Slot(place.offset);
        }
        let to = self.slots(len);
        self.read(place, to, len);
        to
    }

    /// A slot that has the value of `expr` until a variable is next assigned to.
    pub fn operand(&mut self, expr: &Expr) -> Result<Slot> {
        let place = match expr.kind {
            Kind::Constant(..) => self.temporary(expr, Access::Read)?,
            _ => self.place(expr, Access::Read)?,
        };
        let size = self.size(expr.ty)?;
        Ok(self.in_frame(place, size))
    }

    /// A slot that has the value of `expr` even after `later` is evaluated.
    pub fn operand_before(&mut self, expr: &Expr, later: &Expr) -> Result<Slot> {
        if is_inert(later) {
            self.operand(expr)
        } else {
            Ok(Slot(self.temporary(expr, Access::Read)?.offset))
        }
    }
}

pub fn is_place(expr: &Expr) -> bool {
    matches!(expr.kind, Kind::Local(_) | Kind::Field(_) | Kind::Deref | Kind::Unsize | Kind::Index)
}

/// `place`, if it is a temporary that holds the value of `expr`.
pub fn owned(expr: &Expr, place: Place) -> Option<Place> {
    (!is_place(expr)).then_some(place)
}

/// Whether `expr` plainly assigns to nothing. Looking only a little way in keeps lowering linear.
pub fn is_inert(expr: &Expr) -> bool {
    is_inert_within(expr, 3)
}

fn is_inert_within(expr: &Expr, depth: usize) -> bool {
    match expr.kind {
        Kind::Literal { .. } | Kind::Local(_) | Kind::Constant(..) => true,
        Kind::Field(_) | Kind::Deref | Kind::Cast | Kind::Unsize | Kind::Build { .. }
            if depth > 0 =>
        {
            expr.parts.iter().all(|part| is_inert_within(part, depth - 1))
        }
        _ => false,
    }
}

/// Whether a borrow of `expr` may be `'static`.
fn is_promotable(expr: &Expr) -> bool {
    let mut pending = vec![expr];
    while let Some(expr) = pending.pop() {
        match expr.kind {
            Kind::Literal { .. } | Kind::Str(_) | Kind::Constant(..) => {}
            Kind::Pointer | Kind::ConstBlock => continue,
            Kind::Build { .. } | Kind::Repeat | Kind::Field(_) | Kind::Index | Kind::Unsize => {}
            Kind::Cast | Kind::Operator(_) | Kind::Compare(_) | Kind::Borrow | Kind::Deref => {}
            Kind::Block => {
                pending.extend(expr.parts.last());
                continue;
            }
            _ => return false,
        }
        pending.extend(&expr.parts);
    }
    true
}
