//! Types during inference, and their unification.
//!
//! A type without variables is *ground*, and is interned: two ground types are equal only if they
//! are the same [`Ty`]. Every walk is counted, so that types which grow without bound end in an
//! error rather than a hang.

use std::rc::Rc;

use crate::data::integer::Int;
use crate::iterators::CollectVec;
use crate::limits::{LOAD_WORK, NESTING, TYPE_DEPTH};
use crate::names::items::AdtId;
use crate::names::scope::Primitive;

/// The work of loading an expression, a pattern or a written type, in visits to a type.
const LEVEL_WORK: usize = 10;

#[derive(Clone, Copy, PartialEq)]
pub struct Ty(u32);

impl Ty {
    pub const UNIT: Self = Self(0);
    pub const BOOL: Self = Self(1);
    pub const CHAR: Self = Self(2);
    pub const NEVER: Self = Self(3);
    pub const USIZE: Self = Self(4);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct ClosureId(pub usize);

#[derive(Clone, Copy, PartialEq)]
pub struct AbstractId(pub usize);

/// A type without its arguments.
#[derive(Clone, Copy, PartialEq)]
pub enum Head {
    Var,
    /// A variable that only an integer type can fill.
    IntVar,
    /// A generic parameter, in a signature that has not been instantiated.
    Param(usize),
    /// A type that the body being inferred knows only by its bounds: a generic parameter, an
    /// associated type of one, or an `impl Trait` that a call returns.
    Abstract(AbstractId),
    Int(Int),
    Bool,
    Char,
    Str,
    Never,
    Tuple,
    /// Its arguments are the element and the length.
    Array,
    Length(usize),
    Slice,
    Ref,
    RefMut,
    Adt(AdtId),
    /// Its arguments are the tuple of parameters and the result, as for `FnPtr`.
    Closure(ClosureId),
    FnPtr,
}

impl Head {
    pub fn is_integer(self) -> bool {
        matches!(self, Self::Int(_) | Self::IntVar)
    }

    pub fn is_scalar(self) -> bool {
        matches!(self, Self::Int(_) | Self::IntVar | Self::Bool | Self::Char)
    }

    pub fn is_abstract(self) -> bool {
        matches!(self, Self::Abstract(_))
    }

    pub fn is_reference(self) -> bool {
        matches!(self, Self::Ref | Self::RefMut)
    }
}

impl From<Primitive> for Head {
    fn from(primitive: Primitive) -> Self {
        match primitive {
            Primitive::Int(int) => Self::Int(int),
            Primitive::Bool => Self::Bool,
            Primitive::Char => Self::Char,
            Primitive::Str => Self::Str,
        }
    }
}

struct Node {
    head: Head,
    args: Rc<[Ty]>,
    /// What this type has turned out to be.
    link: Option<Ty>,
    /// The nesting of an interned type; 0 for any other.
    depth: usize,
    /// The interned types whose last argument this is.
    users: Vec<Ty>,
}

pub struct Types {
    nodes: Vec<Node>,
    /// The interned types without arguments.
    leaves: Vec<Ty>,
    no_args: Rc<[Ty]>,
    /// What messages call each abstract type.
    pub abstract_names: Vec<String>,
    /// Every type that has been linked, in order, so that a trial can be undone.
    trail: Vec<Ty>,
    work: usize,
    /// How deep the steps have recursed, by the weights given to [`enter`](Self::enter).
    pub nesting: usize,
    /// Whether a limit was met. Answers are meaningless from then on.
    pub exhausted: bool,
}

impl Types {
    pub fn new() -> Self {
        let (nodes, leaves, trail) = (Vec::new(), Vec::new(), Vec::new());
        let mut types = Self {
            nodes,
            leaves,
            no_args: Rc::new([]),
            abstract_names: Vec::new(),
            trail,
            work: 0,
            nesting: 0,
            exhausted: false,
        };
        for head in [Head::Tuple, Head::Bool, Head::Char, Head::Never, Head::Int(Int::USIZE)] {
            types.make(head, &[]);
        }
        types
    }

    pub fn var(&mut self) -> Ty {
        self.push(Head::Var, &[], 0)
    }

    pub fn vars(&mut self, count: usize) -> Vec<Ty> {
        (0..count).map(|_| self.var()).collect_vec()
    }

