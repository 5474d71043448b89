//! The phases in their order.

use flm_gencore::{Diagnostics, Generated, SourceFile, code::Language, rust::with_deep_stack};

use crate::{
    automaton::{self, AllMatches, FirstMatch, Splits},
    checks, emit, habits,
    spec::{self, Spec, Unit},
};

/// A spec and its automaton.
#[derive(Debug)]
pub struct Analysis {
    pub spec: Spec,
    pub all_matches: AllMatches,
    pub splits: Splits,
}

impl Analysis {
    /// The minimal automaton of all the rules.
    pub fn dfa(&self) -> FirstMatch {
        automaton::first_match(&self.all_matches, |_| true)
    }
}

/// Reads a spec whose actions are in `language`, and builds its automaton. Warnings come with it.
pub fn analyse(
    source: &SourceFile,
    language: Language,
) -> Result<(Analysis, Diagnostics), Diagnostics> {
    analyse_with(source, language, Unit::Char)
}

/// As [`analyse`], with the unit that holds unless the spec chooses one.
pub fn analyse_with(
    source: &SourceFile,
    language: Language,
    unit: Unit,
) -> Result<(Analysis, Diagnostics), Diagnostics> {
    with_deep_stack(|| {
        let mut diagnostics = Diagnostics::new(source);
        let spec = spec::read(source, language, unit, &mut diagnostics);
        diagnostics.stop_on_errors()?;
        let automata =
            automaton::determinise(&spec).and_then(|all| Ok((all, automaton::splits(&spec)?)));
        let Some((all_matches, splits)) = diagnostics.report(automata) else {
            return Err(diagnostics);
        };
        let analysis = Analysis { spec, all_matches, splits };
        checks::warn(source, language, &analysis, &mut diagnostics);
        Ok((analysis, diagnostics))
    })
}

/// The scanner for a spec with Rust actions, and the warnings.
pub fn generate(source: &SourceFile) -> Result<(Generated, Diagnostics), Diagnostics> {
    habits::refuse_c(source)?;
    let (analysis, mut diagnostics) = analyse(source, Language::Rust)?;
    habits::check(source, &analysis.spec, &mut diagnostics);
    diagnostics.stop_on_errors()?;
    let module = with_deep_stack(|| emit::module(source, &analysis, &mut diagnostics))?;
    Ok((module, diagnostics))
}
