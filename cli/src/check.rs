//! How `check`, which both commands have, prints what it found.

use std::{fmt::Display, io::Write};

use flm_gencore::{Diagnostics, code::Language};
use flm_workbench::findings::{self, Serialize};

use crate::{failure::Failure, streams};

/// The values of `check --format`.
#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum CheckFormat {
    /// A line for each count
    Text,
    /// One object, with the diagnostics too
    Json,
}

impl CheckFormat {
    /// Prints the summary of a spec that could be analysed.
    pub fn pass(
        self,
        summary: &(impl Display + Serialize),
        language: Language,
        warnings: &Diagnostics,
    ) -> Result<(), Failure> {
        streams::print(|out| match self {
            Self::Text => write!(out, "{summary}"),
            Self::Json => findings::write(out, Some(summary), Some(language), warnings),
        })
    }

    /// Passes on why a spec could not be analysed. As JSON, its errors are printed first. A file
    /// that could not be read has no `language`.
    pub fn fail(self, failure: Failure, language: Option<Language>) -> Failure {
        if let (Self::Json, Failure::Spec(errors)) = (self, &failure) {
            // The errors decide the exit status, whether or not this can be written.
            let _ = streams::print(|out| findings::write(out, None::<&()>, language, errors));
        }
        failure
    }
}

/// Says that passing `check` does not mean that the spec builds.
pub fn note_unchecked_actions() {
    streams::tell(
        "note: the actions were read as C and not checked; `--actions rust` checks them as Rust\n",
    );
}
