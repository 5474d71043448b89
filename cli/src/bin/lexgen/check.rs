//! `check`: the diagnostics, the size of the scanner, and what it cannot match.

use std::{io::Write, path::PathBuf};

use flm_cli::{failure::Failure, streams};
use lexgen::{checks::shortest_unmatched, spec::Unit};

use crate::{loaded::Loaded, quoted::Quoted};

/// The arguments of `check`.
#[derive(clap::Args)]
pub struct Check {
    /// The spec, or - for standard input
    file: PathBuf,
}

impl Check {
    pub fn run(&self) -> Result<(), Failure> {
        let loaded = Loaded::read(&self.file, Unit::Char)?;
        let states = loaded.minimal_dfa().states.len();
        let spec = &loaded.analysis.spec;
        streams::print(|out| {
            writeln!(out, "rules: {}", spec.rules.len())?;
            writeln!(out, "states: {states}")?;
            for (id, condition) in spec.conditions.enumerated() {
                write!(out, "{}: ", condition.name)?;
                let Some(unmatched) = shortest_unmatched(&loaded.analysis, id) else {
                    writeln!(out, "every input is matched")?;
                    continue;
                };
                let text = Quoted(&unmatched.text, spec.options.unit);
                let place =
                    if unmatched.only_within_line { " after the start of a line" } else { "" };
                writeln!(out, "no rule matches {text}{place}")?;
            }
            Ok(())
        })
    }
}
