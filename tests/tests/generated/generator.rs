//! Makes an expression of a given type, by filling in a rule for that type.

use crate::grammar::{Grammar, Rule};
use crate::random::Random;
use crate::scope::{Binding, Log, NAMES, Scope};
use crate::types::{Letters, Type};

pub struct Generator<'a> {
    grammar: &'a Grammar,
    pub random: Random,
    /// How many logs the program needs. Log 0 is the main one.
    pub logs: usize,
    /// The variables of the pattern being made.
    bound: Vec<(&'static str, Type)>,
}

/// What is asked for.
#[derive(Clone, Copy)]
pub struct Goal<'a> {
    pub ty: &'a Type,
    /// Whether rustc must know the type from the expression alone.
    pub known: bool,
    pub depth: usize,
    pub scope: &'a Scope,
}

/// What the holes of one template share.
#[derive(Default)]
struct Filling {
    letters: Letters,
    /// The variable of the last place.
    borrowed: &'static str,
    /// The variables of the last pattern.
    bound: Vec<(&'static str, Type)>,
}

impl<'a> Generator<'a> {
    pub fn new(grammar: &'a Grammar, seed: u64) -> Self {
        Self { grammar, random: Random(seed), logs: 1, bound: Vec::new() }
    }

    pub fn expression(&mut self, goal: Goal) -> String {
        let data = !goal.ty.is_unit() && !goal.ty.is_sequence();
        if goal.depth > 0 && !(data && self.random.percent(15)) {
            return format!("({})", self.apply(&self.grammar.expressions, goal));
        }
        let places = goal.scope.places.iter().filter(|place| place.ty == *goal.ty);
        let places: Vec<_> =
            places.filter(|place| !goal.known || place.binding != Binding::Loose).collect();
        match (self.random.pick(&places), goal.ty.integer()) {
            (Some(place), _) if self.random.percent(80) => place.text.clone(),
            (_, Some(integer)) => {
                let suffix = if goal.known { goal.ty.head } else { "" };
                let literal = integer.literal(&mut self.random) + suffix;
                if literal.starts_with('-') { format!("({literal})") } else { literal }
            }
            _ => format!("({})", self.apply(&self.grammar.leaves, Goal { depth: 0, ..goal })),
        }
    }

    /// Fills in one of the `rules` for the goal's type, chosen by weight.
    fn apply(&mut self, rules: &[Rule], goal: Goal) -> String {
        let fitting = rules.iter().filter(|rule| rule.ty.matches(goal.ty, &mut Letters::new()));
        let lots: Vec<_> = fitting.flat_map(|rule| vec![rule; rule.weight]).collect();
        loop {
            let rule = self.random.pick(&lots).expect("every type has a rule");
            if let Some(text) = self.fill(rule, goal) {
                return text;
            }
        }
    }

    fn fill(&mut self, rule: &Rule, goal: Goal) -> Option<String> {
        let (mut filling, mut scope) = (Filling::default(), goal.scope.clone());
        rule.ty.matches(goal.ty, &mut filling.letters);
        if rule.borrows {
            scope.freeze();
        }
        let mut pieces = rule.template.split("${");
        let mut text = String::from(pieces.next()?);
        for piece in pieces {
            let (hole, after) = piece.split_once('}').expect("a hole is closed");
            text += &self.hole(hole, &mut filling, Goal { scope: &scope, ..goal })?;
            text += after;
        }
        Some(text)
    }

    fn hole(&mut self, hole: &'static str, filling: &mut Filling, goal: Goal) -> Option<String> {
        let (kind, rest) = hole.split_once(' ').unwrap_or((hole, ""));
        let mut ty = || self.instance(&Type::parse(rest), &mut filling.letters, goal.scope);
        match kind {
            "type" => Some(ty().to_string()),
            "digits" => Some(ty().integer()?.literal(&mut self.random)),
            "one" => self.random.pick(&rest.split(' ').collect::<Vec<_>>()).map(|&it| it.into()),
            "pattern" => {
                let ty = ty();
                let pattern = self.pattern(Goal { ty: &ty, ..goal });
                filling.bound = std::mem::take(&mut self.bound);
                Some(pattern)
            }
            "part" => {
                let ty = ty();
                Some(self.pattern(Goal { ty: &ty, ..goal }))
            }
            "name" => {
                let (ty, name) = (ty(), *self.random.pick(&NAMES)?);
                let fresh = self.bound.iter().all(|(other, _)| *other != name);
                self.bound.extend(fresh.then_some((name, ty)));
                fresh.then(|| name.into())
            }
            "place" => self.place(&Type::parse(rest), filling, goal.scope),
            "exit" => self.exit(goal),
            "try" => (goal.scope.result.as_ref()?.head == "Option").then(|| "?".into()),
            "log" => Some(self.log(goal.scope.log)),
            _ => Some(self.operand(hole, filling, goal)),
        }
    }

