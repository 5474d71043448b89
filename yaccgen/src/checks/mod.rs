//! What is wrong with a grammar or its table, beside conflicts.
//!
//! Warnings show in every `cargo build`, so each check gives one for all its findings.

mod backend;
mod cycles;
mod expectations;
mod precedence;
mod useless;

pub(crate) use flm_gencore::wording::{counted, listed};
use flm_gencore::{Diagnostic, Diagnostics, Span, wording::MAX_SHOWN};

pub(crate) use backend::overruled_backend;
pub(crate) use cycles::endless_runs;
pub(crate) use expectations::rule_expectations;
pub(crate) use precedence::{hidden_merges, idle_precedence};
pub(crate) use useless::never_reduced;

use crate::{grammar::Grammar, lr::limits};

/// Runs the checks that need no parser, and removes the useless rules. Returns whether a parser can
/// be built.
pub(crate) fn grammar(grammar: &mut Grammar, diagnostics: &mut Diagnostics) -> bool {
    let errors_before = diagnostics.error_count();
    diagnostics.report(limits::check_grammar(grammar));
    useless::useless(grammar, diagnostics);
    let is_usable = diagnostics.error_count() == errors_before;
    if is_usable {
        cycles::cyclic_derivations(grammar, diagnostics);
    }
    is_usable
}

/// Points at the first few findings, and counts the rest.
fn pointing_at(
    mut diagnostic: Diagnostic,
    findings: impl IntoIterator<Item = (Span, String)>,
) -> Diagnostic {
    let mut findings = findings.into_iter();
    for (span, label) in findings.by_ref().take(MAX_SHOWN) {
        diagnostic = diagnostic.at(span, label);
    }
    match findings.count() {
        0 => diagnostic,
        more => diagnostic.with_note(format!("and {more} more")),
    }
}
