//! What is legal in a spec but probably not meant. No check changes the scanner.

mod hidden;
mod unmatched;
mod unused;

use flm_gencore::{Diagnostic, Diagnostics, SourceFile, collections::Collection, slips};
pub use unmatched::{Unmatched, shortest_unmatched};

use crate::{Analysis, automaton::matches_empty, resolve::Resolved, spec::Spec};

/// Adds the warnings: those about the first section, then those about the rules.
pub(crate) fn warn(source: &SourceFile, analysis: &Analysis, diagnostics: &mut Diagnostics) {
    let Analysis { resolved, spec, .. } = analysis;
    let mut warnings = unused::definitions(source, resolved);
    warnings.add_all(unused::conditions(resolved));
    warnings.add_all(curly_quotes(source, resolved));
    warnings.add_all(empty_matches(spec));
    if !resolved.rejects {
        warnings.add_all(hidden::rules(analysis));
    }
    for warning in warnings {
        diagnostics.push(warning);
    }
}

/// `“if”` was meant as `"if"`, whereas `“[^”]*”` does look for curly quotes.
fn curly_quotes(source: &SourceFile, spec: &Resolved) -> impl Iterator<Item = Diagnostic> {
    let definitions = spec.definitions.iter().map(|definition| definition.body);
    let patterns = definitions.chain(spec.rules.iter().map(|rule| rule.span));
    patterns.filter_map(|span| {
        let opened = source.slice(span).strip_prefix(slips::is_false_quote)?;
        let inside = opened.strip_suffix(slips::is_false_quote)?;
        let is_literal = inside.len() == 1 || !inside.contains(['[', '{', '(']);
        (is_literal && !matches!(inside, "" | "|")).then(|| {
            Diagnostic::warning("curly quotes do not quote: this pattern matches them too")
                .at(span, "")
                .with_help(format!("write `\"{inside}\"`"))
        })
    })
}

fn empty_matches(spec: &Spec) -> impl Iterator<Item = Diagnostic> {
    spec.rules.iter().filter_map(|rule| {
        let pattern = rule.pattern()?;
        let has_context = pattern.context.is_some();
        if !matches_empty(&pattern.head) || has_context && spec.options.empty_heads {
            return None;
        }
        let message = if has_context {
            "the pattern before the trailing context matches the empty string"
        } else {
            "this pattern matches the empty string"
        };
        let warning = Diagnostic::warning(message)
            .at(rule.span, "")
            .with_note("a scanner never takes the empty match")
            .with_help("require a character, such as by `+` in place of `*`");
        Some(if has_context {
            warning.with_help("or let the token be empty, as flex does, by `%option empty-heads`")
        } else {
            warning
        })
    })
}
