//! The `yaccgen` command.

mod check;
mod classes;
mod columns;
mod ll1;
mod loaded;
mod report;
mod tokens;
mod trace;
mod words;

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
    /// Show errors, warnings, and counts of rules, states and conflicts
    #[command(after_help = "Example:\n  yaccgen check specs/calc.y --algorithm ielr")]
    Check(check::Check),
    /// Print each step that the parser takes on some tokens
    #[command(after_help = "Example:\n  yaccgen trace specs/calc.y --tokens \"NUM '+' NUM\"")]
    Trace(trace::Trace),
    /// Print the rules, the first and follow sets, the states and the conflicts
    #[command(after_help = "Example:\n  yaccgen report specs/calc.y --format json")]
    Report(report::Report),
}

fn main() -> ExitCode {
    conclude(match Command::parse() {
        Command::Generate(generate) => generate.run("yaccgen", yaccgen::generate),
        Command::Check(check) => check.run(),
        Command::Trace(trace) => trace.run(),
        Command::Report(report) => report.run(),
    })
}
