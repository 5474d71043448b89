//! Stage 3: the patterns of a [`Resolved`] spec are parsed, which gives a [`Spec`].
//!
//! Afterwards no definition is left, and anchors and trailing context stand beside each pattern.
//! Rules keep their numbers and spans. A faulty pattern is reported, and matches nothing.

mod pattern;

use flm_gencore::{
    Diagnostics, SourceFile, Span,
    collections::{Gather, Set},
    rust::with_deep_stack,
};
use pattern::Patterns;
use regex_syntax::hir::Hir;

use crate::{
    resolve::{Resolved, ResolvedRule},
    spec::{Pattern, Rule, Spec, Trigger},
};

/// Parses the pattern of each rule, with its definitions expanded.
pub fn lower(source: &SourceFile, resolved: &Resolved) -> (Spec, Diagnostics) {
    with_deep_stack(|| {
        let mut diagnostics = Diagnostics::new(source);
        let mut patterns = Patterns::new(source, resolved);
        // A fault in a definition is met again in each rule that uses it.
        let mut reported = Set::new();
        let mut pattern_of = |rule: &ResolvedRule| {
            if let Some(text) = &rule.literal {
                return Pattern {
                    line_start: false,
                    head: literal(source, resolved, text),
                    context: None,
                };
            }
            if !patterns.are_too_large() {
                match patterns.parse(rule.span) {
                    Ok(pattern) => return pattern,
                    Err(error) => {
                        let place = error.span().map(|span| span.start);
                        if reported.insert(place) {
                            diagnostics.push(error);
                        }
                    }
                }
            }
            Pattern { line_start: false, head: Hir::fail(), context: None }
        };
        let rules = resolved.rules.iter().map(|rule| Rule {
            span: rule.span,
            names_conditions: rule.names_conditions,
            conditions: rule.conditions.clone(),
            trigger: if rule.is_end_of_input {
                Trigger::EndOfInput
            } else {
                Trigger::Pattern(pattern_of(rule))
            },
            action: rule.action,
        });
        let rules = rules.gather();
        for warning in patterns.into_warnings() {
            diagnostics.push(warning);
        }
        let conditions = resolved.conditions.clone();
        (Spec { options: resolved.options.clone(), conditions, rules }, diagnostics)
    })
}

/// The pattern for one of the texts of `<<LITERALS>>`. It is parsed as a quoted string, so that the
/// options mean the same for it as for any other rule.
fn literal(source: &SourceFile, resolved: &Resolved, text: &str) -> Hir {
    if text.is_empty() {
        return Hir::fail();
    }
    let quote = |c: char| if c.is_ascii() { format!("\\x{:02x}", c as u8) } else { c.to_string() };
    let quoted = format!("\"{}\"", text.chars().map(quote).gather::<String>());
    let own = SourceFile::new(source.name(), &quoted);
    let only_options = Resolved { options: resolved.options.clone(), ..Resolved::default() };
    let parsed = Patterns::new(&own, &only_options).parse(Span::new(0, quoted.len()));
    parsed.map_or_else(|_| Hir::literal(text.as_bytes()), |pattern| pattern.head)
}
