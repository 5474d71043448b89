//! The `yaccgen` command.

use std::process::ExitCode;

use clap::Parser;
use flm_cli::{failure::conclude, generate::Generate};

/// yacc for Rust: turns a .y file into a parser
#[derive(Parser)]
#[command(name = "yaccgen", version)]
enum Command {
    /// Write the parser as a Rust module
    #[command(after_help = "Example:\n  yaccgen generate specs/calc.y -o src/parser.rs")]
    Generate(Generate),
}

fn main() -> ExitCode {
    conclude(match Command::parse() {
        Command::Generate(generate) => generate.run("yaccgen", yaccgen::generate),
    })
}
