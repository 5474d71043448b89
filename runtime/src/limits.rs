//! Bounds on a run.

/// How long a program may run and how much it may store. Change the fields of the default.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The most instructions to execute. By default there is no limit.
    pub max_steps: Option<u64>,
    /// The most bytes in all stacks together, at 8 a cell. The default is 256 MiB.
    pub max_memory: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            max_steps: None,
            max_memory: 256 << 20,
        }
    }
}
