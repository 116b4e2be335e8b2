//! Making a closure, and finding from within it what it captured.

use syn::Result;

use super::Lowerer;
use super::place::Place;
use crate::run::code::Slot;
use crate::tree::Need;
use crate::types::table::{ClosureId, Ty};

impl Lowerer<'_> {
    pub fn closure(&mut self, id: ClosureId, ty: Ty, to: Slot) -> Result<()> {
        for (index, capture) in self.cx.captures(id)?.iter().enumerate() {
            let (mut place, mut whole) =
                (self.variable(capture.local)?, self.cx.instances.locals[capture.local.0]);
            for &field in &capture.path {
                place = self.field(place, whole, 0, field)?;
                whole = self.cx.layout(whole, self.span)?.variants[0][field].1;
            }
            let to = to + self.offset(ty, 0, index)?;
            if capture.need == Need::Address {
                self.address(place, to);
            } else {
                let size = self.size(capture.ty)?;
                self.read(place, to, size);
            }
        }
        Ok(())
    }

    /// Tells the body of the closure at `this` where its captured variables are.
    pub fn unpack_captures(&mut self, id: ClosureId, ty: Ty, this: Place) -> Result<()> {
        let first = self.variables.len();
        for (index, capture) in self.cx.captures(id)?.iter().enumerate() {
            let held = this.plus(self.offset(ty, 0, index)?);
            let place = if capture.need == Need::Address {
                Place::behind(self.in_frame(held, 1))
            } else {
                held
            };
            let Some((&last, outer)) = capture.path.split_last() else {
                self.variables.push((capture.local, place));
                continue;
            };
            let known =
                self.variables[first..].iter().find(|it| it.0 == capture.local).map(|it| it.1);
            let mut whole = known.unwrap_or_else(|| self.scattered());
            if known.is_none() {
                self.variables.push((capture.local, whole));
            }
            for &field in outer {
                whole = match self.part(whole, field) {
                    Some(part) => part,
                    None => {
                        let part = self.scattered();
                        self.parts.push((whole.scattered, field, part));
                        part
                    }
                };
            }
            self.parts.push((whole.scattered, last, place));
        }
        Ok(())
    }

    /// A new place whose fields are each somewhere else.
    fn scattered(&mut self) -> Place {
        self.scattered += 1;
        Place { scattered: Some(self.scattered), ..Place::at(Slot(0)) }
    }

    fn part(&self, whole: Place, field: usize) -> Option<Place> {
        self.parts.iter().find(|it| it.0 == whole.scattered && it.1 == field).map(|it| it.2)
    }

    /// A field of the value of type `ty` that is at `place`.
    pub fn field(&mut self, place: Place, ty: Ty, variant: usize, field: usize) -> Result<Place> {
        if place.scattered.is_none() {
            return Ok(place.plus(self.offset(ty, variant, field)?));
        }
        // A field that was not captured is never read.
        Ok(self.part(place, field).unwrap_or_else(|| self.scattered()))
    }
}
