//! The bounds that the solver cannot decide, where they would choose a method or a literal's type.

use syn::Result;

use super::Checker;
use super::method::Pick;
use crate::data::integer::Arith;
use crate::errors::needs_annotation;
use crate::names::items::{ImplId, Owner};
use crate::names::scope::ScopeId;
use crate::traits::{Choice, Goal};
use crate::tree::{Expr, Kind};
use crate::types::table::{Head, Ty};

/// The traits that a type has if it derives them and its arguments have them.
const DERIVABLE: &[&str] = &["Debug", "Eq", "Hash"];

/// The traits that a type has if all its parts do.
const AUTOMATIC: &[&str] = &["Send", "Sync", "Unpin"];

/// The library's types that have all of those if their arguments do.
const PLAIN: &[&str] =
    &["BTreeMap", "BTreeSet", "Option", "Ordering", "Result", "Reverse", "Vec", "VecDeque"];

/// The longest tuple for which `core` implements its traits.
const TUPLE: usize = 12;

impl Checker<'_> {
    /// Whether the `impl` behind a pick has a bound such as `Debug` that is not known to hold.
    pub fn has_unsure_bounds(&mut self, (member, owner): Pick) -> bool {
        let (choice, args) = match self.cx.names.members[member.0].owner {
            Owner::Impl(id) => (Choice::Impl(id), vec![owner]),
            Owner::Trait(of) => {
                let bound = self.open_bound(of, owner);
                (self.solver().choose(&bound, 0), bound.args)
            }
            Owner::Free => return false,
        };
        let Choice::Impl(id) = choice else { return false };
        let Some(header) = self.cx.typer().header(id) else { return false };
        let mark = self.cx.types.mark();
        let params = self.solver().match_header(id, &args);
        let is_sure = header.env.unknown_bounds.iter().all(|(ty, of)| {
            let ty = params.as_ref().map(|params| self.cx.types.substitute(*ty, params));
            ty.is_some_and(|ty| self.surely_has(ty, of))
        });
        self.cx.types.undo(mark);
        !is_sure
    }

    /// Whether `ty` plainly has the trait called `of`.
    fn surely_has(&mut self, ty: Ty, of: &str) -> bool {
        let is_structural = DERIVABLE.contains(&of) || AUTOMATIC.contains(&of);
        let mut pending = vec![ty];
        while let Some(ty) = pending.pop() {
            let args = self.cx.types.args(ty);
            let has_it = match self.head(ty) {
                _ if !self.cx.types.visit(0) => false,
                _ if args.is_empty() && self.is_said_to_have(ty, of) => true,
                Head::Int(_) | Head::IntVar | Head::Bool | Head::Char | Head::Str => {
                    is_structural || of == "Display"
                }
                Head::Ref => is_structural || of == "Display",
                Head::Array | Head::Length(_) | Head::Slice => is_structural,
                Head::Tuple => is_structural && args.len() <= TUPLE,
                Head::Adt(id) if self.cx.names.adts[id.0].scope != ScopeId::LIBRARY => {
                    let derives = &self.cx.names.adts[id.0].derives;
                    AUTOMATIC.contains(&of) || (is_structural && derives.iter().any(|it| it == of))
                }
                _ => is_structural && PLAIN.contains(&self.cx.library_type_name(ty)),
            };
            if !has_it {
                return false;
            }
            pending.extend_from_slice(&args);
        }
        true
    }

    /// Whether a bound of this body or an `impl` in the module gives `ty` the trait called `of`.
    fn is_said_to_have(&mut self, ty: Ty, of: &str) -> bool {
        let follow = |ty| self.cx.types.follow(ty);
        if self.head(ty).is_abstract() {
            return self
                .env
                .unknown_bounds
                .iter()
                .any(|it| follow(it.0) == follow(ty) && it.1 == of);
        }
        (0..self.cx.names.impls.len()).any(|id| {
            self.cx.names.impls[id].refusal.is_none()
                && self.foreign_trait(ImplId(id), ty).is_some_and(|it| it == of)
        })
    }

    /// In a body that has its real types, refuses to take an integer for an `i32` if a bound may
    /// have made it another type, and the value would then differ.
    pub fn check_literals(&mut self, value: &Expr) -> Result<()> {
        if self.generics.disguised.is_empty() {
            return Ok(());
        }
        for index in 0..self.goals.len() {
            let Goal(bound, span) = &self.goals[index];
            let (of, args, span) = (bound.of, bound.args.clone(), *span);
            if !args.iter().any(|&ty| self.mentions_disguised(ty)) {
                continue;
            }
            // The definition's own impls may do anything, while the library's keep the number.
            let is_own = self.cx.names.library_name(of).is_empty()
                || args.iter().any(|&ty| matches!(self.head(ty), Head::Adt(_)));
            for &ty in &args {
                if self.head(ty) == Head::IntVar && (is_own || self.shows_width(value, ty)) {
                    return Err(needs_annotation(span));
                }
            }
        }
        Ok(())
    }

    /// Whether `value` makes an integer of type `ty` in a way that depends on its width.
    fn shows_width(&self, value: &Expr, ty: Ty) -> bool {
        let (types, mut pending) = (&*self.cx.types, vec![value]);
        while let Some(expr) = pending.pop() {
            let made = match expr.kind {
                Kind::Operator(Arith::Not | Arith::Shl) | Kind::Cast => Some(expr.ty),
                Kind::Update(Arith::Shl) => Some(expr.parts[0].ty),
                Kind::Closure(id) => {
                    pending.push(&self.cx.instances.closures[id.0].body.value);
                    None
                }
                _ => None,
            };
            if made.is_some_and(|it| types.follow(it) == types.follow(ty)) {
                return true;
            }
            pending.extend(&expr.parts);
        }
        false
    }
}
