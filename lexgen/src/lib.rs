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
mod habits;
mod pattern;
mod plan;

#[doc(hidden)]
pub mod automaton;
#[doc(hidden)]
pub mod checks;
#[doc(hidden)]
pub mod interpret;
#[doc(hidden)]
pub mod spec;

pub use builder::{Builder, build};
#[doc(hidden)]
pub use driver::{Analysis, analyse, analyse_with, generate};
pub use flm_gencore::{Diagnostic, Diagnostics, Severity};
#[doc(hidden)]
pub use flm_gencore::{Generated, SourceFile, code::Language};
