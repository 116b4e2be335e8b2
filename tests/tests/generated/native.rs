//! Compiles programs with rustc, overflow checks on, and runs them.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use crate::program::{self, CALLS};

const REPORT: &str = r#"
fn report<I: Copy + std::panic::RefUnwindSafe, O: std::fmt::Debug>(inputs: &[I], run: fn(I) -> O) {
    for input in inputs {
        match std::panic::catch_unwind(|| run(*input)) {
            Ok(output) => println!("{output:?}"),
            Err(_) => println!(),
        }
    }
}
"#;

/// For each program and each of its inputs, the result as `Debug` prints it, or `None` for a panic.
pub fn outcomes(programs: &[(u64, String)]) -> Vec<Vec<Option<String>>> {
    let folder = format!("generated-{}", std::process::id());
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(folder);
    fs::create_dir_all(&folder).expect("scratch is writable");
    fs::write(folder.join("programs.rs"), source(programs)).expect("scratch is writable");
    let mut rustc = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()));
    rustc.args(["-Awarnings", "-Aarithmetic_overflow", "-Aunconditional_panic"]);
    rustc.args(["--edition=2024", "-Coverflow-checks=on", "--out-dir"]);
    succeed(rustc.arg(&folder).arg(folder.join("programs.rs")));
    let printed = succeed(&mut Command::new(folder.join("programs")));
    fs::remove_dir_all(folder).expect("scratch is writable");

    let lines: Vec<_> =
        printed.lines().map(|line| (!line.is_empty()).then(|| line.into())).collect();
    assert_eq!(lines.len(), programs.len() * CALLS);
    lines.chunks(CALLS).map(<[_]>::to_vec).collect()
}

fn source(programs: &[(u64, String)]) -> String {
    let (mut items, mut calls) = (program::prelude() + REPORT, String::new());
    for (seed, program) in programs {
        items += &format!("mod seed_{seed} {{ use super::*; {program} }}\n");
        calls += &format!("report(&seed_{seed}::INPUTS, seed_{seed}::run);\n");
    }
    format!("{items} fn main() {{ std::panic::set_hook(Box::new(|_| {{}})); {calls} }}")
}

fn succeed(command: &mut Command) -> String {
    let output = command.output().expect("the command starts");
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "the generator made a bad program: {command:?}\n{errors}");
    String::from_utf8(output.stdout).expect("`Debug` prints text")
}
