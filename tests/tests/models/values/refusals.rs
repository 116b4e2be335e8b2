//! Each way to tell values apart or to make one, and all that a generic definition cannot be.

use super::error;

/// Asserts that a module with these `arguments` and `items` gets an error with `words`.
#[track_caller]
fn assert_refused(arguments: &str, items: &str, words: &str) {
    let error = error(&format!("#[iis_protocol(processes = 2, {arguments})] mod m {{ {items} }}"));
    assert!(error.contains(words), "{items}\n{error}");
}

#[test]
fn another_bound_is_refused() {
    for (generics, clause, words) in [
        ("V: Copy + Eq + Default", "", "with another bound"),
        ("V: Copy + Eq + core::fmt::Debug", "", "with another bound"),
        ("V: Copy + Eq + core::hash::Hash", "", "with another bound"),
        ("V: Copy + Eq + Into<u64>", "", "with another bound"),
        ("V: Copy + Eq + PartialEq<u8>", "", "with another bound"),
        ("V: Copy + Eq + 'static", "", "values of any lifetime"),
        ("V: Copy + Eq + Own", "", "with another bound"),
        ("V: Copy + Eq + Send", "", "`Protocol` itself asks"),
        ("V: Copy + PartialEq", "", "differ from itself"),
        ("V: Copy + Eq + PartialOrd", "", "have no order"),
        ("V: Copy + Eq", "where V: Default", "with another bound"),
        ("V: Copy + Eq", "where u64: From<V>", "this clause could tell values apart"),
        ("V: Copy + Eq", "where Option<V>: Ord", "this clause could tell values apart"),
        ("V: Copy + Eq", "where for<'a> &'a V: Own", "this clause could tell values apart"),
        ("V: Copy + Eq, W", "", "generic in one type"),
        ("const N: usize, V: Copy + Eq", "", "generic in one type"),
    ] {
        let items = format!(
            "trait Own {{}} fn decide<{generics}>(w: Vertex<V>) -> V {clause} {{ w.input() }}"
        );
        assert_refused("rounds = 1", &items, words);
    }
    let task = "fn decide<V: Copy + Eq>(w: Vertex<V>) -> V { w.input() }
                fn task<V: Copy + Eq + Default>(_: View<V>, _: View<V>) -> bool { true }";
    assert_refused("rounds = 1", task, "with another bound");
}

#[test]
fn code_that_looks_into_a_value_is_refused() {
    let helpers = "
        fn size<T>(_: T) -> usize { size_of::<T>() }
        fn fresh<T: Default>() -> T { T::default() }
        fn least<T: Ord>(a: T, b: T) -> T { a.min(b) }
        trait Bytes { fn bytes(&self) -> usize; }
        impl<T> Bytes for T { fn bytes(&self) -> usize { size_of_val(self) } }
        trait Odd { fn is_odd(self) -> bool; }
        impl Odd for u8 { fn is_odd(self) -> bool { self % 2 == 1 } }
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
        struct Held<T>(T);";
    for (body, words) in [
        ("size_of::<V>() == 1", "the size of `V`"),
        ("size_of_val(&a) == 1", "the size of `V`"),
        ("size_of::<[V; 2]>() == 2", "the size of `V`"),
        ("size_of::<Option<V>>() == 2", "the size of `Option<V>`"),
        ("const { size_of::<V>() == 1 }", "the size of `V`"),
        ("size(a) == 1", "the size of `V`"),
        ("Bytes::bytes(&a) == 1", "the size of `V`"),
        ("core::mem::align_of::<V>() == 1", "align_of"),
        ("core::mem::needs_drop::<V>()", "needs_drop"),
        ("core::any::type_name::<V>() == \"u8\"", "type_name"),
        ("core::any::type_name_of_val(&a) == \"u8\"", "type_name_of_val"),
        ("core::mem::discriminant(&a) == core::mem::discriminant(&b)", "`discriminant` would"),
        ("core::ptr::eq(&a, &b)", "ptr::eq"),
        ("unsafe { core::mem::transmute_copy::<V, bool>(&a) }", "`unsafe`"),
        ("format!(\"{a:?}\").is_empty()", "format!"),
        ("a == fresh()", "Default"),
        ("Odd::is_odd(a)", "Odd"),
        ("a as u8 == 0", "cast"),
        ("a < b", "PartialOrd"),
        ("least(a, b) == a", "Ord"),
        ("Held(a) < Held(b)", "PartialOrd"),
        ("(0, a) < (0, b)", "PartialOrd"),
        ("{ let mut both = [a, b]; both.sort(); both[0] == a }", "Ord"),
        ("std::collections::BTreeSet::from([a, b]).first() == Some(&a)", "Ord"),
    ] {
        let items = format!(
            "{helpers}
             fn decide<V: Copy + Eq>(w: Vertex<V>) -> bool {{
                 let (a, b) = (w.input(), w.view().values().next().unwrap().input());
                 {body}
             }}"
        );
        assert_refused("rounds = 1", &items, words);
    }
}

#[test]
fn what_needs_a_list_of_inputs_says_so() {
    let decide = "fn decide<V: Copy + Eq>(w: Vertex<V>) -> V { w.input() }";
    let task = "fn task<V: Copy + Eq>(_: View<V>, _: View<bool>) -> bool { true }";
    let not_for = |what| format!("{what} is not for a definition that is generic in its value");
    assert_refused("rounds = 1, resumable", decide, &not_for("`resumable`"));
    assert_refused(
        r#"rounds = 1, model = "messages""#,
        decide,
        &not_for(r#"`model = "messages"`"#),
    );
    assert_refused("rounds = 1", task, &not_for("a found map"));
    let listed = format!("const OUTPUTS: [bool; 2] = [false, true]; {task}");
    assert_refused("rounds = ..=2", &listed, &not_for("a found map"));
    assert_refused(
        "rounds = 1",
        &format!("const INPUTS: [u8; 1] = [0]; {decide}"),
        "has no `INPUTS`",
    );
}

#[test]
fn the_input_is_the_value_itself() {
    let decide = "fn decide<V: Copy + Eq>(w: Vertex<(V, bool)>) -> bool { w.input().1 }";
    assert_refused("rounds = 1", decide, "expected `fn decide(w: Vertex<V>) -> bool`");
    let decide = "fn decide<V: Copy + Eq>(w: Vertex<V>, _: impl Copy) {}";
    assert_refused("rounds = 1", decide, "cannot use `impl Trait`");
}

#[test]
fn an_input_with_no_list_points_to_generic_functions() {
    let hint = "`fn decide<V: Copy + Eq>(w: Vertex<V>)`";
    assert_refused("rounds = 1", "fn decide(w: Vertex<u64>) -> u64 { w.input() }", hint);
    let on_states = "fn start(_: usize, input: u64) -> u64 { input }
                     fn update(id: usize, _: usize, view: View<u64>) -> u64 { view[id] }
                     fn decide(state: u64) -> u64 { state }";
    assert_refused("rounds = 1", on_states, hint);
}
