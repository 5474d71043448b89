//! The phases in their order.

use flm_gencore::{Diagnostics, Generated, SourceFile, code::Language, rust::with_deep_stack};

use crate::{
    conflicts, emit,
    grammar::Grammar,
    lower,
    lr::{automaton::Automaton, lalr, table::Table},
    options::{Algorithm, Options},
    semantics::Semantics,
    spec,
};

/// A grammar without errors, and its parser.
#[derive(Debug)]
pub struct Analysis {
    pub grammar: Grammar,
    pub options: Options,
    pub automaton: Automaton,
    pub table: Table,
    pub warnings: Diagnostics,
    semantics: Option<Semantics>,
}

/// Runs every phase up to the table.
pub fn analyse(source: &SourceFile, language: Language) -> Result<Analysis, Diagnostics> {
    analyse_with(source, language, None)
}

/// As [`analyse`], with an algorithm that overrides the spec's.
pub fn analyse_with(
    source: &SourceFile,
    language: Language,
    algorithm: Option<Algorithm>,
) -> Result<Analysis, Diagnostics> {
    let mut diagnostics = Diagnostics::new(source);
    let spec = spec::read(source, language, &mut diagnostics)?;
    let options = Options {
        algorithm: algorithm.unwrap_or(spec.options.algorithm),
        ..spec.options.clone()
    };
    let (grammar, semantics) =
        with_deep_stack(|| lower::lower(source, &spec, language, &mut diagnostics))?;
    let Some(automaton) = diagnostics.report(Automaton::lr0(&grammar)) else {
        return Err(diagnostics);
    };
    let table = Table::new(
        &grammar,
        &automaton,
        &lalr::lookaheads(&grammar, &automaton),
    );
    conflicts::report(&grammar, &automaton, &table, &mut diagnostics);
    Ok(Analysis {
        grammar,
        options,
        automaton,
        table,
        warnings: diagnostics,
        semantics,
    })
}

/// The module for a spec with Rust actions, and the warnings.
pub fn generate(source: &SourceFile) -> Result<(Generated, Diagnostics), Diagnostics> {
    let analysis = analyse(source, Language::Rust)?;
    let semantics = analysis
        .semantics
        .as_ref()
        .expect("Rust actions have semantics");
    let module = with_deep_stack(|| emit::module(source, &analysis, semantics));
    Ok((module, analysis.warnings))
}
