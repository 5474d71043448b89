//! Bounds on a run.

/// How long a program may run and how much it may store. Change the fields of the default.
///
/// ```
/// use runtime::{Fault, Limits, am::Program};
///
/// let mut limits = Limits::default();
/// limits.max_steps = Some(1000);
/// let endless: Program = "1: JMP(1)".parse()?;
/// assert_eq!(endless.run(&[], limits).unwrap_err().fault(), &Fault::StepLimit);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The most instructions to execute. By default there is no limit.
    pub max_steps: Option<u64>,
    /// The most bytes in the stacks and the heap together, at 8 a cell. The default is 256 MiB.
    pub max_memory: u64,
}

impl Limits {
    pub(crate) fn max_cells(self) -> usize {
        usize::try_from(self.max_memory / size_of::<i64>() as u64).unwrap_or(usize::MAX)
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self { max_steps: None, max_memory: 256 << 20 }
    }
}
