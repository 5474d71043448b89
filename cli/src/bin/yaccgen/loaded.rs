//! The grammar that a subcommand looks into. Its actions may be in any language.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use flm_cli::{failure::Failure, progress, streams};
use flm_gencore::{SourceFile, code::Language};
use yaccgen::{Analysis, options::Algorithm};

use crate::ll1::{Predictor, conflicts::Conflict};

/// The name of the one algorithm that the commands have and the generator has not.
pub const LL1: &str = "ll1";

/// The arguments that say which parser is meant.
#[derive(clap::Args)]
pub struct Subject {
    /// The spec, or - for standard input
    file: PathBuf,
    /// How to build the parser; ll1 is top-down, the others are LR [default: the spec's `%define lr.type`, or lalr]
    #[arg(long, value_name = "A", value_parser = methods())]
    algorithm: Option<Method>,
}

#[derive(Clone, Copy, PartialEq)]
enum Method {
    Lr(Algorithm),
    Ll1,
}

fn methods() -> impl TypedValueParser<Value = Method> {
    let names = Algorithm::ALL.map(Algorithm::name).into_iter().chain([LL1]);
    PossibleValuesParser::new(names)
        .map(|name| Algorithm::named(&name).map_or(Method::Ll1, Method::Lr))
}

/// A grammar without errors, whose warnings have been shown.
pub struct Loaded {
    pub source: SourceFile,
    pub analysis: Analysis,
    pub direction: Direction,
}

/// The kind of parser that was asked for.
pub enum Direction {
    /// The LR parser of the analysis.
    BottomUp,
    /// LL(1). The warnings of the analysis are about this parser, not about its own.
    TopDown { conflicts: Vec<Conflict> },
}

impl Subject {
    pub fn is_top_down(&self) -> bool {
        self.algorithm == Some(Method::Ll1)
    }

    pub fn load(&self) -> Result<Loaded, Failure> {
        let source = streams::read_spec(&self.file)?;
        let language = Language::guess(source.text());
        let algorithm = match self.algorithm {
            Some(Method::Lr(algorithm)) => Some(algorithm),
            Some(Method::Ll1) | None => None,
        };
        let mut analysis = progress::during("building the parser", || {
            yaccgen::analyse_with(&source, language, algorithm)
        })?;
        let mut direction = Direction::BottomUp;
        if self.is_top_down() {
            let predictor = Predictor::new(&analysis.grammar);
            let conflicts = predictor.conflicts();
            analysis.warnings = analysis.grammar_warnings.clone();
            predictor.warn(&conflicts, &mut analysis.warnings);
            direction = Direction::TopDown { conflicts };
        }
        streams::report(&analysis.warnings);
        Ok(Loaded { source, analysis, direction })
    }
}