    pub fn make(&mut self, head: Head, args: &[Ty]) -> Ty {
        let mut depth = 1;
        for arg in args {
            match self.nodes[arg.index()].depth {
                0 => return self.push(head, args, 0),
                inner => depth = depth.max(inner + 1),
            }
        }
        if matches!(head, Head::Var | Head::IntVar | Head::Param(_) | Head::Abstract(_)) {
            return self.push(head, args, 0);
        }
        let peers = args.last().map_or(&self.leaves, |last| &self.nodes[last.index()].users);
        self.work += peers.len() / 4;
        for &peer in peers {
            let node = &self.nodes[peer.index()];
            if node.head == head && *node.args == *args {
                return peer;
            }
        }
        self.visit(depth);
        let ty = self.push(head, args, depth);
        match args.last() {
            Some(last) => self.nodes[last.index()].users.push(ty),
            None => self.leaves.push(ty),
        }
        ty
    }

    fn push(&mut self, head: Head, args: &[Ty], depth: usize) -> Ty {
        self.work += 2;
        let args = if args.is_empty() { self.no_args.clone() } else { args.into() };
        self.nodes.push(Node { head, args, link: None, depth, users: Vec::new() });
        Ty(self.nodes.len() as u32 - 1)
    }

    /// Counts one visit at `depth`, and says whether to go on.
    pub fn visit(&mut self, depth: usize) -> bool {
        self.exhausted |= depth > TYPE_DEPTH;
        self.spend(1)
    }

    /// Counts `work` visits, and says whether to go on.
    pub fn spend(&mut self, work: usize) -> bool {
        self.work += work;
        self.exhausted |= self.work > LOAD_WORK;
        !self.exhausted
    }

    /// Accounts for a level of recursion, unless there is no room for it. One count covers every
    /// kind, since a type can need a constant, which needs a function, which needs a type.
    pub fn enter(&mut self, weight: usize) -> bool {
        let fits = self.nesting + weight <= NESTING && self.spend(LEVEL_WORK);
        if fits {
            self.nesting += weight;
        }
        fits
    }

    pub fn leave(&mut self, weight: usize) {
        self.nesting -= weight;
    }

    /// What `ty` is known to be so far.
    pub fn follow(&self, mut ty: Ty) -> Ty {
        let nodes: &[Node] = &self.nodes;
        while let Some(next) = nodes[ty.0 as usize].link {
            ty = next;
        }
        ty
    }

    fn node(&self, ty: Ty) -> &Node {
        &self.nodes.as_slice()[self.follow(ty).0 as usize]
    }

    pub fn head(&self, ty: Ty) -> Head {
        self.node(ty).head
    }

    pub fn args(&self, ty: Ty) -> Rc<[Ty]> {
        self.node(ty).args.clone()
    }

    pub fn arg(&self, ty: Ty, index: usize) -> Ty {
        self.follow(self.node(ty).args[index])
    }

    /// `ty` without the one `&` that operators on primitive types look through.
    pub fn operand(&self, ty: Ty) -> Ty {
        if self.head(ty) == Head::Ref { self.arg(ty, 0) } else { ty }
    }

    fn link(&mut self, from: Ty, to: Ty) {
        self.nodes[from.index()].link = Some(to);
        self.trail.push(from);
    }

    /// The head of a new abstract type.
    pub fn new_abstract(&mut self, name: String) -> Head {
        self.abstract_names.push(name);
        Head::Abstract(AbstractId(self.abstract_names.len() - 1))
    }

    /// Turns an abstract type into a variable, so that it can become what it stood for.
    pub fn disclose(&mut self, ty: Ty) {
        let var = self.var();
        self.link(ty, var);
    }

    /// Whether the types are equal pair by pair already, with nothing to be learnt.
    pub fn are_same(&mut self, a: &[Ty], b: &[Ty]) -> bool {
        let mark = self.mark();
        let are_same = self.unify_all(a, b) && self.mark() == mark;
        self.undo(mark);
        are_same
    }

    /// Whether a part of `ty` has a head that `is_wanted`.
    pub fn mentions(&mut self, ty: Ty, is_wanted: fn(Head) -> bool) -> bool {
        let mut pending = vec![ty];
        while let Some(ty) = pending.pop() {
            if is_wanted(self.head(ty)) || !self.visit(0) {
                return true;
            }
            pending.extend_from_slice(&self.args(ty));
        }
        false
    }

    /// A point to [`undo`](Self::undo) to.
    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    /// Exempts what was learnt since `mark` from any trial that is under way.
    pub fn keep(&mut self, mark: usize) {
        self.trail.truncate(mark);
    }

    pub fn undo(&mut self, mark: usize) {
        while self.trail.len() > mark {
            if let Some(ty) = self.trail.pop() {
                self.nodes[ty.index()].link = None;
            }
        }
    }

