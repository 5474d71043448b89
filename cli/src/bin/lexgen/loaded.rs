//! A spec that a subcommand looks into. Its actions may be in any language.

use std::path::Path;

use flm_cli::{failure::Failure, streams};
use lexgen::{Analysis, Language, SourceFile};

/// A spec without errors, whose warnings have been shown.
pub struct Loaded {
    pub source: SourceFile,
    pub analysis: Analysis,
}

impl Loaded {
    pub fn read(path: &Path) -> Result<Self, Failure> {
        Self::new(streams::read_spec(path)?)
    }

    pub fn new(source: SourceFile) -> Result<Self, Failure> {
        let (analysis, warnings) = lexgen::analyse(&source, Language::guess(source.text()))?;
        streams::report(&warnings);
        Ok(Self { source, analysis })
    }
}
