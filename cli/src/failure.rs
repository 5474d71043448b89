//! How a command ends: 0 if all is well, 1 if it fails, and 2, from clap, for wrong usage.

use std::process::ExitCode;

use flm_gencore::Diagnostics;

use crate::streams;

/// Why a subcommand stopped early.
#[derive(Debug)]
pub enum Failure {
    /// The spec has errors.
    Spec(Diagnostics),
    /// Something else went wrong, such as writing a file.
    Other(String),
    /// The input has errors, and the output has said so.
    Reported,
    /// The reader of standard output has seen enough, as `head` does. That is no error.
    ClosedPipe,
}

impl From<Diagnostics> for Failure {
    fn from(diagnostics: Diagnostics) -> Self {
        Self::Spec(diagnostics)
    }
}

impl Failure {
    /// Tells the user what is not yet told. Returns whether the command has failed.
    pub fn report(self) -> bool {
        match self {
            Self::ClosedPipe => return false,
            Self::Spec(diagnostics) => streams::report(&diagnostics),
            Self::Reported => {}
            Self::Other(message) => streams::tell(&format!("error: {message}\n")),
        }
        true
    }
}

/// Reports the failure, if there is one, and gives the exit status.
pub fn conclude(outcome: Result<(), Failure>) -> ExitCode {
    if outcome.is_err_and(Failure::report) { ExitCode::FAILURE } else { ExitCode::SUCCESS }
}
