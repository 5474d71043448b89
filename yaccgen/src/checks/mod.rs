//! What is wrong with a grammar or its table, beside conflicts.
//!
//! Warnings show in every `cargo build`, so each check gives one for all its findings.

mod backend;
mod cycles;
mod precedence;
mod useless;

use flm_gencore::{Diagnostic, Diagnostics, Span};

pub(crate) use backend::overruled_backend;
pub(crate) use cycles::endless_runs;
pub(crate) use precedence::{hidden_merges, idle_precedence};
pub(crate) use useless::never_reduced;

use crate::{grammar::Grammar, lr::limits};

/// How many findings one diagnostic points at.
const MAX_SHOWN: usize = 8;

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

/// `a, b and c`, cut short after a few.
pub(crate) fn listed<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    let mut names: Vec<String> = names.into_iter().map(str::to_owned).collect();
    if names.len() > MAX_SHOWN {
        let more = names.split_off(MAX_SHOWN).len();
        names.push(format!("{more} more"));
    }
    match names.split_last() {
        Some((last, others @ [_, ..])) => format!("{} and {last}", others.join(", ")),
        _ => names.concat(),
    }
}

/// `1 rule`, `2 rules`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
