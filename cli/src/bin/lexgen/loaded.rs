//! A spec that a subcommand looks into. Its actions may be in any language.

use std::path::Path;

use flm_cli::{failure::Failure, progress, streams};
use lexgen::{Analysis, Language, SourceFile, automaton::FirstMatch, spec::Unit};

/// A spec without errors, whose warnings have been shown.
pub struct Loaded {
    pub source: SourceFile,
    pub analysis: Analysis,
}

impl Loaded {
    pub fn read(path: &Path, unit: Unit) -> Result<Self, Failure> {
        let source = streams::read_spec(path)?;
        let analyse = || lexgen::analyse_with(&source, Language::guess(source.text()), unit);
        let (analysis, warnings) = progress::during("building the DFA", analyse)?;
        streams::report(&warnings);
        Ok(Self { source, analysis })
    }

    pub fn minimal_dfa(&self) -> FirstMatch {
        progress::during("minimising the DFA", || self.analysis.dfa())
    }
}
