//! The macro in crates of their own: editions, renamed dependencies, strict lints and rustdoc.

use iis_protocol_tests::consumer::Consumer;
use iis_protocol_tests::definitions::example;

const SCRATCH: &str = env!("CARGO_TARGET_TMPDIR");
const DEPENDENCY: &str = "iis-protocol = { path = RUNTIME }";

const RUN_RENAMING: &str = "
    fn main() {
        let mut protocol = renaming::Protocol::new();
        println!(\"{:?}\", protocol.processes().map(|process| process.run()));
    }";

const IN_TURN: &str = "[0, 1, 3]\n";

#[test]
fn every_edition() {
    for edition in ["2018", "2021", "2024"] {
        let consumer = Consumer::new(SCRATCH, &format!("edition_{edition}"), edition, DEPENDENCY);
        consumer.write("src/main.rs", &(example("renaming") + RUN_RENAMING));
        assert_eq!(consumer.cargo("run"), IN_TURN);
    }
}

#[test]
fn a_name_that_a_later_edition_reserves() {
    let consumer = Consumer::new(SCRATCH, "reserved_later", "2021", DEPENDENCY);
    let program = "
        #[iis_protocol::iis_protocol(processes = 1, rounds = 1)]
        mod m {
            #[derive(Clone, Copy)]
            pub struct Stamp { pub gen: usize }
            fn decide(w: iis_protocol::Vertex) -> Stamp { Stamp { gen: w.round() } }
        }
        fn main() { print!(\"{}\", m::Protocol::new().run(0).unwrap().gen) }";
    consumer.write("src/main.rs", program);
    assert_eq!(consumer.cargo("run"), "1");
}

/// The renaming, for a crate that knows the runtime only as `path`.
fn renaming_through(path: &str) -> String {
    let definition = example("renaming").replace("iis_protocol::", &format!("{path}::"));
    definition.replace("rounds = 2", &format!("rounds = 2, crate = {path}")) + RUN_RENAMING
}

#[test]
fn a_renamed_dependency() {
    let dependency = r#"iis = { package = "iis-protocol", path = RUNTIME }"#;
    let consumer = Consumer::new(SCRATCH, "renamed", "2024", dependency);
    consumer.write("src/main.rs", &renaming_through("iis"));
    assert_eq!(consumer.cargo("run"), IN_TURN);
}

#[test]
fn a_dependency_of_a_dependency() {
    let facade = Consumer::new(SCRATCH, "facade", "2024", DEPENDENCY);
    facade.write("src/lib.rs", "pub use iis_protocol as inner;");
    let consumer = Consumer::new(SCRATCH, "behind", "2024", r#"facade = { path = "../facade" }"#);
    consumer.write("src/main.rs", &renaming_through("facade::inner"));
    assert_eq!(consumer.cargo("run"), IN_TURN);
}

const STRICT: &str = "//! Strict.
    #![forbid(unsafe_code, dead_code, missing_docs, unused_imports, unreachable_patterns)]
    #![forbid(missing_debug_implementations, unused_qualifications, unused_results)]
    #![deny(warnings, rust_2018_idioms, clippy::pedantic, clippy::nursery)]";

/// A definition of each form, clean under `STRICT`. The second becomes a table.
const CLEAN: &str = r#"
    /// Who came first.
    #[iis_protocol::iis_protocol(processes = 2, rounds = 1)]
    pub mod small {
        const fn decide(w: iis_protocol::Vertex<'_>) -> usize { w.id() }
    }

    #[iis_protocol::iis_protocol(processes = 3, rounds = 6)]
    pub mod large {
        //! Halves the distance.
        use iis_protocol::View;
        const INPUTS: [bool; 2] = [false, true];
        const fn admits(inputs: [bool; PROCESSES]) -> bool { inputs[0] || inputs[1] }
        fn start(_id: usize, input: bool) -> u8 { u8::from(input) << ROUNDS }
        fn update(_id: usize, _round: usize, view: View<'_, u8>) -> u8 {
            view.values().min().unwrap_or(0).midpoint(view.values().max().unwrap_or(0))
        }
        const fn decide(state: u8) -> u8 { state }
        fn task(_inputs: View<'_, bool>, outputs: View<'_, u8>) -> bool {
            outputs.values().all(|a| outputs.values().all(|b| a.abs_diff(b) <= 1))
        }
    }

    /// The least of any values.
    #[iis_protocol::iis_protocol(processes = 3, rounds = 1)]
    pub mod least {
        fn decide<V: Copy + Ord>(w: iis_protocol::Vertex<'_, V>) -> Option<V> {
            w.view().values().map(|v| v.input()).min()
        }
    }

    /// Its outputs are too large for code, so its rules are a table.
    #[iis_protocol::iis_protocol(processes = 2, rounds = 1, model = "test-and-set")]
    pub mod copies {
        fn decide<V: Copy + Eq>(w: iis_protocol::Vertex<'_, V>) -> [Option<V>; 17] {
            [w.view().values().map(|v| v.input()).find(|&v| v != w.input()); 17]
        }
    }

    /// Found.
    #[iis_protocol::iis_protocol(processes = 2, rounds = ..=1)]
    pub mod found {
        const OUTPUTS: [bool; 2] = [false, true];
        fn task(alone: iis_protocol::View<'_, bool>) -> bool {
            alone.values().filter(|&alone| alone).count() <= 1 && (alone.len() > 1 || alone.values().all(|a| a))
        }
    }
"#;

#[test]
fn strict_lints_find_nothing() {
    let consumer = Consumer::new(SCRATCH, "strict", "2024", DEPENDENCY);
    consumer.write("src/lib.rs", &format!("{STRICT}\n#![no_std]\n{CLEAN}"));
    // In a program nothing is exported, and this one uses none of what is generated.
    consumer.write("src/main.rs", &format!("{STRICT}\n{CLEAN}\nconst fn main() {{}}"));
    consumer.cargo("clippy");
}

#[test]
fn what_is_deprecated_is_named_without_a_warning() {
    let consumer = Consumer::new(SCRATCH, "deprecating", "2024", DEPENDENCY);
    let attribute = "#[iis_protocol::iis_protocol(processes = 2, rounds = 1)]";
    let program = format!(
        "#![deny(warnings, clippy::pub_use)]
        {attribute}
        pub mod variant {{
            #[derive(Clone, Copy)]
            pub enum Mode {{ New, #[deprecated] Old }}
            #[allow(deprecated)]
            const INPUTS: [Mode; 2] = [Mode::New, Mode::Old];
            #[deprecated]
            fn decide(w: iis_protocol::Vertex<Mode>) -> Mode {{ w.input() }}
        }}
        #[forbid(deprecated)]
        {attribute}
        pub mod field {{
            #[derive(Clone, Copy, Default)]
            pub struct Name {{ pub new: usize, #[deprecated] pub old: u8 }}
            fn decide(w: iis_protocol::Vertex) -> Name {{ Name {{ new: w.id(), ..Name::default() }} }}
        }}"
    );
    consumer.write("src/lib.rs", &program);
    consumer.cargo("clippy");
}

#[test]
fn pedantic_clippy_finds_nothing_in_the_examples() {
    let consumer = Consumer::new(SCRATCH, "pedantic", "2024", DEPENDENCY);
    let examples = ["renaming", "splitter", "adopt_commit", "approximate_agreement"].map(example);
    consumer.write("src/lib.rs", &examples.concat());
    // The one lint that is let off is about a line of a definition itself.
    consumer.cargo("clippy -- -D warnings -D clippy::pedantic -A clippy::manual_midpoint");
}

#[test]
fn rustdoc_shows_the_cost_and_whether_it_was_checked() {
    let consumer = Consumer::new(SCRATCH, "documented", "2024", DEPENDENCY);
    consumer.write("src/lib.rs", &format!("{CLEAN}\n{}", example("renaming")));
    consumer.cargo("doc --no-deps");
    let page = |module| consumer.built(&format!("doc/documented/{module}/index.html"));
    assert!(page("renaming").contains("<tr><td>2</td><td>2</td><td>4</td></tr>"));
    assert!(page("renaming").contains("<strong>Checked</strong>"));
    assert!(page("renaming").contains("struct.Protocol.html"));
    assert!(page("large").contains("<p>Halves the distance.</p>\n<p>A wait-free protocol"));
    assert!(page("small").contains("<p>Who came first.</p>"));
    assert!(page("small").contains("<strong>Not checked</strong>"));
}

/// Block comments in several styles. `@` stands for the character that makes one a doc comment.
const BLOCKS: [&str; 7] = [
    "/*@\n * * one\n * * two\n */",
    "/*@\n * Names.\n *\n * ```\n * assert!(false);\n * ```\n */",
    "/*@ Names.\n\t*\n\t* * one\n\t* * two */",
    "/*@\n   Names.\n\n   * one\n   * two\n*/",
    "/*@\n * Names.\n\n * After a gap.\n */",
    "/*@\n * Names.\n *\n *     indented();\n *close*\n **/",
    "/*@ * one */",
];

#[test]
fn block_comments_read_as_they_do_without_the_attribute() {
    let consumer = Consumer::new(SCRATCH, "starred", "2024", DEPENDENCY);
    let mut program = String::new();
    for (number, block) in BLOCKS.iter().enumerate() {
        let (outer, inner) = (block.replace('@', "*"), block.replace('@', "!"));
        let items = format!("{outer} pub fn decide(_: iis_protocol::Vertex) {{}}");
        let attribute = "#[iis_protocol::iis_protocol(processes = 1, rounds = 0)]";
        for (name, attribute) in [("plain", ""), ("under", attribute)] {
            program += &format!("{outer} {attribute} pub mod {name}_outer{number} {{ {items} }}");
            program += &format!("{attribute} pub mod {name}_inner{number} {{ {inner} {items} }}");
        }
    }
    consumer.write("src/lib.rs", &program);
    consumer.cargo("doc --no-deps");
    let docs = |page: String| {
        let page = consumer.built(&format!("doc/starred/{page}.html"));
        let docs = page.split_once("<div class=\"docblock\">").unwrap().1;
        let docs = docs.split_once("</div></details>").unwrap().0;
        docs.split("<p>A wait-free").next().unwrap().trim_end().to_owned()
    };
    for (number, block) in BLOCKS.iter().enumerate() {
        for module in [format!("outer{number}"), format!("inner{number}")] {
            for page in [format!("{module}/index"), format!("{module}/fn.decide")] {
                assert_eq!(docs(format!("under_{page}")), docs(format!("plain_{page}")), "{block}");
            }
        }
    }
}

#[test]
fn tests_in_the_module_can_call_the_definition() {
    let consumer = Consumer::new(SCRATCH, "self_tested", "2024", DEPENDENCY);
    let tests = "#[cfg(test)] mod tests {
        #[test] fn equal_names() { assert!(!super::task(super::View::new(&[Some(0), Some(0)]))); }
    }
    fn decide";
    consumer.write("src/lib.rs", &example("renaming").replace("fn decide", tests));
    assert!(consumer.cargo("test --lib").contains("1 passed"));
}

/// The errors of a program with `items` in a protocol's module.
fn errors_of(name: &str, items: &str) -> Vec<String> {
    let consumer = Consumer::new(SCRATCH, name, "2024", DEPENDENCY);
    let attribute = "#[iis_protocol::iis_protocol(processes = 2, rounds = 1)]";
    let main = "fn main() { let _: Result<u32, _> = m::Protocol::new().run(0); }";
    consumer.write("src/main.rs", &format!("{attribute} mod m {{ {items} }} {main}"));
    let output = consumer.try_cargo("check --message-format=short");
    let errors = String::from_utf8_lossy(&output.stderr).into_owned();
    errors.lines().filter(|line| line.contains("error")).map(String::from).collect()
}

#[test]
fn deep_syntax_is_one_error_and_no_crash() {
    let sum = vec!["1"; 10_000].join(" + ");
    let brackets = format!("{}1{}", "(".repeat(500), ")".repeat(500));
    let in_decide = |body| format!("fn decide(_: iis_protocol::Vertex) -> u32 {{ {body} }}");
    let in_constant = format!("const SUM: u32 = {sum}; {}", in_decide("SUM"));
    for (name, items) in
        [("sum", in_decide(&sum)), ("nest", in_decide(&brackets)), ("sum_const", in_constant)]
    {
        let errors = errors_of(name, &items);
        assert!(errors[0].contains("nests too deeply"), "{errors:?}");
        assert!(errors[1].contains("due to 1 previous error"), "{errors:?}");
    }
}

#[test]
fn deep_syntax_that_is_not_reached_passes_through() {
    let sum = vec!["1"; 400].join(" + ");
    let items = format!(
        "fn decide(_: iis_protocol::Vertex) -> u32 {{ 0 }} pub fn unreached() -> u32 {{ {sum} }}"
    );
    assert_eq!(errors_of("unreached", &items), [""; 0]);
}
