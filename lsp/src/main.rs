//! A language server for `.l` and `.y` files.
//!
//! The server answers questions from the generators' first stages, which are quick and understand
//! broken specs (`unit`, `features`). Automata can take seconds, so diagnostics come from a second
//! process of this program (`diagnose`). The next edit kills it, which cancels any work at once and
//! gives all its memory back.

mod cargo;
mod diagnose;
mod features;
mod files;
mod lines;
mod related;
mod server;
mod unit;
mod uri;

use std::process::ExitCode;

const USAGE: &str = "\
A language server for lex and yacc files. An editor starts it, and speaks to it on standard input and output.

Usage: flm-lsp [--stdio | --version | --help]";

fn main() -> ExitCode {
    let argument = std::env::args_os().nth(1);
    match argument.as_ref().map(|it| it.to_string_lossy()).as_deref() {
        None | Some("--stdio") => return server::run(),
        Some(diagnose::ARGUMENT) => return diagnose::run(),
        Some("--version" | "-V") => println!("flm-lsp {}", env!("CARGO_PKG_VERSION")),
        Some("--help" | "-h") => println!("{USAGE}"),
        Some(other) => {
            eprintln!("error: unexpected argument `{other}`\n\n{USAGE}");
            return ExitCode::from(2);
        }
    }
    ExitCode::SUCCESS
}
