//! A whole program: a function `run`, and the `INPUTS` to call it on.

use crate::generator::{Generator, Goal};
use crate::grammar::Grammar;
use crate::integer;
use crate::scope::{Binding, Log, NAMES, Scope};
use crate::types::Type;

/// How many times each program is called.
pub const CALLS: usize = 8;

/// The items that every program may use.
pub fn prelude() -> String {
    let digest = "fn digest(self) -> u64 { self as u64 ^ (self as u128 >> 64) as u64 }";
    let integers = integer::NAMES.map(|name| format!("impl Digest for {name} {{ {digest} }}\n"));
    integers.concat() + include_str!("rules/prelude.rs") + include_str!("rules/generic_items.rs")
}

/// The source of the program with this seed. It returns some values, its variables and its logs.
pub fn generate(grammar: &Grammar, seed: u64) -> String {
    let mut generator = Generator::new(grammar, seed);
    let [a, b, c, d, output] =
        [0, 1, 1, 2, 1].map(|depth| Type::random(&mut generator.random, depth));
    let input = Type { head: "(", args: vec![a, b, c, d] };
    let mut scope = Scope::new(Log::Main);
    let inputs = [(); CALLS].map(|()| {
        let goal = |ty| Goal { ty, known: false, depth: 0, scope: &scope };
        let fields: Vec<_> = input.args.iter().map(|ty| generator.expression(goal(ty))).collect();
        format!("({})", fields.join(", "))
    });
    for (name, ty) in NAMES.into_iter().zip(&input.args) {
        scope.bind(name, ty.clone(), Binding::Mutable);
    }
    let small_types = [(); 3].map(|()| Type::random(&mut generator.random, 0));
    let depth = 2 + generator.random.below(3);
    let mut expression =
        |ty, depth| generator.expression(Goal { ty, known: false, depth, scope: &scope });
    let unit = Type::parse("()");
    let (statement, value) = (expression(&unit, depth), expression(&output, depth));
    // A large expression discards most of what it computes. Small ones hide nothing.
    let small: Vec<_> = small_types.iter().map(|ty| expression(ty, 1)).collect();
    let small_types: Vec<_> = small_types.iter().map(Type::to_string).collect();
    let (small, small_types) = (small.join(", "), small_types.join(", "));
    let logs: Vec<_> = (0..generator.logs).map(|log| format!("log{log}")).collect();
    let declarations: String = logs.iter().map(|log| format!("let mut {log} = 0u64; ")).collect();
    format!(
        "pub const INPUTS: [{input}; {CALLS}] = [{}];
        pub fn run((mut a, mut b, mut c, mut d): {input})
            -> ({output}, ({small_types}), {input}, [u64; {}])
        {{
            {declarations}
            {statement};
            ({value}, ({small}), (a, b, c, d), [{}])
        }}",
        inputs.join(", "),
        logs.len(),
        logs.join(", "),
    )
}
