//! The bounds that generic code takes for granted.

use super::{Choice, Solver};
use crate::types::bound::Bound;
use crate::types::table::{Head, Ty};

/// How far supertraits and the bounds of associated types are followed.
const IMPLIED_DEPTH: usize = 8;

/// The most associated types that one bound may bring, since they can lead to one another for ever.
const IMPLIED_TYPES: usize = 32;

impl Solver<'_> {
    /// The assumption that meets `bound`, if any may.
    pub fn assumption(&mut self, bound: &Bound) -> Option<Choice> {
        let (types, mut choice) = (&mut *self.cx.types, None);
        let mut rest = self.assumed;
        while let [earlier @ .., assumed] = rest {
            rest = earlier;
            // Each abstract type has assumptions of its own, even if it is equal to another.
            let is_about_it = match types.head(assumed.args[0]) {
                Head::Var => false,
                Head::Abstract(_) => types.follow(assumed.args[0]) == types.follow(bound.args[0]),
                _ => true,
            };
            let mark = types.mark();
            if assumed.of == bound.of && is_about_it && types.unify_all(&assumed.args, &bound.args)
            {
                choice = Some(if choice.is_some() {
                    Choice::Unknown
                } else {
                    Choice::Assumed(rest.len())
                });
            }
            types.undo(mark);
        }
        choice
    }

    pub fn confirm_assumed(&mut self, bound: &Bound, index: usize) -> bool {
        let (assumed, types) = (&self.assumed[index], &mut *self.cx.types);
        types.unify_all(&assumed.args, &bound.args)
            && bound
                .types
                .iter()
                .all(|(name, ty)| assumed.associated(name).is_some_and(|it| types.unify(it, *ty)))
    }

    /// Adds `bound` to `assumed`, with all that it implies. Each associated type that it leaves open
    /// is a new variable, which is added to `open` with its name.
    pub fn assume(&mut self, bound: Bound, assumed: &mut Vec<Bound>, open: &mut Vec<(String, Ty)>) {
        let (mut pending, mut next, most) = (vec![(bound, 0)], 0, open.len() + IMPLIED_TYPES);
        while let Some((bound, depth)) = pending.get(next).cloned() {
            next += 1;
            let types = &mut *self.cx.types;
            let is_concrete = !matches!(types.head(bound.args[0]), Head::Var | Head::Abstract(_));
            if depth > IMPLIED_DEPTH || (depth > 0 && (is_concrete || open.len() > most)) {
                continue;
            }
            let subject = types.follow(bound.args[0]);
            let known = assumed.iter().position(|it| {
                it.of == bound.of
                    && (is_concrete || types.follow(it.args[0]) == subject)
                    && types.are_same(&it.args, &bound.args)
            });
            let index = known.unwrap_or(assumed.len());
            if known.is_none() {
                let Some(implied) = self.cx.implied(bound.of) else { continue };
                let mut params = bound.args.clone();
                params.append(&mut self.cx.types.vars(implied.params.unwrap_or(0) - params.len()));
                let whole = implied.bounds[0].substitute(self.cx.types, &params);
                for (name, ty) in &whole.types {
                    open.push((
                        format!("{}::{name}", self.cx.types.show(self.cx.names, subject)),
                        *ty,
                    ));
                }
                assumed.push(Bound { is_once: bound.is_once, ..whole });
                for implied in &implied.bounds[1..] {
                    pending.push((implied.substitute(self.cx.types, &params), depth + 1));
                }
            }
            assumed[index].is_once &= bound.is_once || bound.is_projection;
            for (name, ty) in &bound.types {
                if let Some(known) = assumed[index].associated(name) {
                    self.cx.types.unify(known, *ty);
                }
            }
        }
    }
}
