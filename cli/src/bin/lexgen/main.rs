//! The `lexgen` command.

mod check;
mod loaded;
mod quoted;
mod report;
mod scan;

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
    /// Show errors, warnings, the scanner's size and a shortest input that no rule matches
    #[command(after_help = "Example:\n  lexgen check specs/calc.l")]
    Check(check::Check),
    /// Print each match in an input: rule number, start, end and text
    #[command(after_help = "Example:\n  echo '1 + 2' | lexgen scan specs/calc.l -")]
    Scan(scan::Scan),
    /// Print the automaton
    #[command(after_help = "Example:\n  lexgen report specs/calc.l --format dot | dot -Tsvg")]
    Report(report::Report),
}

fn main() -> ExitCode {
    conclude(match Command::parse() {
        Command::Generate(generate) => generate.run("lexgen", lexgen::generate),
        Command::Check(check) => check.run(),
        Command::Scan(scan) => scan.run(),
        Command::Report(report) => report.run(),
    })
}
