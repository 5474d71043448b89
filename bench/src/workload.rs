//! What is measured: a workload is one job, its inputs, and the contestants that do it.

/// One job that every contestant does on equal terms.
pub struct Workload {
    /// `JOB/LANGUAGE`, such as `scan/json`.
    pub name: &'static str,
    /// Files on the command line that end in this replace the default inputs.
    pub extension: &'static str,
    /// Makes the same inputs on every run.
    pub default_inputs: fn() -> Vec<Input>,
    /// The first is flm, which the others are compared with.
    pub contestants: &'static [Contestant],
}

/// One way to do a workload's job.
pub struct Contestant {
    pub name: &'static str,
    /// Does the whole job once. Contestants of a workload must return the same digest.
    pub run: fn(&str) -> Outcome,
}

/// The digest of a result, or why the input was refused.
pub type Outcome = Result<u64, String>;

/// A text to work on.
pub struct Input {
    pub name: String,
    pub text: String,
}

impl Contestant {
    pub const fn new(name: &'static str, run: fn(&str) -> Outcome) -> Self {
        Self { name, run }
    }
}
