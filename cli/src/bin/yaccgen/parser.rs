//! The arguments that say which parser a subcommand looks into.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use flm_cli::{failure::Failure, progress, spec::SpecArgs, streams};
use flm_workbench::subject::{Method, Subject};
use yaccgen::{Purpose, Reading};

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
    pub fn read(&self) -> Result<Reading, Failure> {
        let source = self.spec.read()?;
        Ok(match self.spec.stated_language() {
            Some(language) => Reading::new(&source, language),
            None => Reading::in_own_language(&source),
        })
    }

    /// Builds the parser, and shows the warnings. A circular grammar gets its error and a parser.
    pub fn build(&self, reading: Reading, purpose: Purpose) -> Result<Subject, Failure> {
        let build = || Subject::of(reading, self.algorithm, purpose);
        let subject = progress::during("building the parser", build)?;
        streams::report(subject.diagnostics());
        Ok(subject)
    }

    /// Reads the spec and builds its parser, to be looked at.
    pub fn load(&self) -> Result<Subject, Failure> {
        self.build(self.read()?, Purpose::Inspect)
    }
}
