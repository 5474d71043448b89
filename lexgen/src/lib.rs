//! lex for Rust: compiles `.l` files into first-longest-match scanners.
//!
//! Call [`build`] from `build.rs`, and bring the scanner in with `flm_support::include_spec!`.
//!
//! ```no_run
//! lexgen::build("specs/calc.l");
//! ```

mod builder;
mod emit;
mod habits;
mod pattern;
mod plan;

#[doc(hidden)]
pub mod automaton;
#[doc(hidden)]
pub mod checks;
#[doc(hidden)]
pub mod interpret;
#[doc(hidden)]
pub mod spec;

pub use builder::{Builder, build};
pub use flm_gencore::{Diagnostic, Diagnostics, Severity};
#[doc(hidden)]
pub use flm_gencore::{Generated, SourceFile, code::Language};

use automaton::{AllMatches, FirstMatch, Splits};
use flm_gencore::rust::with_deep_stack;
use spec::{Spec, Unit};

/// A spec and its automaton.
#[doc(hidden)]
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
#[doc(hidden)]
pub fn analyse(
    source: &SourceFile,
    language: Language,
) -> Result<(Analysis, Diagnostics), Diagnostics> {
    analyse_with(source, language, Unit::Char)
}

/// As [`analyse`], with the unit that holds unless the spec chooses one.
#[doc(hidden)]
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
        let analysis = Analysis {
            spec,
            all_matches,
            splits,
        };
        checks::warn(source, language, &analysis, &mut diagnostics);
        Ok((analysis, diagnostics))
    })
}

/// The scanner for a spec with Rust actions, and the warnings.
#[doc(hidden)]
pub fn generate(source: &SourceFile) -> Result<(Generated, Diagnostics), Diagnostics> {
    habits::refuse_c(source)?;
    let (analysis, mut diagnostics) = analyse(source, Language::Rust)?;
    habits::check(source, &analysis.spec, &mut diagnostics);
    diagnostics.stop_on_errors()?;
    let module = with_deep_stack(|| emit::module(source, &analysis, &mut diagnostics))?;
    Ok((module, diagnostics))
}
