//! What the lexgen and yaccgen generators of flm share: reading spec files, diagnostics, Rust
//! fragments, laying out generated code, and talking to cargo.
//!
//! Only the diagnostics, which both generators re-export, are for users. The hidden modules change
//! from release to release, which is why the generators ask for this exact version.

mod diagnostic;
mod diagnostics;
mod language;
mod print;
mod render;

#[doc(hidden)]
pub mod code;
#[doc(hidden)]
pub mod collections;
#[doc(hidden)]
pub mod cursor;
#[doc(hidden)]
pub mod escape;
#[doc(hidden)]
pub mod fix;
#[doc(hidden)]
pub mod flow;
#[doc(hidden)]
pub mod graph;
#[doc(hidden)]
pub mod index;
#[doc(hidden)]
pub mod job;
#[doc(hidden)]
pub mod output;
#[doc(hidden)]
pub mod rust;
#[doc(hidden)]
pub mod slips;
#[doc(hidden)]
pub mod source;
#[doc(hidden)]
pub mod suggest;
#[doc(hidden)]
pub mod wording;
#[doc(hidden)]
pub mod yacc;
#[doc(hidden)]
pub mod yields;

pub use diagnostic::{Diagnostic, Label, Severity};
pub use diagnostics::Diagnostics;
pub use flm_support::Span;
#[doc(hidden)]
pub use {
    cursor::Cursor,
    index::IndexVec,
    job::Job,
    output::{Generated, UserCode},
    source::SourceFile,
};
