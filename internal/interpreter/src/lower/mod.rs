//! Lowers a typed body to instructions.
//!
//! Every variable and temporary has slots of its own for the whole call, so whatever is borrowed
//! stays in place for at least as long as Rust promises.

mod call;
mod closure;
mod condition;
pub mod constants;
mod control;
mod derive;
mod expr;
mod inline;
mod intrinsic;
mod jumps;
mod message;
mod operator;
mod pattern;
mod place;

use proc_macro2::Span;
use syn::Result;

use self::place::Place;
use crate::data::value::Word;
use crate::errors::{needs_annotation, no_body, too_deep};
use crate::infer;
use crate::instances::{Instantiator, Source};
use crate::limits::STACK_WORDS;
use crate::run::code::{InstanceId, Op, Piece, Routine, Slot};
use crate::tree::{Body, LabelId, LocalId};
use crate::types::table::{ClosureId, Head, Ty};

/// A position in the instructions, which may be jumped to before it is known.
#[derive(Clone, Copy)]
struct Label(usize);

struct Lowerer<'a> {
    cx: Instantiator<'a>,
    ops: Vec<Op>,
    spans: Vec<Option<Span>>,
    /// Where each label is.
    labels: Vec<usize>,
    /// The words of the frame so far.
    frame: usize,
    variables: Vec<(LocalId, Place)>,
    /// The fields that closures captured one by one: the scattered place that each is in, its
    /// position there, and where it is.
    parts: Vec<(Option<usize>, usize, Place)>,
    /// The number of scattered places.
    scattered: usize,
    /// What a `Break` may leave, where it jumps, and where it puts its value.
    exits: Vec<(LabelId, Label, Slot)>,
    callees: Vec<InstanceId>,
    /// The instance being lowered, and those being lowered in place within it.
    inlined: Vec<InstanceId>,
    /// The parameters of those that are known borrows, and what they borrow.
    borrows: Vec<(LocalId, Place)>,
    /// Where a `Return` from the innermost of those jumps, and where it puts its value.
    returns: Option<(Label, Slot)>,
    /// The expression being lowered, or within the library the user's that led there.
    span: Span,
    in_library: bool,
    /// Whether `span` is right for every call, rather than just the first that was met.
    is_located: bool,
    /// Whether this is the initialiser of a constant, whose borrows outlive it.
    is_initialiser: bool,
}

/// Lowers `root` and all that it calls.
pub fn complete(cx: &mut Instantiator, root: InstanceId) -> Result<()> {
    let (mut seen, mut pending) = (Vec::new(), vec![root]);
    while let Some(id) = pending.pop() {
        seen.resize(cx.instances.list.len(), false);
        if std::mem::replace(&mut seen[id.0], true) {
            continue;
        }
        if cx.instances.list[id.0].callees.is_none() {
            let derived = matches!(cx.instances.list[id.0].source, Source::Derived(..));
            let body = if derived { None } else { Some(infer::body(cx, id)?) };
            cx.begin(id)?;
            let callees = instance(cx, id, body.as_deref());
            cx.end(id);
            cx.instances.list[id.0].callees = Some(callees?);
        }
        for &callee in cx.instances.list[id.0].callees.as_deref().unwrap_or(&[]).iter().rev() {
            pending.push(callee);
        }
    }
    Ok(())
}

/// Adds the instructions of an instance to the program, and gives the instances that it calls.
fn instance(cx: &mut Instantiator, id: InstanceId, body: Option<&Body>) -> Result<Vec<InstanceId>> {
    let (source, origin) = (cx.instances.list[id.0].source.clone(), cx.instances.list[id.0].origin);
    let mut lowerer = Lowerer {
        ops: Vec::new(),
        spans: Vec::new(),
        labels: Vec::new(),
        frame: 0,
        variables: Vec::new(),
        parts: Vec::new(),
        scattered: 0,
        exits: Vec::new(),
        callees: Vec::new(),
        span: origin,
        in_library: cx.in_library(id),
        is_located: !cx.in_library(id),
        inlined: vec![id],
        borrows: Vec::new(),
        returns: None,
        is_initialiser: cx.is_initialiser(id),
        cx: cx.reborrow(),
    };
    match (source, body) {
        (Source::Closure(closure, ty), Some(body)) => {
            lowerer.function(body, Some((closure, ty)))?
        }
        (_, Some(body)) => lowerer.function(body, None)?,
        (Source::Derived(member, types), None) => lowerer.derived(member, &types)?,
        (_, None) => return Err(no_body(origin)),
    }
    lowerer.finish(id)
}

