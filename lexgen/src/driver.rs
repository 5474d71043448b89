//! The stages in their order: read, resolve, lower, analyse and emit.

use flm_gencore::{Diagnostics, Generated, SourceFile, code::Language, rust::with_deep_stack};

use crate::{
    automaton::{self, AllMatches, FirstMatch, Splits},
    checks, emit, lower, read,
    resolve::{self, Resolved, resolve},
    spec::{Spec, Unit},
};

/// A spec without errors, and its automaton.
#[derive(Debug)]
pub struct Analysis {
    pub resolved: Resolved,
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

/// Checks a spec whose code is in `language`, and builds its automaton. Warnings come with it.
///
/// For Rust, this finds every error that [`generate`] does.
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
    let source = &crate::with_includes(source);
    with_deep_stack(|| {
        let (file, mut diagnostics) = read(source, language);
        let (resolved, of_names) = resolve(source, &file, unit);
        let (spec, of_patterns) = lower(source, &resolved);
        let has_valid_rules =
            !diagnostics.has_errors() && resolved.has_valid_names && !of_patterns.has_errors();
        if language == Language::Rust && !(has_valid_rules && resolved.has_valid_code) {
            resolve::blame_c(source, &file)?;
        }
        diagnostics.append(of_names);
        diagnostics.append(of_patterns);
        diagnostics.sort();
        // An automaton of the other rules would give false warnings. Faulty code does not matter.
        if !has_valid_rules {
            return Err(diagnostics);
        }
        let automata =
            automaton::determinise(&spec).and_then(|all| Ok((all, automaton::splits(&spec)?)));
        let Some((all_matches, splits)) = diagnostics.report(automata) else {
            return Err(diagnostics);
        };
        let analysis = Analysis { resolved, spec, all_matches, splits };
        checks::warn(source, &analysis, &mut diagnostics);
        crate::grammar::warn(&analysis.resolved, &analysis.spec, &mut diagnostics);
        diagnostics.stop_on_errors()?;
        Ok((analysis, diagnostics))
    })
}

/// The scanner for a spec with Rust actions, and the warnings.
pub fn generate(source: &SourceFile) -> Result<(Generated, Diagnostics), Diagnostics> {
    let source = &crate::with_includes(source);
    let (analysis, warnings) = analyse(source, Language::Rust)?;
    Ok((with_deep_stack(|| emit::module(source, &analysis)), warnings))
}
