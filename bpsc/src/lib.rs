//! A compiler for BPS, a small Pascal.
//!
//! The phases are `syntax` (text to `tree`), `check` (tree to `checked`) and `translate` (checked
//! form to machine code). None recurses, so nesting costs heap and never native stack, and each is
//! linear in its input.
//!
//! ```
//! use runtime::{Limits, Value};
//!
//! let code = bpsc::check("in/out X; X := X * X.")?.to_am();
//! assert_eq!(code.run(&[Value::Int(12)], Limits::default())?, [Value::Int(144)]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod check;
mod checked;
mod diagnostic;
mod render;
mod syntax;
mod translate;
mod tree;

pub use diagnostic::{Diagnostic, Diagnostics};
pub use render::Style;

/// The longest source that [`check()`] takes, in bytes. It keeps every count within 32 bits.
pub const MAX_SOURCE_LEN: usize = 256 << 20;

/// Parses a program and checks its scopes and types.
pub fn check(source: &str) -> Result<Program, Diagnostics> {
    check_length(source)?;
    let (tree, root) = syntax::parse(source)?;
    check::program(&tree, &root).map(Program)
}

/// Reads an AM listing, with errors that render as a program's do.
pub fn read_listing(source: &str) -> Result<runtime::am::Program, Diagnostics> {
    check_length(source)?;
    Ok(source.parse()?)
}

fn check_length(source: &str) -> Result<(), Diagnostic> {
    if source.len() <= MAX_SOURCE_LEN {
        return Ok(());
    }
    let message = format!("the program is longer than {} MiB", MAX_SOURCE_LEN >> 20);
    Err(Diagnostic::new(message, flm_support::Span::default()))
}

/// A program without errors.
#[derive(Debug)]
pub struct Program(checked::Program);

impl Program {
    /// Translates to AM code in which `and` and `or` evaluate both operands.
    pub fn to_am(&self) -> runtime::am::Program {
        translate::am::program(&self.0)
    }
}
