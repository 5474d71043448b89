//! The stages in their order: read, resolve, lower, analyse and emit.

use flm_gencore::{Diagnostics, Generated, SourceFile, code::Language, rust::with_deep_stack};

use crate::{
    automaton::{self, AllMatches, Effort, FirstMatch, Nfa, Splits},
    checks, emit, lower,
    plan::{
        self,
        backend::{self, Choice},
    },
    read,
    resolve::{self, Resolved, resolve},
    spec::{Backend, RuleId, Spec, Unit},
};

/// A spec without errors, and its automaton.
#[derive(Debug)]
pub struct Analysis {
    pub resolved: Resolved,
    pub spec: Spec,
    pub nfa: Nfa,
    /// Only a lazy scanner may lack it.
    pub all_matches: Option<AllMatches>,
    /// Whether the scanner builds its DFA while it scans.
    pub is_lazy: bool,
    pub splits: Splits,
}

impl Analysis {
    /// A rule's pattern as it is written, or in quotes the text for which `<<LITERALS>>` stands.
    pub fn pattern_text(&self, source: &SourceFile, rule: RuleId) -> String {
        match &self.resolved.rules[rule].literal {
            Some(text) => format!("{text:?}"),
            None => source.slice(self.spec.rules[rule].span).to_owned(),
        }
    }

    /// The back end that its scanner gets.
    pub fn backend(&self) -> Backend {
        match &self.all_matches {
            Some(all) if !self.is_lazy && plan::has_code(&self.spec, all) => Backend::Code,
            Some(_) if !self.is_lazy => Backend::Table,
            _ => Backend::Lazy,
        }
    }

    /// The minimal automaton of all the rules, unless it is too large to build.
    pub fn dfa(&self) -> Option<FirstMatch> {
        let minimal = |all: &AllMatches| automaton::first_match(all, |_| true);
        match &self.all_matches {
            Some(all) => Some(minimal(all)),
            None => automaton::determinise(&self.nfa, Effort::Utmost).ok().as_ref().map(minimal),
        }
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
        let automata = Nfa::of_spec(&spec).and_then(|nfa| Ok((nfa, automaton::splits(&spec)?)));
        let Some((nfa, splits)) = diagnostics.report(automata) else {
            return Err(diagnostics);
        };
        let Choice { all_matches, is_lazy, notice } = backend::choose(&spec, &nfa);
        if let Some(notice) = notice {
            diagnostics.push(notice);
        }
        let analysis = Analysis { resolved, spec, nfa, all_matches, is_lazy, splits };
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
