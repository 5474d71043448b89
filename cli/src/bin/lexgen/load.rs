//! Reads the spec that a subcommand looks into.

use flm_cli::{failure::Failure, progress, spec::SpecArgs, streams};
use flm_workbench::scanner::LexSubject;
use lexgen::{Language, SourceFile, automaton::FirstMatch, spec::Unit};

pub fn read(spec: &SpecArgs) -> Result<(SourceFile, Language), Failure> {
    let source = lexgen::with_includes(&spec.read()?);
    let language = spec.stated_language().unwrap_or_else(|| lexgen::language_of(&source));
    Ok((source, language))
}

/// Builds the scanner, and shows the warnings.
pub fn build(source: SourceFile, language: Language, unit: Unit) -> Result<LexSubject, Failure> {
    let scanner = progress::during("building the DFA", || LexSubject::new(source, language, unit))?;
    streams::report(scanner.warnings());
    Ok(scanner)
}

pub fn minimise(scanner: &LexSubject) -> Option<FirstMatch> {
    progress::during("minimising the DFA", || scanner.minimal_dfa())
}
