//! yacc for Rust: compiles `.y` files into LR parsers with precedence and typed actions.
//!
//! ```no_run
//! // In `main` of build.rs:
//! yaccgen::build("specs/calc.y");
//! ```
//!
//! The hidden modules serve the `yaccgen` command, and change from release to release.

#[doc(hidden)]
pub mod attributes;
mod builder;
mod checks;
#[doc(hidden)]
pub mod conflicts;
#[doc(hidden)]
pub mod counterexample;
#[doc(hidden)]
mod driver;
mod emit;
mod glr;
#[doc(hidden)]
pub mod grammar;
#[doc(hidden)]
pub mod guide;
#[doc(hidden)]
pub mod interpret;
mod language;
#[doc(hidden)]
pub mod lower;
#[doc(hidden)]
pub mod lr;
mod reading;

#[doc(hidden)]
pub mod resolve;
mod semantics;
#[doc(hidden)]
pub mod sets;

#[doc(hidden)]
pub mod term_set;
#[doc(hidden)]
pub mod tree;

pub use builder::{Builder, build};
pub use flm_gencore::{Diagnostic, Diagnostics, Label, Severity, Span};
#[doc(hidden)]
pub use {
    driver::{Analysis, FrontEnd, Purpose, analyse, analyse_with, generate},
    flm_gencore::yacc::{self as read, options, with_includes},
    language::language_of,
    reading::Reading,
};
