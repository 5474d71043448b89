//! The arguments that name a spec to look into, whose actions may be Rust or C.

use std::path::PathBuf;

use flm_gencore::{SourceFile, code::Language};

use crate::{failure::Failure, streams};

/// `FILE` and `--actions`.
#[derive(clap::Args)]
pub struct SpecArgs {
    /// The spec, or - for standard input
    pub file: PathBuf,
    #[command(flatten)]
    language: LanguageArg,
}

/// `--actions`.
#[derive(clap::Args)]
pub struct LanguageArg {
    /// The language of the spec's actions [default: the one that the spec shows, or else c]
    #[arg(long, value_enum, value_name = "LANGUAGE")]
    actions: Option<ActionLanguage>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum ActionLanguage {
    /// Checked as `generate` checks them
    Rust,
    /// C or C++, which is not checked
    C,
}

impl SpecArgs {
    /// Reads the spec.
    pub fn read(&self) -> Result<SourceFile, Failure> {
        streams::read_spec(&self.file)
    }

    /// The language that `--actions` names, if it was given.
    pub fn stated_language(&self) -> Option<Language> {
        self.language.stated()
    }
}

impl LanguageArg {
    /// The language that it names, if it was given.
    pub fn stated(&self) -> Option<Language> {
        self.actions.map(|actions| match actions {
            ActionLanguage::Rust => Language::Rust,
            ActionLanguage::C => Language::C,
        })
    }
}
