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
mod fault;
mod render;
mod source_map;
mod syntax;
mod translate;
mod tree;

pub use diagnostic::{Diagnostic, Diagnostics};
pub use fault::render_listing_fault;
pub use render::Style;
pub use source_map::SourceMap;

/// The longest source that [`check()`] takes, in bytes. It keeps every count within 32 bits.
pub const MAX_SOURCE_LEN: usize = 256 << 20;

/// Parses a program and checks its scopes and types.
///
/// ```
/// assert!(bpsc::check("var x; x := 1.").is_ok());
/// let errors = bpsc::check("var x; y := 1.").unwrap_err();
/// assert_eq!(errors.to_string(), "`y` is not declared");
/// ```
pub fn check(source: &str) -> Result<Program, Diagnostics> {
    check_length(source)?;
    let (tree, root) = syntax::parse(source)?;
    check::program(&tree, &root).map(Program)
}

/// Reads an AM listing, with errors that render as a program's do.
///
/// ```
/// use runtime::{Limits, Value};
///
/// let code = bpsc::read_listing("in/out X; LIT(1); STORE(0,1)")?;
/// assert_eq!(code.run(&[Value::Int(0)], Limits::default())?, [Value::Int(1)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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

/// How `and` and `or` are translated.
///
/// ```
/// use bpsc::Conditions;
/// use runtime::{Limits, Value};
///
/// let program = bpsc::check("in/out X; if X <> 0 and 10 / X > 1 then X := 1.")?;
/// let run = |conditions| program.to_am_with(conditions).run(&[Value::Int(0)], Limits::default());
/// assert!(run(Conditions::Strict).is_err());
/// assert_eq!(run(Conditions::Jumping)?, [Value::Int(0)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Conditions {
    /// Both operands are evaluated.
    #[default]
    Strict,
    /// The right operand is skipped when the left one decides.
    Jumping,
}

/// A program without errors.
///
/// ```
/// let program = bpsc::check("in/out X; X := X + 1.")?;
/// assert!(program.to_am().to_string().starts_with("in/out X;\n1: CALL(3,0,0)\n"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Program(checked::CheckedProgram);

impl Program {
    /// Translates to AM code in which `and` and `or` evaluate both operands.
    pub fn to_am(&self) -> runtime::am::Program {
        self.to_am_with(Conditions::Strict)
    }

    /// Translates to AM code.
    pub fn to_am_with(&self, conditions: Conditions) -> runtime::am::Program {
        self.to_am_mapped(conditions).0
    }

    /// Translates to AM code, and tells where each instruction comes from.
    pub fn to_am_mapped(&self, conditions: Conditions) -> (runtime::am::Program, SourceMap) {
        translate::am::program(&self.0, conditions)
    }

    /// Translates to ZPP code. That machine runs the core language with parameters, so arrays,
    /// records, pointers, reals, boolean variables and a missing `in/out` are errors.
    ///
    /// ```
    /// use bpsc::Conditions;
    /// use runtime::{Limits, Value};
    ///
    /// let code = bpsc::check("in/out X; X := X + 1.")?.to_zpp(Conditions::Strict)?;
    /// assert_eq!(code.run(&[Value::Int(1)], Limits::default())?, [Value::Int(2)]);
    /// assert!(bpsc::check("in/out X: real; X := 0.5.")?.to_zpp(Conditions::Strict).is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_zpp(&self, conditions: Conditions) -> Result<runtime::zpp::Program, Diagnostics> {
        Ok(self.to_zpp_mapped(conditions)?.0)
    }

    /// Translates to ZPP code, and tells where each instruction comes from.
    pub fn to_zpp_mapped(
        &self,
        conditions: Conditions,
    ) -> Result<(runtime::zpp::Program, SourceMap), Diagnostics> {
        translate::zpp::program(&self.0, conditions)
    }
}
