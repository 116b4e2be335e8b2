//! A function body after inference: names resolved, and every borrow and dereference explicit.

use std::rc::Rc;

use proc_macro2::Span;

use crate::data::comparison::Test;
use crate::data::integer::Arith;
use crate::iterators::CollectVec;
use crate::names::items::MemberId;
use crate::types::table::{ClosureId, Ty};

/// A variable. Ids rise in the order of declaration, across all functions.
#[derive(Clone, Copy, PartialEq)]
pub struct LocalId(pub usize);

/// Something that `break` can leave.
#[derive(Clone, Copy, PartialEq)]
pub struct LabelId(pub usize);

pub struct Expr {
    pub kind: Kind,
    pub ty: Ty,
    pub span: Span,
    /// The subexpressions, in the order in which they are written.
    pub parts: Vec<Expr>,
}

pub enum Kind {
    /// An integer, `bool` or `char`.
    Literal {
        magnitude: u128,
        negative: bool,
    },
    Str(String),
    Local(LocalId),
    Constant(MemberId, Vec<Ty>),
    Field(usize),
    Deref,
    Index,
    /// `&` or `&mut`, as the type says.
    Borrow,
    /// The place of an array, as a slice.
    Unsize,
    /// A struct, variant, tuple or array. Part `i` is field `fields[i]`, and a further part is the
    /// base that gives the other fields.
    Build {
        variant: usize,
        fields: Vec<usize>,
    },
    Repeat,
    Cast,
    /// A unary or binary operator, on whatever types.
    Operator(Arith),
    Compare(Test),
    And,
    Or,
    Assign,
    /// `+=` and its like.
    Update(Arith),
    /// `let` as a condition.
    Matches(Box<Pat>),
    /// `let` as a statement. The parts are the value and the `else` block, where present.
    Let(Box<Pat>),
    /// Has the value of its last part.
    Block,
    /// `const { .. }`, whose value and borrows outlive the call.
    ConstBlock,
    Labelled(LabelId),
    /// Repeats its part until a `Break`.
    Loop,
    Break(LabelId),
    Return,
    If,
    /// The parts are the scrutinee, and then a guard and a body for each pattern.
    Match(Vec<Pat>),
    Call(MemberId, Vec<Ty>),
    /// Calls its first part: a closure or a function pointer.
    Invoke,
    Closure(ClosureId),
    /// A closure without captures, as a function pointer.
    Pointer,
    Panic(Vec<Fragment>),
}

/// A piece of a format string.
pub enum Fragment {
    Text(String),
    Part { index: usize, debug: bool },
}

pub struct Pat {
    pub kind: PatKind,
    pub ty: Ty,
    pub parts: Vec<Pat>,
}

pub enum PatKind {
    /// Matches if all its parts do, so `_` has none.
    All,
    Any,
    Bind {
        local: LocalId,
        by_ref: bool,
    },
    /// Compares the value with a constant.
    Compare(Test, Box<Expr>),
    Deref,
    /// Part `i` is for field `fields[i]`.
    Fields {
        variant: usize,
        fields: Vec<usize>,
    },
    /// An array or slice. The part at `rest` is for the `..`.
    Elements {
        rest: Option<usize>,
    },
}

pub struct Body {
    pub params: Vec<Pat>,
    pub value: Expr,
}

pub struct Closure {
    pub body: Rc<Body>,
    pub is_move: bool,
    /// Variables before this one are outside the closure.
    pub first_local: LocalId,
    pub in_library: bool,
    /// Types in the body that rustc moves, since it knows them only by bounds that lack `Copy`.
    pub moved: Vec<Ty>,
    /// Worked out on demand, once the types are known.
    pub captures: Option<Rc<[Capture]>>,
}

/// A variable that a closure captures, or a field of one at any depth.
#[derive(Clone)]
pub struct Capture {
    pub local: LocalId,
    /// The fields that lead to it.
    pub path: Vec<usize>,
    pub ty: Ty,
    pub need: Need,
}

/// What a closure needs of a place. Of two uses that overlap, the later kind prevails.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Need {
    /// It is only named, as in `let _ = x`.
    Nothing,
    /// A copy will do, as of a reference that is only followed.
    Copy,
    /// It is borrowed or assigned to where it is.
    Address,
    /// It is moved into the closure.
    Move,
}

impl Expr {
    pub fn new(kind: Kind, ty: Ty, span: Span, parts: Vec<Self>) -> Self {
        Self { kind, ty, span, parts }
    }

    pub fn unit(span: Span) -> Self {
        Self::new(Kind::Build { variant: 0, fields: Vec::new() }, Ty::UNIT, span, Vec::new())
    }

    pub fn literal(magnitude: u128, ty: Ty, span: Span) -> Self {
        Self::new(Kind::Literal { magnitude, negative: false }, ty, span, Vec::new())
    }

    pub fn local(local: LocalId, ty: Ty, span: Span) -> Self {
        Self::new(Kind::Local(local), ty, span, Vec::new())
    }

    /// A struct, variant, tuple or array with all its fields in order.
    pub fn build(variant: usize, ty: Ty, span: Span, parts: Vec<Self>) -> Self {
        Self::new(Kind::Build { variant, fields: (0..parts.len()).collect_vec() }, ty, span, parts)
    }

    /// The types of the variables and fields that it uses, and of what its patterns bind.
    pub fn read_types(&self) -> Vec<Ty> {
        let (mut types, mut pending, mut patterns) = (Vec::new(), vec![self], Vec::new());
        while let Some(expr) = pending.pop() {
            match &expr.kind {
                Kind::Local(_) | Kind::Field(_) | Kind::Build { .. } => types.push(expr.ty),
                Kind::Let(pattern) | Kind::Matches(pattern) => patterns.push(&**pattern),
                Kind::Match(arms) => patterns.extend(arms),
                _ => {}
            }
            pending.extend(&expr.parts);
        }
        while let Some(pattern) = patterns.pop() {
            types.push(pattern.ty);
            patterns.extend(&pattern.parts);
        }
        types
    }

    /// An expression whose only part is this one.
    pub fn within(self, kind: Kind, ty: Ty) -> Self {
        Self::new(kind, ty, self.span, vec![self])
    }
}

impl Pat {
    pub fn new(kind: PatKind, ty: Ty, parts: Vec<Self>) -> Self {
        Self { kind, ty, parts }
    }

    pub fn wild(ty: Ty) -> Self {
        Self::new(PatKind::All, ty, Vec::new())
    }

    pub fn bind(local: LocalId, ty: Ty) -> Self {
        Self::new(PatKind::Bind { local, by_ref: false }, ty, Vec::new())
    }

    /// Its variables, and whether each borrows.
    pub fn bindings(&self) -> Vec<(LocalId, bool)> {
        let (mut found, mut pending) = (Vec::new(), vec![self]);
        while let Some(pattern) = pending.pop() {
            if let PatKind::Bind { local, by_ref } = pattern.kind {
                found.push((local, by_ref));
            }
            pending.extend(&pattern.parts);
        }
        found
    }

    /// A variant with one field.
    pub fn variant(variant: usize, ty: Ty, field: Self) -> Self {
        Self::new(PatKind::Fields { variant, fields: vec![0] }, ty, vec![field])
    }
}
