//! Prints the tables of `docs/performance.md`.
//!
//! ```sh
//! cargo run --release -p iis-protocol-benches [run-time | expansion]
//! ```

mod expansion;
mod run_time;

use std::process::ExitCode;

fn main() -> ExitCode {
    let choice = std::env::args().nth(1);
    let sections: &[fn()] = match choice.as_deref() {
        _ if cfg!(debug_assertions) => &[],
        None => &[run_time::report, expansion::report],
        Some("run-time") => &[run_time::report],
        Some("expansion") => &[expansion::report],
        Some(_) => &[],
    };
    if sections.is_empty() {
        eprintln!("usage: cargo run --release -p iis-protocol-benches [run-time | expansion]");
        return ExitCode::from(2);
    }
    sections.iter().for_each(|section| section());
    ExitCode::SUCCESS
}

/// Prints the head of a Markdown table under `title`.
fn table(title: &str, columns: &[&str]) {
    println!(
        "\n### {title}\n\n| {} |\n|---|{}",
        columns.join(" | "),
        "--:|".repeat(columns.len() - 1)
    );
}