    /// Makes two types equal, or changes nothing and returns false.
    pub fn unify(&mut self, a: Ty, b: Ty) -> bool {
        let mark = self.mark();
        let unified = self.unify_at(a, b, 0);
        if !unified {
            self.undo(mark);
        }
        unified
    }

    /// Unifies pair by pair. A failure leaves the earlier pairs unified.
    pub fn unify_all(&mut self, a: &[Ty], b: &[Ty]) -> bool {
        self.unify_lists(a, b, 0)
    }

    fn unify_lists(&mut self, mut a: &[Ty], mut b: &[Ty], depth: usize) -> bool {
        while let ([x, xs @ ..], [y, ys @ ..]) = (a, b) {
            if !self.unify_at(*x, *y, depth) {
                return false;
            }
            (a, b) = (xs, ys);
        }
        a.is_empty() && b.is_empty()
    }

    fn unify_at(&mut self, a: Ty, b: Ty, depth: usize) -> bool {
        let (a, b) = (self.follow(a), self.follow(b));
        if a.0 == b.0 {
            return true;
        }
        // Of two variables the younger is linked to the older, which keeps chains short.
        let (a, b) = if a.0 > b.0 { (a, b) } else { (b, a) };
        let (var, ty) = match (self.head(a), self.head(b)) {
            (Head::Var, _) => (a, b),
            (_, Head::Var) => (b, a),
            (Head::IntVar, Head::IntVar | Head::Int(_)) => (a, b),
            (Head::Int(_), Head::IntVar) => (b, a),
            (left, right) => {
                return left == right
                    && (self.node(a).depth == 0 || self.node(b).depth == 0)
                    && self.visit(depth)
                    && self.unify_lists(&self.args(a), &self.args(b), depth + 1);
            }
        };
        let finite = !self.contains(ty, var, 0);
        if finite {
            self.link(var, ty);
        }
        finite
    }

    fn contains(&mut self, ty: Ty, var: Ty, depth: usize) -> bool {
        if self.node(ty).depth > 0 {
            return false;
        }
        self.follow(ty) == var
            || !self.visit(depth)
            || self.args(ty).iter().any(|&arg| self.contains(arg, var, depth + 1))
    }

    /// The interned form of `ty`, unless a variable in it is still open.
    pub fn ground(&mut self, ty: Ty) -> Option<Ty> {
        self.ground_at(ty, 0)
    }

    pub fn ground_all(&mut self, types: &[Ty]) -> Option<Vec<Ty>> {
        self.ground_list(types, 0)
    }

    fn ground_list(&mut self, types: &[Ty], depth: usize) -> Option<Vec<Ty>> {
        let mut ground = types.to_vec();
        for ty in &mut ground {
            *ty = self.ground_at(*ty, depth)?;
        }
        Some(ground)
    }

    fn ground_at(&mut self, ty: Ty, depth: usize) -> Option<Ty> {
        let ty = self.follow(ty);
        let Node { head, depth: interned, .. } = *self.node(ty);
        if interned > 0 {
            return Some(ty);
        }
        if matches!(head, Head::Var | Head::IntVar | Head::Param(_) | Head::Abstract(_))
            || !self.visit(depth)
        {
            return None;
        }
        let args = self.ground_list(&self.args(ty), depth + 1)?;
        let ground = self.make(head, &args);
        self.link(ty, ground);
        Some(ground)
    }

    /// `template` with `args[i]` in place of each `Param(i)`.
    pub fn substitute(&mut self, template: Ty, args: &[Ty]) -> Ty {
        self.substitute_at(template, args, 0)
    }

    pub fn substitute_all(&mut self, templates: &[Ty], args: &[Ty]) -> Vec<Ty> {
        self.substitute_list(templates, args, 0)
    }

    fn substitute_list(&mut self, templates: &[Ty], args: &[Ty], depth: usize) -> Vec<Ty> {
        let mut types = templates.to_vec();
        for ty in &mut types {
            *ty = self.substitute_at(*ty, args, depth);
        }
        types
    }

    fn substitute_at(&mut self, template: Ty, args: &[Ty], depth: usize) -> Ty {
        let Node { head, depth: interned, .. } = *self.node(template);
        match head {
            _ if interned > 0 || !self.visit(depth) => self.follow(template),
            Head::Param(index) if index < args.len() => self.follow(args[index]),
            Head::Param(_) | Head::Var | Head::IntVar => template,
            _ => {
                let inner = self.substitute_list(&self.args(template), args, depth + 1);
                self.make(head, &inner)
            }
        }
    }
}
