//! Writes variants of some definitions, each as a module that holds `none`, `early` and `full`.

use std::path::PathBuf;
use std::{env, fs, io};

/// The processes and rounds of each random definition. Its seed is its position.
const RANDOM_STATES: [(usize, usize); 8] =
    [(3, 2), (2, 1), (2, 3), (3, 1), (3, 2), (3, 2), (2, 2), (4, 1)];
const RANDOM_VERTICES: [(usize, usize); 4] = [(3, 2), (2, 3), (3, 2), (4, 1)];

fn main() -> io::Result<()> {
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let of_five = read("../examples/protocols/recursive_renaming.rs")?;
    let of_four = replaced(&of_five, "processes = 5, rounds = 4", "processes = 4, rounds = 3");
    let variants = own("parent_map")?
        + &own("sizes_of_eight")?
        + &own("views_of_eight")?
        + &at_each_level("recursive_renaming_of_four", "recursive_renaming", &of_four);
    fs::write(out.join("variants.rs"), variants)?;
    let random =
        seeded("random_states", &RANDOM_STATES)? + &seeded("random_vertices", &RANDOM_VERTICES)?;
    fs::write(out.join("random.rs"), random)?;
    fs::write(out.join("tables.rs"), own("large_output")? + &own("many_views")?)
}

/// The definition `name` of this package, at each level.
fn own(name: &str) -> io::Result<String> {
    Ok(at_each_level(name, name, &read(&format!("protocols/{name}.rs"))?))
}

/// A module for each of `sizes`, and a call of the macro `name` with the names of them all.
fn seeded(name: &str, sizes: &[(usize, usize)]) -> io::Result<String> {
    let template = read(&format!("protocols/{name}.rs"))?;
    let (mut modules, mut names) = (String::new(), Vec::new());
    for (seed, (processes, rounds)) in sizes.iter().enumerate() {
        let size = format!("processes = {processes}, rounds = {rounds}");
        let text = replaced(&template, "processes = 3, rounds = 2", &size);
        let text = replaced(&text, "SEED: u64 = 0", &format!("SEED: u64 = {seed}"));
        names.push(format!("{name}_{seed}"));
        modules += &at_each_level(&names[seed], name, &text);
    }
    Ok(format!("{modules}{name}!({});\n", names.join(", ")))
}

/// The module `outer`, with the module `inner` of `text` at each level.
fn at_each_level(outer: &str, inner: &str, text: &str) -> String {
    let level = |level| {
        let text = replaced(text, "iis_protocol(", &format!("iis_protocol(optimize = {level:?}, "));
        format!("pub mod {level} {{\n{text}pub use {inner}::*;\n}}\n")
    };
    format!("mod {outer} {{\n{}}}\n", ["none", "early", "full"].map(level).concat())
}

fn read(path: &str) -> io::Result<String> {
    println!("cargo::rerun-if-changed={path}");
    fs::read_to_string(path)
}

fn replaced(text: &str, old: &str, new: &str) -> String {
    assert!(text.contains(old), "a definition no longer has `{old}`");
    text.replacen(old, new, 1)
}
