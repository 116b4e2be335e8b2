//! The command line.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};

/// Check, explain, expand and draw the `#[iis_protocol]` modules of a Rust file
#[derive(Parser)]
#[command(name = "iis", version, after_help = EXIT_CODES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

const EXIT_CODES: &str =
    "Exit codes: 0 for success, 1 for a broken or unsolvable task, 2 for anything else.";

#[derive(Subcommand)]
pub enum Command {
    /// Check each protocol against its task, and show its sizes and costs
    ///
    /// This does not run rustc's type check, so a module that passes may still fail to build.
    #[command(after_help = EXIT_CODES)]
    Check(Check),
    /// Print the Rust that the attribute generates
    Expand(Target),
}

#[derive(Args)]
pub struct Target {
    /// A Rust source file
    pub file: PathBuf,
    /// The module to use: its name, the end of its path, or the line of its attribute
    #[arg(long, value_name = "NAME")]
    pub module: Option<String>,
}

#[derive(Args)]
pub struct Check {
    #[command(flatten)]
    pub target: Target,
    /// Print one JSON object, errors included
    #[arg(long)]
    pub json: bool,
}
