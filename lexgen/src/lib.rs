//! lex for Rust: compiles `.l` files into first-longest-match scanners.
//!
//! Call [`build`] from `build.rs`, and bring the scanner in with `flm_support::include_spec!`.
//!
//! ```no_run
//! lexgen::build("specs/calc.l");
//! ```
//!
//! The hidden modules serve the `lexgen` command, and change from release to release.

mod builder;
#[doc(hidden)]
mod driver;
mod emit;
mod language;
mod lower;
mod plan;
mod read;

#[doc(hidden)]
pub mod automaton;
#[doc(hidden)]
pub mod checks;
#[doc(hidden)]
pub mod grammar;
#[doc(hidden)]
pub mod interpret;
#[doc(hidden)]
pub mod resolve;
#[doc(hidden)]
pub mod spec;
#[doc(hidden)]
pub mod syntax;

pub use builder::{Builder, build};
pub use flm_gencore::{Diagnostic, Diagnostics, Label, Severity, Span};
#[doc(hidden)]
pub use {
    driver::{Analysis, analyse, analyse_with, generate},
    flm_gencore::{Generated, SourceFile, code::Language},
    language::language_of,
    lower::lower,
    read::{read, with_includes},
    resolve::resolve,
};
