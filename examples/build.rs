//! Writes the macros `at_each_level!` and `resumable!`, which include copies of a definition that
//! have one more argument.

use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=protocols");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let (mut rules, mut resumable) = (String::new(), String::new());
    for file in fs::read_dir("protocols")? {
        let path = file?.path();
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        let definition = fs::read_to_string(&path)?;
        let include_with = |suffix, argument: &str| {
            let copy = out.join(format!("{name}_{suffix}.rs"));
            let attribute = format!("iis_protocol({argument}, ");
            fs::write(&copy, definition.replacen("iis_protocol(", &attribute, 1))?;
            io::Result::Ok(format!("include!({copy:?});"))
        };
        let mut modules = String::new();
        for level in ["none", "early", "full"] {
            let include = include_with(level, &format!("optimize = {level:?}"))?;
            let _ = write!(modules, "pub mod {level} {{ {include} pub use {name}::*; }}");
        }
        let _ = writeln!(rules, "({name}) => {{ mod {name} {{ {modules} }} }};");
        let include = include_with("resumable", "resumable")?;
        let _ = writeln!(resumable, "({name}) => {{ {include} }};");
    }
    let doc = "/// `at_each_level!(renaming)` compiles `protocols/renaming.rs` three times, as the\n\
               /// modules `renaming::none`, `renaming::early` and `renaming::full`.";
    let text = format!("{doc}\n#[macro_export]\nmacro_rules! at_each_level {{ {rules} }}");
    let doc = "/// `resumable!(renaming)` includes `protocols/renaming.rs`, made `resumable`.";
    let text = format!("{text}\n{doc}\n#[macro_export]\nmacro_rules! resumable {{ {resumable} }}");
    fs::write(out.join("at_each_level.rs"), text)
}
