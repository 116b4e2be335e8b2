//! Code that is very deep or very large either works or is refused, within a bounded stack.

use iis_protocol_interpreter::Value;

/// What `f(3)` gives, or why it does not.
fn outcome(source: &str) -> String {
    crate::within_the_stack(|| {
        let mut program = match crate::load(source, &["f"]) {
            Ok(program) => program,
            Err(error) => return error.to_string(),
        };
        let function = program.function("f").unwrap();
        match program.call(function, &[Value::usize(3)], &mut 1_000_000) {
            Ok(value) => program.show(&value, &program.signature(function).1),
            Err(failure) => failure.message,
        }
    })
}

fn function(body: &str) -> String {
    format!("fn f(n: usize) -> usize {{ {body} }}")
}

/// `line(0)` to `line(count - 1)`.
fn lines(count: usize, line: fn(usize) -> String) -> String {
    (0..count).map(line).collect()
}

#[test]
fn long_chains_work() {
    let cases = [
        (format!("n{}", " + 1".repeat(300)), "303"),
        (format!("n{}", ".max(4)".repeat(300)), "4"),
        (format!("n{}", ".clone()".repeat(300)), "3"),
        (format!("(0..n){}.sum()", ".map(|x| x + 1)".repeat(290)), "873"),
        (format!("(0..n){}.count()", ".rev()".repeat(290)), "3"),
        (format!("(n > 0{}) as usize", " && n > 1".repeat(300)), "1"),
        (lines(300, |i| format!("if n + 290 == {i} {{ {i} }} else ")) + "{ 0 }", "293"),
        (lines(3000, |_| "let n = n + 1;".into()) + "n", "3003"),
        (format!("match n + 990 {{ {} _ => 0 }}", lines(1000, |i| format!("{i} => {i},"))), "993"),
        (format!("[{}][n]", lines(10_000, |i| format!("{i},"))), "3"),
    ];
    for (body, expected) in cases {
        assert_eq!(outcome(&function(&body)), expected, "{body:.60}");
    }
}

#[test]
fn long_chains_of_items_work() {
    let calls = lines(900, |i| format!("fn g{}() -> usize {{ g{i}() + 1 }}", i + 1));
    assert_eq!(outcome(&(calls + "fn g0() -> usize { 0 }" + &function("g900()"))), "900");
    let constants = lines(60, |i| format!("const C{}: usize = C{i} + 1;", i + 1));
    assert_eq!(outcome(&(constants + "const C0: usize = 0;" + &function("C60"))), "60");
}

#[test]
fn globs_may_form_cycles() {
    let modules = lines(12, |i| {
        format!("mod m{i} {{ {} }}", lines(12, |k| format!("pub use super::m{k}::*;")))
    });
    assert_eq!(outcome(&(modules + "use m0::*;" + &function("let m = n; m"))), "3");
}

#[test]
fn nesting_across_items_is_bounded() {
    let sources = [
        lines(999, |i| format!("const C{i}: usize = C{} + 1;", i + 1)) + &function("C0"),
        lines(999, |i| format!("const C{i}: usize = [0; C{}].len();", i + 1)) + &function("C0"),
        lines(9, |i| {
            format!("const C{i}: usize = [0; C{}].len(){};", i + 1, ".max(1)".repeat(290))
        }) + &function("C0"),
        lines(999, |i| format!("fn g{i}() -> impl Copy {{ g{}() }}", i + 1)) + &function("g0(); n"),
        lines(999, |i| format!("type T{i} = Option<T{}>;", i + 1)) + &function("let x: T0; n"),
        lines(999, |i| format!("struct T{i}(Option<T{}>);", i + 1)) + &function("T0(None); n"),
        lines(999, |i| format!("struct T{i}([u8; T{}([]).0.len()]);", i + 1))
            + &function("T0([]); n"),
        lines(999, |i| format!("enum T{i} {{ A = T{}::A as isize }}", i + 1))
            + &function("T0::A as usize"),
    ];
    for source in sources {
        let outcome = outcome(&source);
        assert!(outcome.contains("nests too deeply"), "{source:.60}: {outcome}");
    }
}

#[test]
fn exponential_growth_is_refused() {
    let sources = [
        function(&format!("let a = 0..n; {} n", "let a = a.clone().chain(a);".repeat(40))),
        function(&("let x = ();".to_owned() + &"let x = (x, x, None::<u8>, 1);".repeat(100) + "n")),
        lines(99, |i| format!("type T{i} = (T{0}, T{0});", i + 1))
            + "type T99 = ();"
            + &function("let x: T0; n"),
        lines(99, |i| format!("fn g{i}<T>(x: T) {{ g{0}([x]); g{0}(Some(x)) }}", i + 1))
            + "fn g99<T>(x: T) {}"
            + &function("g0(n); n"),
    ];
    for source in sources {
        let outcome = outcome(&source);
        assert!(
            outcome.contains("too large") || outcome.contains("more than 5000 functions"),
            "{source:.60}: {outcome}"
        );
    }
}

#[test]
fn fuel_is_counted_the_same_every_time() {
    let mut program = crate::load(&function("(0..n * 100).sum()"), &["f"]).unwrap();
    let function = program.function("f").unwrap();
    let mut run = |mut fuel| (program.call(function, &[Value::usize(3)], &mut fuel), fuel);
    let used = u64::MAX - run(u64::MAX).1;
    assert!((300..3000).contains(&used), "{used}");
    assert!(matches!(run(used + 5), (Ok(_), 5)));
    assert!(matches!(run(used - 2), (Err(failure), 0) if failure.out_of_fuel));
}

#[test]
fn large_copies_cost_fuel() {
    let outcome =
        outcome(&function("let mut a = [0; 60_000]; for _ in 0..5000 { a = [n; 60_000]; } a[0]"));
    assert!(outcome.contains("ran out of steps"), "{outcome}");
}
