//! The phases in their order.

use flm_gencore::{
    Diagnostics, Generated, Severity, SourceFile, code::Language, rust::with_deep_stack,
};

use crate::{
    checks, conflicts, emit,
    grammar::Grammar,
    lower,
    lr::{self, automaton::Automaton, prune, table::Table},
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
    /// Those of the warnings that do not depend on the parser.
    pub grammar_warnings: Diagnostics,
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
    run(source, language, algorithm, Severity::Warning)
}

/// A parser that can loop may be looked at but not generated, so the caller says how bad that is.
fn run(
    source: &SourceFile,
    language: Language,
    algorithm: Option<Algorithm>,
    looping: Severity,
) -> Result<Analysis, Diagnostics> {
    let mut diagnostics = Diagnostics::new(source);
    let spec = spec::read(source, language, &mut diagnostics)?;
    let options =
        Options { algorithm: algorithm.unwrap_or(spec.options.algorithm), ..spec.options.clone() };
    let (mut grammar, semantics) =
        with_deep_stack(|| lower::lower(source, &spec, language, &mut diagnostics))?;
    checks::useless(&mut grammar, &mut diagnostics);
    diagnostics.stop_on_errors()?;
    checks::cyclic_derivations(&grammar, &mut diagnostics);
    let grammar_warnings = diagnostics.clone();
    let (automaton, table) = parser(&grammar, &options, &mut diagnostics)?;
    conflicts::report(&grammar, &options, &automaton, &table, &mut diagnostics);
    checks::never_reduced(&grammar, &table, &mut diagnostics);
    checks::endless_runs(&grammar, &automaton, &table, looping, &mut diagnostics);
    diagnostics.stop_on_errors()?;
    Ok(Analysis {
        grammar,
        options,
        automaton,
        table,
        warnings: diagnostics,
        grammar_warnings,
        semantics,
    })
}

fn parser(
    grammar: &Grammar,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Result<(Automaton, Table), Diagnostics> {
    let built = lr::build(grammar, options.algorithm)
        .map_err(|excess| excess.diagnostic(grammar, options.algorithm));
    let Some(mut built) = diagnostics.report(built) else {
        return Err(diagnostics.clone());
    };
    checks::idle_precedence(grammar, &built.table, diagnostics);
    checks::hidden_merges(grammar, &built.merges, diagnostics);
    if !options.keep_unreachable_states {
        prune::remove_unreachable(grammar, &mut built.automaton, &mut built.table);
    }
    Ok((built.automaton, built.table))
}

/// The module for a spec with Rust actions, and the warnings.
pub fn generate(source: &SourceFile) -> Result<(Generated, Diagnostics), Diagnostics> {
    let mut analysis = run(source, Language::Rust, None, Severity::Error)?;
    let semantics = analysis.semantics.as_ref().expect("Rust actions have semantics");

    checks::overruled_backend(
        &analysis.grammar,
        &analysis.options,
        semantics,
        &mut analysis.warnings,
    );
    let module = with_deep_stack(|| emit::module(source, &analysis, semantics));
    Ok((module, analysis.warnings))
}