    /// `pattern` with its letters replaced. A new letter tends to get the type of a variable.
    fn instance(&mut self, pattern: &Type, letters: &mut Letters, scope: &Scope) -> Type {
        if !pattern.is_letter() {
            let args = pattern.args.iter().map(|arg| self.instance(arg, letters, scope));
            return Type { head: pattern.head, args: args.collect() };
        }
        while !letters.contains_key(pattern.head) {
            let ty = match self.random.pick(&scope.places) {
                Some(place) if self.random.percent(70) => place.ty.clone(),
                _ => Type::random(&mut self.random, 1),
            };
            pattern.matches(&ty, letters);
        }
        letters[pattern.head].clone()
    }

    fn operand(&mut self, hole: &'static str, filling: &mut Filling, goal: Goal) -> String {
        let mut clauses = hole.split("; ");
        let written = clauses.next().unwrap_or(hole);
        let known = written.starts_with('!') || (written.starts_with('=') && goal.known);
        let pattern = Type::parse(written.trim_start_matches(['!', '=']));
        let ty = self.instance(&pattern, &mut filling.letters, goal.scope);
        let mut scope = goal.scope.clone();
        if hole.contains("&mut") {
            scope.hide(filling.borrowed);
        }
        for clause in clauses {
            self.clause(clause, &ty, filling, &mut scope);
        }
        // A pipeline may be of any length: chance ends it.
        let depth = if ty.is_sequence() { goal.depth.min(2) } else { goal.depth.saturating_sub(1) };
        self.expression(Goal { ty: &ty, known, depth, scope: &scope })
    }

    fn clause(
        &mut self,
        clause: &'static str,
        ty: &Type,
        filling: &mut Filling,
        scope: &mut Scope,
    ) {
        match Binding::parse(clause) {
            (_, "frozen") => scope.freeze(),
            (_, "quiet") => scope.log = Log::Lost,
            (_, kind @ ("closure" | "move" | "fn")) => scope.enter(kind, ty),
            (binding, "bound") => {
                for (name, ty) in &filling.bound {
                    scope.bind(name, ty.clone(), binding);
                }
            }
            (binding, declared) => {
                let (name, ty) = declared.split_once(": ").expect("a clause declares a name");
                let ty = self.instance(&Type::parse(ty), &mut filling.letters, scope);
                if name.starts_with('\'') {
                    scope.label(name, ty);
                } else {
                    scope.bind(name, ty, binding);
                }
            }
        }
    }

    fn pattern(&mut self, goal: Goal) -> String {
        self.apply(&self.grammar.patterns, goal)
    }

    fn place(&mut self, pattern: &Type, filling: &mut Filling, scope: &Scope) -> Option<String> {
        let fits = |ty| pattern.matches(ty, &mut filling.letters.clone());
        let places: Vec<_> =
            scope.places.iter().filter(|it| it.assignable && fits(&it.ty)).collect();
        let place = self.random.pick(&places)?;
        pattern.matches(&place.ty, &mut filling.letters);
        filling.borrowed = place.variable;
        Some(place.text.clone())
    }

    fn exit(&mut self, goal: Goal) -> Option<String> {
        let (keyword, ty) = match self.random.pick(&goal.scope.labels) {
            Some((label, ty)) if ty.is_unit() => {
                return Some(format!("{} {label}", self.random.pick(&["break", "continue"])?));
            }
            Some((label, ty)) => (format!("break {label}"), ty),
            None => ("return".into(), goal.scope.result.as_ref()?),
        };
        Some(format!("{keyword} {}", self.expression(Goal { ty, known: true, depth: 0, ..goal })))
    }

    fn log(&mut self, log: Log) -> String {
        match log {
            Log::Main => "&mut log0".into(),
            Log::Own => {
                self.logs += 1;
                format!("&mut log{}", self.logs - 1)
            }
            Log::Lost => "&mut 0".into(),
        }
    }
}
