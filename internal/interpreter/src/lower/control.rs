//! Blocks, statements, branches and loops.

use syn::Result;

use super::place::{Place, owned};
use super::{Lowerer, jumps};
use crate::run::code::{Op, Slot};
use crate::tree::{Expr, Kind, LabelId, Pat};
use crate::types::table::Ty;

impl Lowerer<'_> {
    /// Evaluates `expr` only for its effects.
    pub fn discard(&mut self, expr: &Expr) -> Result<()> {
        let outer = self.at(expr.span);
        let to = self.slots_for(expr.ty)?;
        self.span = outer;
        self.value(expr, to)
    }

    pub fn block(&mut self, parts: &[Expr], to: Slot) -> Result<()> {
        let Some((last, statements)) = parts.split_last() else { return Ok(()) };
        let variables = self.variables.len();
        for statement in statements {
            self.discard(statement)?;
        }
        self.value(last, to)?;
        self.variables.truncate(variables);
        Ok(())
    }

    pub fn const_block(&mut self, value: &Expr, to: Slot) -> Result<()> {
        let was_initialiser = std::mem::replace(&mut self.is_initialiser, true);
        self.value(value, to)?;
        self.is_initialiser = was_initialiser;
        Ok(())
    }

    pub fn let_statement(&mut self, pattern: &Pat, parts: &[Expr]) -> Result<()> {
        let [value, otherwise @ ..] = parts else { return self.declare(pattern, None) };
        if otherwise.is_empty() && super::pattern::is_variable(pattern) {
            let slot = self.slots_for(pattern.ty)?;
            self.value(value, slot)?;
            return self.bind_owned(pattern, slot);
        }
        let place = self.scrutinee(value, std::slice::from_ref(pattern))?;
        self.declare(pattern, owned(value, place))?;
        self.bind_or_else(pattern, place, otherwise.first())
    }

    /// Matches a declared pattern that cannot fail, or has an `otherwise` that does not return.
    pub fn bind_or_else(
        &mut self,
        pattern: &Pat,
        place: Place,
        otherwise: Option<&Expr>,
    ) -> Result<()> {
        let (failed, done, start) = (self.label(), self.label(), self.ops.len());
        self.test(pattern, place, failed, false)?;
        if self.ops[start..].iter_mut().any(|op| jumps::target(op).is_some()) {
            self.jump(done);
            self.mark(failed);
            if let Some(otherwise) = otherwise {
                self.discard(otherwise)?;
            }
            self.trap("the value does not match this pattern");
            self.mark(done);
        }
        Ok(())
    }

    pub fn labelled(&mut self, label: LabelId, body: &Expr, to: Slot) -> Result<()> {
        let end = self.label();
        self.exits.push((label, end, to));
        self.value(body, to)?;
        self.exits.pop();
        self.mark(end);
        Ok(())
    }

    pub fn endless(&mut self, body: &Expr, to: Slot) -> Result<()> {
        let start = self.label();
        self.mark(start);
        self.value(body, to)?;
        self.jump(start);
        Ok(())
    }

    pub fn break_to(&mut self, label: LabelId, value: &Expr) -> Result<()> {
        let Some(&(_, end, to)) = self.exits.iter().rev().find(|exit| exit.0 == label) else {
            bail!(self.span, "there is no such loop here");
        };
        self.value(value, to)?;
        self.jump(end);
        Ok(())
    }

    pub fn return_value(&mut self, value: &Expr) -> Result<()> {
        if let Some((end, to)) = self.returns {
            self.value(value, to)?;
            self.jump(end);
            return Ok(());
        }
        let (from, len) = (self.operand(value)?, self.size(value.ty)?);
        self.emit(Op::Return { from, len });
        Ok(())
    }

    pub fn if_else(&mut self, parts: &[Expr], to: Slot) -> Result<()> {
        if let Some(value) = self.decided(&parts[0])? {
            return self.value(&parts[if value { 1 } else { 2 }], to);
        }
        let (otherwise, end) = (self.label(), self.label());
        self.branch(&parts[0], false, otherwise)?;
        self.value(&parts[1], to)?;
        if !matches!(parts[2].kind, Kind::Build { .. }) || parts[2].ty != Ty::UNIT {
            self.jump(end);
        }
        self.mark(otherwise);
        self.value(&parts[2], to)?;
        self.mark(end);
        Ok(())
    }

    pub fn match_arms(&mut self, patterns: &[Pat], parts: &[Expr], to: Slot) -> Result<()> {
        let (place, end) = (self.scrutinee(&parts[0], patterns)?, self.label());
        for (index, pattern) in patterns.iter().enumerate() {
            let (guard, body) = (&parts[1 + 2 * index], &parts[2 + 2 * index]);
            let (next, variables) = (self.label(), self.variables.len());
            self.declare(pattern, owned(&parts[0], place))?;
            let is_guarded = self.immediate(guard) != Some(1);
            let retry = self.test(pattern, place, next, is_guarded)?;
            self.branch(guard, false, retry)?;
            self.value(body, to)?;
            self.jump(end);
            self.mark(next);
            self.variables.truncate(variables);
        }
        self.trap("no arm of this `match` matches the value");
        self.mark(end);
        Ok(())
    }
}
