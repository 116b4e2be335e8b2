//! The steps import one another in one direction only.

use std::path::Path;

/// Each module may name those before it.
const ORDER: &[&str] = &[
    "iterators",
    "limits",
    "errors",
    "data",
    "run",
    "names",
    "types",
    "traits",
    "tree",
    "instances",
    "infer",
    "lower",
    "program",
];

/// The text of a module's files, without their comments.
fn code(path: &Path) -> String {
    match std::fs::read_dir(path) {
        Ok(files) => files.map(|file| code(&file.unwrap().path())).collect(),
        Err(_) => {
            let text = std::fs::read_to_string(path.with_extension("rs")).unwrap();
            text.lines().filter(|line| !line.trim_start().starts_with("//")).collect()
        }
    }
}

#[test]
fn no_module_imports_a_later_one() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    // `lib.rs` and `library/` are the other two.
    assert_eq!(source.read_dir().unwrap().count(), ORDER.len() + 2, "a module has no place");
    for (index, module) in ORDER.iter().enumerate() {
        let code = code(&source.join(module));
        assert!(!code.contains("super::super"), "`{module}` should import from `crate`");
        for path in code.split("crate::").skip(1) {
            let used = path.split(|it: char| !it.is_alphabetic()).next().unwrap();
            assert!(ORDER[..=index].contains(&used), "`{module}` imports `{used}`");
        }
    }
}
