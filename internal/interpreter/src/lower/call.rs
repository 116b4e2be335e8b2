//! Calls of functions, closures and pointers.

use syn::Result;

use super::Lowerer;
use super::place::{Access, Place};
use crate::data::value::Word;
use crate::instances::Source;
use crate::names::items::{MemberId, Owner};
use crate::run::code::{Callee, InstanceId, Op, Slot};
use crate::tree::Expr;
use crate::types::table::{ClosureId, Head, Ty};

impl Lowerer<'_> {
    pub fn call(&mut self, member: MemberId, types: &[Ty], call: &Expr, to: Slot) -> Result<()> {
        if self.cx.names.members[member.0].owner == Owner::Free
            && !self.cx.names.syntax(member).has_body()
        {
            let types = self.ground(types)?;
            return self.intrinsic(member, &types, call, to);
        }
        let types = self.ground(types)?;
        let instance = self.cx.instance(member, &types, self.span)?;
        if self.plain_method(instance, &call.parts, to)? {
            return Ok(());
        }
        if let Some(body) = self.inlinable(instance)? {
            return self.inline(instance, &body, None, &call.parts, to);
        }
        let (args, len) = self.arguments(&call.parts, 0)?;
        self.call_instance(instance, args, len, to);
        Ok(())
    }

    /// Evaluates `parts` into consecutive slots, and gives the first and their number, which
    /// includes `spare` more.
    pub fn arguments(&mut self, parts: &[Expr], spare: usize) -> Result<(Slot, usize)> {
        let mut len = spare;
        for part in parts {
            len += self.size(part.ty)?;
        }
        let args = self.slots(len);
        let mut to = args;
        for part in parts {
            self.value(part, to)?;
            to = to + self.size(part.ty)?;
        }
        Ok((args, len))
    }

    fn call_instance(&mut self, instance: InstanceId, args: Slot, len: usize, to: Slot) {
        self.callees.push(instance);
        self.emit(Op::Call { callee: Callee::Known(instance), args, len, to });
    }

    /// Calls a method of one of the library's traits, whose arguments are `types`.
    pub fn call_method(
        &mut self,
        (of, name): (&str, &str),
        types: &[Ty],
        args: Slot,
        len: usize,
        to: Slot,
    ) -> Result<()> {
        let types = self.ground(types)?;
        let instance = self.cx.method_instance(of, name, &types, self.span)?;
        self.call_instance(instance, args, len, to);
        Ok(())
    }

    /// Calls such a method with references to `places`.
    pub fn call_on_places(
        &mut self,
        method: (&str, &str),
        types: &[Ty],
        places: &[Place],
        to: Slot,
    ) -> Result<()> {
        let args = self.slots(2 * places.len());
        let mut len = 0;
        for place in places {
            self.address(*place, args + len);
            len += 1 + usize::from(place.len.is_some());
        }
        self.call_method(method, types, args, len, to)
    }

    pub fn invoke(&mut self, callee: &Expr, parts: &[Expr], to: Slot) -> Result<()> {
        if self.head(callee.ty) == Head::FnPtr {
            let pointer = self.slots(1);
            self.value(callee, pointer)?;
            return self.call_pointer(pointer, parts, to);
        }
        // A generic parameter may have turned out to be a reference to what is called.
        let place = self.place(callee, Access::Read)?;
        let (place, ty) = self.follow_all(place, callee.ty)?;
        let id = match self.head(ty) {
            Head::Closure(id) => id,
            Head::FnPtr => {
                let pointer = self.slots(1);
                self.read(place, pointer, 1);
                return self.call_pointer(pointer, parts, to);
            }
            _ => bail!(self.span, "`{}` is not a function", self.cx.show(ty)),
        };
        let (place, instance) = (self.pinned(place), self.closure_instance(id, ty)?);
        if let Some(body) = self.inlinable(instance)? {
            return self.inline(instance, &body, Some(place), parts, to);
        }
        let (args, len) = self.arguments(parts, 1)?;
        self.address(place, args + (len - 1));
        self.call_instance(instance, args, len, to);
        Ok(())
    }

    fn call_pointer(&mut self, pointer: Slot, parts: &[Expr], to: Slot) -> Result<()> {
        let (args, len) = self.arguments(parts, 0)?;
        self.emit(Op::Call { callee: Callee::Pointer(pointer), args, len, to });
        Ok(())
    }

    fn closure_instance(&mut self, id: ClosureId, ty: Ty) -> Result<InstanceId> {
        let source = Source::Closure(id, self.ground(&[ty])?[0]);
        match self.cx.instances.list.iter().position(|instance| instance.source == source) {
            Some(index) => Ok(InstanceId(index)),
            None => self.cx.add_instance(source, self.span),
        }
    }

    /// A closure without captures never reads its address, so it can be called without one.
    pub fn function_pointer(&mut self, closure: &Expr, to: Slot) -> Result<()> {
        match self.head(closure.ty) {
            Head::Closure(id) if self.cx.captures(id)?.is_empty() => {
                self.operand(closure)?;
                let instance = self.closure_instance(id, closure.ty)?;
                self.callees.push(instance);
                self.emit(Op::Set { to, value: instance.0 as Word });
                Ok(())
            }
            _ => {
                bail!(self.span, "a closure that captures variables is not a `fn`; take `impl Fn`")
            }
        }
    }
}
