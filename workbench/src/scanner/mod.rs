//! Looks into a scanner: its size, its automaton, and what it makes of an input.

pub(crate) mod follow;
mod quoted;
pub mod report;
pub mod scan;
pub mod summary;

use lexgen::{
    Analysis, Diagnostics, Language, SourceFile, automaton::FirstMatch, spec::Unit,
    syntax::RuleAction,
};

/// A `.l` file without errors, and its automaton.
pub struct LexSubject {
    source: SourceFile,
    language: Language,
    analysis: Analysis,
    warnings: Diagnostics,
}

impl LexSubject {
    /// `unit` holds unless the spec chooses one.
    pub fn new(source: SourceFile, language: Language, unit: Unit) -> Result<Self, Diagnostics> {
        let (analysis, warnings) = lexgen::analyse_with(&source, language, unit)?;
        Ok(Self { source, language, analysis, warnings })
    }

    pub fn warnings(&self) -> &Diagnostics {
        &self.warnings
    }

    /// Whether any rule has code to run.
    pub fn has_actions(&self) -> bool {
        self.analysis.spec.rules.iter().any(|rule| matches!(rule.action, RuleAction::Code(_)))
    }

    /// Whether it reads characters or bytes.
    pub fn unit(&self) -> Unit {
        self.analysis.spec.options.unit
    }

    /// A lazy scanner's may be too large to build.
    pub fn minimal_dfa(&self) -> Option<FirstMatch> {
        self.analysis.dfa()
    }
}