impl Lowerer<'_> {
    /// The frame starts with the arguments. For a closure, its address follows them.
    fn function(&mut self, body: &Body, closure: Option<(ClosureId, Ty)>) -> Result<()> {
        self.at(body.value.span);
        let mut params = Vec::new();
        for param in &body.params {
            params.push(self.slots_for(param.ty)?);
        }
        if let Some((id, ty)) = closure {
            let this = Place::behind(self.slots(1));
            self.unpack_captures(id, ty, this)?;
        }
        for (index, param) in body.params.iter().enumerate() {
            self.bind_owned(param, params[index])?;
        }
        self.return_value(&body.value)
    }

    fn finish(mut self, id: InstanceId) -> Result<Vec<InstanceId>> {
        if self.frame > STACK_WORDS {
            bail!(
                self.span,
                "this function's variables hold more than {STACK_WORDS} scalars; use smaller arrays"
            );
        }
        for op in &mut self.ops {
            if let Some(target) = jumps::target(op) {
                *target = self.labels[*target];
            }
        }
        let needed = jumps::shorten(&mut self.ops);
        let code = &mut self.cx.instances.runner.code;
        let entry = code.ops.len();
        let mut positions = vec![entry];
        for (index, needed) in needed.iter().enumerate() {
            positions.push(positions[index] + usize::from(*needed));
        }
        for (index, mut op) in self.ops.into_iter().enumerate() {
            if needed[index] {
                if let Some(target) = jumps::target(&mut op) {
                    *target = positions[*target];
                }
                code.ops.push(op);
                code.spans.push(self.spans[index]);
            }
        }
        code.routines[id.0] = Routine { entry, frame: self.frame };
        Ok(self.callees)
    }

    /// Attributes what follows to `span`, and gives the span that it replaces.
    fn at(&mut self, span: Span) -> Span {
        let outer = self.span;
        if !self.in_library {
            self.span = span;
        }
        outer
    }

    /// Starts on a part of the body. [`leave`](Self::leave) takes what this gives.
    fn enter(&mut self, span: Span) -> Result<Span> {
        let outer = self.at(span);
        if self.cx.types.enter(1) { Ok(outer) } else { Err(too_deep(self.span)) }
    }

    fn leave(&mut self, outer: Span) {
        self.cx.types.leave(1);
        self.span = outer;
    }

    fn emit(&mut self, op: Op) {
        self.ops.push(op);
        self.spans.push(if self.is_located { Some(self.span) } else { None });
    }

    fn label(&mut self) -> Label {
        self.labels.push(0);
        Label(self.labels.len() - 1)
    }

    fn mark(&mut self, label: Label) {
        self.labels[label.0] = self.ops.len();
    }

    fn jump(&mut self, label: Label) {
        self.emit(Op::Jump { target: label.0 });
    }

    /// For a point that only code which rustc rejects can reach.
    fn trap(&mut self, message: &str) {
        self.emit(Op::Panic(vec![Piece::Text(message.into())]));
    }

    /// The first of `len` new slots. A frame that is too large stops growing here, so that no sum
    /// overflows, and [`finish`](Self::finish) refuses it.
    fn slots(&mut self, len: usize) -> Slot {
        self.frame = self.frame.saturating_add(len).min(2 * STACK_WORDS);
        Slot(self.frame.saturating_sub(len))
    }

    fn slots_for(&mut self, ty: Ty) -> Result<Slot> {
        let size = self.size(ty)?;
        Ok(self.slots(size))
    }

    /// A new slot that holds `value`.
    fn word(&mut self, value: Word) -> Slot {
        let to = self.slots(1);
        self.emit(Op::Set { to, value });
        to
    }

    fn copy(&mut self, to: Slot, from: Slot, len: usize) {
        match len {
            _ if to == from => {}
            0 => {}
            1 => self.emit(Op::Move { to, from }),
            _ => self.emit(Op::Copy { to, from, len }),
        }
    }

    fn size(&mut self, ty: Ty) -> Result<usize> {
        if self.head(ty).is_scalar() {
            return Ok(1);
        }
        Ok(self.cx.layout(ty, self.span)?.size)
    }

    fn head(&self, ty: Ty) -> Head {
        self.cx.types.head(ty)
    }

    fn ground(&mut self, types: &[Ty]) -> Result<Vec<Ty>> {
        self.cx.types.ground_all(types).ok_or_else(|| needs_annotation(self.span))
    }

    /// The offset of a field.
    fn offset(&mut self, ty: Ty, variant: usize, field: usize) -> Result<usize> {
        if self.head(ty) == Head::Array {
            return Ok(field * self.size(self.cx.types.arg(ty, 0))?);
        }
        Ok(self.cx.layout(ty, self.span)?.variants[variant][field].0)
    }

    fn is_enum(&self, ty: Ty) -> bool {
        matches!(self.head(ty), Head::Adt(id) if self.cx.names.adts[id.0].is_enum)
    }

    /// The tag of a variant, if `ty` is an enum.
    fn tag(&mut self, ty: Ty, variant: usize) -> Result<Option<Word>> {
        match self.head(ty) {
            Head::Adt(id) if self.cx.names.adts[id.0].is_enum => {
                Ok(Some(self.cx.typer().tag(id, variant)?))
            }
            _ => Ok(None),
        }
    }
}
