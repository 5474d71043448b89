//! What is legal in a spec but probably not meant. No check changes the scanner.

mod hidden;
mod unmatched;
mod unused;

use std::collections::BTreeSet;

use flm_gencore::{
    Diagnostic, Diagnostics, SourceFile,
    code::{Language, Piece, Pieces},
    slips,
};
pub use unmatched::{Unmatched, shortest_unmatched};

use crate::{Analysis, automaton::matches_empty, spec::Spec};

/// Adds the warnings: those about the first section, then those about the rules.
pub(crate) fn warn(
    source: &SourceFile,
    language: Language,
    analysis: &Analysis,
    diagnostics: &mut Diagnostics,
) {
    let spec = &analysis.spec;
    let words = words_in_code(source, language, spec);
    let mut warnings = unused::definitions(source, spec);
    warnings.extend(unused::conditions(spec, &words));
    warnings.extend(curly_quotes(source, spec));
    warnings.extend(empty_matches(spec));
    // In flex, REJECT gives the rules that lost their turn.
    if !(language == Language::C && words.contains("REJECT")) {
        warnings.extend(hidden::rules(analysis));
    }
    for warning in warnings {
        diagnostics.push(warning);
    }
}

/// `“if”` was meant as `"if"`, whereas `“[^”]*”` does look for curly quotes.
fn curly_quotes(source: &SourceFile, spec: &Spec) -> impl Iterator<Item = Diagnostic> {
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
        let message = match pattern.context {
            Some(_) => "the pattern before the trailing context matches the empty string",
            None => "this pattern matches the empty string",
        };
        matches_empty(&pattern.head).then(|| {
            Diagnostic::warning(message)
                .at(rule.span, "")
                .with_note("a scanner never takes the empty match")
                .with_help("require a character, such as by `+` in place of `*`")
        })
    })
}

/// The identifiers in all of the user's code, outside its strings and comments.
fn words_in_code<'a>(source: &'a SourceFile, language: Language, spec: &Spec) -> BTreeSet<&'a str> {
    let mut words = BTreeSet::new();
    let outside_rules = spec.items.iter().chain(&spec.local_code).copied();
    for span in outside_rules.chain(spec.actions()) {
        let code = source.slice(span);
        for piece in Pieces::new(code, 0, language) {
            match piece {
                Ok((Piece::Word, word)) => words.extend([&code[word.range()]]),
                Ok(_) => {}
                // Where strings cannot be told from code, every word may be a use.
                Err(_) => words.extend(code.split(|c: char| !c.is_alphanumeric() && c != '_')),
            }
        }
    }
    words
}
