//! What an expression may use and still pass rustc's type and borrow checks.
//!
//! | Clause | Meaning |
//! |---|---|
//! | `a: T`, `mut a: T` | a variable |
//! | `loose a: I` | one whose type rustc may not know yet |
//! | `& a: T` | a reference |
//! | `&mut a: T` | one into the rule's last place, which is then out of reach |
//! | `bound`, `& bound`, `&mut bound` | likewise, the variables of the rule's last pattern |
//! | `'x: T`, `'x: ()` | the label of a block with that value, or of a loop |
//! | `frozen` | it assigns to no outer variable |
//! | `quiet` | it logs nothing |
//! | `closure`, `move`, `fn` | it is the body of one |
//!
//! Variables are only ever called `a` to `d`, so they often shadow each other. A template keeps
//! any other name to itself.

use crate::types::Type;

pub const NAMES: [&str; 4] = ["a", "b", "c", "d"];

#[derive(Clone, Copy, PartialEq)]
pub enum Binding {
    Fixed,
    Mutable,
    Loose,
    Shared,
    Exclusive,
}

impl Binding {
    /// Splits a clause into its prefix and the rest.
    pub fn parse(clause: &str) -> (Self, &str) {
        match clause.split_once(' ') {
            Some(("mut", rest)) => (Self::Mutable, rest),
            Some(("loose", rest)) => (Self::Loose, rest),
            Some(("&", rest)) => (Self::Shared, rest),
            Some(("&mut", rest)) => (Self::Exclusive, rest),
            _ => (Self::Fixed, clause),
        }
    }
}

/// A variable, or a field or element of one.
#[derive(Clone)]
pub struct Place {
    pub variable: &'static str,
    pub text: String,
    pub ty: Type,
    pub assignable: bool,
    pub binding: Binding,
}

/// Where side effects are recorded.
#[derive(Clone, Copy, PartialEq)]
pub enum Log {
    /// In the program's main log.
    Main,
    /// Each in a log of its own, since closures that live together cannot share one.
    Own,
    /// Nowhere, as in a nested function, which cannot reach the logs.
    Lost,
}

#[derive(Clone)]
pub struct Scope {
    pub places: Vec<Place>,
    pub labels: Vec<(&'static str, Type)>,
    /// The type of a `return`, where there may be one.
    pub result: Option<Type>,
    pub log: Log,
}

impl Scope {
    pub fn new(log: Log) -> Self {
        Self { places: Vec::new(), labels: Vec::new(), result: None, log }
    }

    pub fn bind(&mut self, variable: &'static str, ty: Type, binding: Binding) {
        self.hide(variable);
        let text = match binding {
            Binding::Shared | Binding::Exclusive => format!("(*{variable})"),
            _ => variable.into(),
        };
        let assignable = matches!(binding, Binding::Mutable | Binding::Exclusive);
        self.add(Place { variable, text, ty, assignable, binding });
    }

    fn add(&mut self, place: Place) {
        for (selector, ty) in place.ty.fields() {
            let text = format!("{}{selector}", place.text);
            self.add(Place { text, ty: ty.clone(), ..place });
        }
        self.places.push(place);
    }

    pub fn hide(&mut self, variable: &str) {
        self.places.retain(|place| place.variable != variable);
    }

    pub fn label(&mut self, label: &'static str, ty: Type) {
        self.labels.retain(|(other, _)| *other != label);
        self.labels.push((label, ty));
    }

    pub fn freeze(&mut self) {
        for place in &mut self.places {
            place.assignable = false;
        }
        if self.log == Log::Main {
            self.log = Log::Own;
        }
    }

    /// Enters the body, of type `result`, of a `closure`, a `move` closure or a `fn`.
    pub fn enter(&mut self, kind: &str, result: &Type) {
        match kind {
            "fn" => *self = Self::new(Log::Lost),
            "move" => self.places.retain(|place| place.binding != Binding::Exclusive),
            _ => {}
        }
        self.labels.clear();
        self.result = Some(result.clone());
    }
}
