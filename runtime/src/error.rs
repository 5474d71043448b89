//! Why a run did not reach its end.

use std::fmt;

/// A [`Fault`] and the instruction that met it.
///
/// ```
/// use runtime::{Fault, Limits, am::Program};
///
/// let program: Program = "CALL(3,0,0); JMP(0); LIT(1); LIT(0); DIV".parse()?;
/// let error = program.run(&[], Limits::default()).unwrap_err();
/// assert_eq!(error.fault(), &Fault::DivisionByZero);
/// assert_eq!(error.address(), Some(5));
/// assert_eq!(error.calls(), [1]);
/// assert_eq!(error.to_string(), "division by zero at `5: DIV`");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Error {
    fault: Fault,
    /// The address and the instruction as listed, so that one type serves every machine.
    at: Option<(u32, String)>,
    calls: Vec<u32>,
}

/// What stopped a run.
///
/// ```
/// use runtime::{Fault, Limits, am::Program};
///
/// let program: Program = "LIT(11); JAC(1,10)".parse()?;
/// let error = program.run(&[], Limits::default()).unwrap_err();
/// assert!(matches!(error.fault(), Fault::OutOfBounds { index: 11, .. }));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Fault {
    /// The inputs are not one for each in/out variable.
    #[non_exhaustive]
    InputCount {
        /// The in/out variables.
        names: Vec<String>,
        /// The number of inputs.
        given: usize,
    },
    /// An input does not have the type of its variable.
    #[non_exhaustive]
    InputType {
        /// The variable.
        name: String,
        /// What it takes, in words.
        expected: &'static str,
    },
    /// A result does not fit in a 64-bit integer or real.
    Overflow,
    /// The right operand of a division or remainder is 0.
    DivisionByZero,
    /// The run took [`Limits::max_steps`](crate::Limits::max_steps) and has not halted.
    StepLimit,
    /// The stacks and the heap outgrew [`Limits::max_memory`](crate::Limits::max_memory), or the computer.
    OutOfMemory,
    /// An index lies outside the bounds of its array.
    #[non_exhaustive]
    OutOfBounds {
        /// The index.
        index: i64,
        /// The least that is allowed.
        lo: i64,
        /// The greatest that is allowed.
        hi: i64,
    },
    /// The program followed the pointer `nil`.
    Nil,
    /// An operand is missing.
    EmptyStack,
    /// This operand should have been 0 or 1.
    NotATruthValue(i64),
    /// A static or dynamic link leads to no frame.
    BrokenLink,
    /// An offset or an address leads to no cell.
    WildAddress,
    /// A frame holds this in place of a return address.
    BadReturnAddress(i64),
}

impl Error {
    pub(crate) fn before_start(fault: Fault) -> Self {
        Self { fault, at: None, calls: Vec::new() }
    }

    #[cold]
    pub(crate) fn at(address: u32, instruction: impl fmt::Display, fault: Fault) -> Self {
        Self { fault, at: Some((address, instruction.to_string())), calls: Vec::new() }
    }

    pub(crate) fn with_calls(self, calls: Vec<u32>) -> Self {
        Self { calls, ..self }
    }

    /// The addresses of the calls that were active, the innermost first.
    pub fn calls(&self) -> &[u32] {
        &self.calls
    }

    /// What went wrong.
    pub fn fault(&self) -> &Fault {
        &self.fault
    }

    /// The address of the instruction that failed; none if the run never started.
    pub fn address(&self) -> Option<u32> {
        self.at.as_ref().map(|(address, _)| *address)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.at {
            Some((address, instruction)) => {
                write!(f, "{} at `{address}: {instruction}`", self.fault)
            }
            None => self.fault.fmt(f),
        }
    }
}

impl std::error::Error for Error {}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::InputCount { names, given } => {
                f.write_str("the program takes ")?;
                match names.as_slice() {
                    [] => f.write_str("no values")?,
                    [name] => write!(f, "1 value ({name})")?,
                    _ => write!(f, "{} values ({})", names.len(), names.join(", "))?,
                }
                write!(f, ", but got {given}")
            }
            Self::InputType { name, expected } => write!(f, "`{name}` takes {expected}"),
            Self::Overflow => f.write_str("arithmetic overflow"),
            Self::DivisionByZero => f.write_str("division by zero"),
            Self::StepLimit => f.write_str("step limit reached"),
            Self::OutOfMemory => f.write_str("out of memory"),
            Self::OutOfBounds { index, lo, hi } => write!(f, "index {index} is outside {lo}..{hi}"),
            Self::Nil => f.write_str("the pointer is nil"),
            Self::EmptyStack => f.write_str("too few operands on the stack"),
            Self::NotATruthValue(value) => write!(f, "{value} is not a truth value (0 or 1)"),
            Self::BrokenLink => f.write_str("a link leads to no frame"),
            Self::WildAddress => f.write_str("no variable has this address"),
            Self::BadReturnAddress(value) => write!(f, "{value} is not a return address"),
        }
    }
}
