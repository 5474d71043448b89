//! `check`: the diagnostics, the size of the parser, and the number of its conflicts.

use std::io::{self, Write};

use flm_cli::{failure::Failure, streams};
use flm_gencore::{Diagnostic, Diagnostics, Severity};
use serde::Serialize;

use crate::{
    loaded::Subject,
    report::{view::Counts, write_json},
};

/// The arguments of `check`.
#[derive(clap::Args)]
pub struct Check {
    #[command(flatten)]
    subject: Subject,
    /// The form of the counts
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    /// A line for each count
    Text,
    /// One object, with the diagnostics too
    Json,
}

#[derive(Serialize)]
struct Findings<'a> {
    /// A spec with errors has none.
    #[serde(flatten)]
    counts: Option<Counts>,
    diagnostics: Vec<Finding<'a>>,
}

#[derive(Serialize)]
struct Finding<'a> {
    severity: &'static str,
    message: &'a str,
    line: Option<usize>,
    column: Option<usize>,
}

impl Check {
    pub fn run(&self) -> Result<(), Failure> {
        let loaded = self.subject.load();
        if let (Err(Failure::Spec(errors)), Format::Json) = (&loaded, self.format) {
            // The errors decide the exit status, whether or not this can be written.
            let _ = streams::print(|out| write_findings(out, None, errors));
        }
        let loaded = loaded?;
        let counts = Counts::of(&loaded);
        streams::print(|out| match self.format {
            Format::Text => write!(out, "{counts}"),
            Format::Json => write_findings(out, Some(counts), &loaded.analysis.warnings),
        })
    }
}

fn write_findings(
    out: &mut impl Write,
    counts: Option<Counts>,
    diagnostics: &Diagnostics,
) -> io::Result<()> {
    let diagnostics = diagnostics.iter().map(Finding::of).collect();
    write_json(out, &Findings { counts, diagnostics })
}

impl<'a> Finding<'a> {
    fn of(diagnostic: &'a Diagnostic) -> Self {
        Self {
            severity: match diagnostic.severity() {
                Severity::Error => "error",
                _ => "warning",
            },
            message: diagnostic.message(),
            line: diagnostic.line(),
            column: diagnostic.column(),
        }
    }
}
