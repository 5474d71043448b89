//! Stage 3: the patterns of a [`Resolved`] spec are parsed, which gives a [`Spec`].
//!
//! Afterwards no definition is left, and anchors and trailing context stand beside each pattern.
//! Rules keep their numbers and spans. A faulty pattern is reported, and matches nothing.

mod pattern;

use std::collections::BTreeSet;

use flm_gencore::{Diagnostics, SourceFile, rust::with_deep_stack};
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
        let mut reported = BTreeSet::new();
        let mut pattern_of = |rule: &ResolvedRule| {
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
        let rules = rules.collect();
        let conditions = resolved.conditions.clone();
        (Spec { options: resolved.options.clone(), conditions, rules }, diagnostics)
    })
}
