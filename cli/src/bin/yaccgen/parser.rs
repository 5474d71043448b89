//! The arguments that say which parser a subcommand looks into.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use flm_cli::{failure::Failure, progress, spec::SpecArgs, streams};
use flm_gencore::{SourceFile, code::Language};
use flm_workbench::subject::{Method, Subject};
use yaccgen::Purpose;

#[derive(clap::Args)]
pub struct ParserArgs {
    #[command(flatten)]
    pub spec: SpecArgs,
    /// How to build the parser; ll1 is top-down, the others are LR [default: the spec's `%define lr.type`, or lalr]
    #[arg(long, value_name = "A", value_parser = methods())]
    pub algorithm: Option<Method>,
}

fn methods() -> impl TypedValueParser<Value = Method> {
    PossibleValuesParser::new(Method::all().map(Method::name))
        .map(|name| Method::named(&name).expect("clap has checked the name"))
}

impl ParserArgs {
    pub fn read(&self) -> Result<(SourceFile, Language), Failure> {
        let source = yaccgen::with_includes(&self.spec.read()?);
        let language = self.spec.stated_language().unwrap_or_else(|| yaccgen::language_of(&source));
        Ok((source, language))
    }

    /// Builds the parser, and shows the warnings.
    pub fn build(
        &self,
        source: SourceFile,
        language: Language,
        purpose: Purpose,
    ) -> Result<Subject, Failure> {
        let build = || Subject::new(source, language, self.algorithm, purpose);
        let subject = progress::during("building the parser", build)?;
        streams::report(subject.warnings());
        Ok(subject)
    }

    /// Reads the spec and builds its parser, to be looked at.
    pub fn load(&self) -> Result<Subject, Failure> {
        let (source, language) = self.read()?;
        self.build(source, language, Purpose::Inspect)
    }
}
