//! The interpreter against rustc, and on what it must refuse.

mod corpus;
mod integers;
mod interface;

use iis_protocol_compiler::evaluate::{Constants, Program};

/// Loads the roots of a module's source, for three processes and two rounds.
fn load(source: &str, roots: &[&str]) -> syn::Result<Program> {
    let constants = Constants { processes: 3, rounds: Some(2) };
    Program::new(&syn::parse_file(source)?.items, roots, constants)
}
