//! yacc for Rust: compiles `.y` files into LR parsers with precedence and typed actions.
//!
//! ```no_run
//! // In `main` of build.rs:
//! yaccgen::build("specs/calc.y");
//! ```
//!
//! The hidden modules serve the `yaccgen` command, and change from release to release.

mod builder;
mod checks;
#[doc(hidden)]
pub mod conflicts;
#[doc(hidden)]
pub mod counterexample;
#[doc(hidden)]
mod driver;
mod emit;
#[doc(hidden)]
pub mod grammar;
#[doc(hidden)]
pub mod interpret;
mod lower;
#[doc(hidden)]
pub mod lr;
#[doc(hidden)]
pub mod options;
mod semantics;
#[doc(hidden)]
pub mod sets;
mod spec;
#[doc(hidden)]
pub mod term_set;

pub use builder::{Builder, build};
#[doc(hidden)]
pub use driver::{Analysis, analyse, analyse_with, generate};
pub use flm_gencore::{Diagnostic, Diagnostics, Label, Severity, Span};
