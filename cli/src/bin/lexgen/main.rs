//! The `lexgen` command.

use std::process::ExitCode;

use clap::Parser;
use flm_cli::{failure::conclude, generate::Generate};

/// lex for Rust: turns a .l file into a scanner
#[derive(Parser)]
#[command(name = "lexgen", version)]
enum Command {
    /// Write the scanner as a Rust module
    #[command(after_help = "Example:\n  lexgen generate specs/calc.l -o src/scanner.rs")]
    Generate(Generate),
}

fn main() -> ExitCode {
    conclude(match Command::parse() {
        Command::Generate(generate) => generate.run("lexgen", lexgen::generate),
    })
}
