//! Writes the `at_each_level!` macro, with a copy of each definition for each value of `optimize`.

use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=protocols");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let mut rules = String::new();
    for file in fs::read_dir("protocols")? {
        let path = file?.path();
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        let definition = fs::read_to_string(&path)?;
        let mut modules = String::new();
        for level in ["none", "early", "full"] {
            let attribute = format!("iis_protocol(optimize = {level:?}, ");
            let copy = out.join(format!("{name}_{level}.rs"));
            fs::write(&copy, definition.replacen("iis_protocol(", &attribute, 1))?;
            let _ = write!(modules, "pub mod {level} {{ include!({copy:?}); pub use {name}::*; }}");
        }
        let _ = writeln!(rules, "({name}) => {{ mod {name} {{ {modules} }} }};");
    }
    let doc = "/// `at_each_level!(renaming)` compiles `protocols/renaming.rs` three times, as the\n\
               /// modules `renaming::none`, `renaming::early` and `renaming::full`.";
    let text = format!("{doc}\n#[macro_export]\nmacro_rules! at_each_level {{ {rules} }}");
    fs::write(out.join("at_each_level.rs"), text)
}
