//! The grammar that a subcommand looks into. Its actions may be in any language.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use flm_cli::{failure::Failure, streams};
use flm_gencore::{SourceFile, code::Language};
use yaccgen::{Analysis, options::Algorithm};

/// The arguments that say which parser is meant.
#[derive(clap::Args)]
pub struct Subject {
    /// The spec, or - for standard input
    file: PathBuf,
    /// How to build the parser [default: the spec's `%define lr.type`, or lalr]
    #[arg(long, value_name = "A", value_parser = algorithms())]
    algorithm: Option<Algorithm>,
}

fn algorithms() -> impl TypedValueParser<Value = Algorithm> {
    PossibleValuesParser::new(Algorithm::ALL.map(Algorithm::name))
        .try_map(|name| Algorithm::named(&name).ok_or("no such algorithm"))
}

/// A grammar without errors, whose warnings have been shown.
pub struct Loaded {
    pub source: SourceFile,
    pub analysis: Analysis,
}

impl Subject {
    pub fn load(&self) -> Result<Loaded, Failure> {
        let source = streams::read_spec(&self.file)?;
        let language = Language::guess(source.text());
        let analysis = yaccgen::analyse_with(&source, language, self.algorithm)?;
        streams::report(&analysis.warnings);
        Ok(Loaded { source, analysis })
    }
}
