//! Definitions and start conditions that play no part in the scanner.

use std::collections::{BTreeMap, BTreeSet};

use flm_gencore::{Diagnostic, SourceFile, Span};

use crate::spec::{ConditionId, Spec};

/// The definitions that no rule uses, itself or through other definitions.
pub fn definitions(source: &SourceFile, spec: &Spec) -> Vec<Diagnostic> {
    let all = || spec.definitions.iter();
    let mut unused: BTreeMap<_, _> = all().map(|it| (source.slice(it.name), it.body)).collect();
    let mut patterns: Vec<Span> = spec.rules.iter().map(|rule| rule.span).collect();
    while let Some(pattern) = patterns.pop() {
        patterns.extend(in_braces(source.slice(pattern)).filter_map(|name| unused.remove(name)));
    }
    all()
        .map(|definition| (source.slice(definition.name), definition.name))
        .filter(|(name, _)| unused.contains_key(name))
        .map(|(name, span)| {
            Diagnostic::warning(format!("the definition `{name}` is unused"))
                .at(span, "")
                .with_help(format!("use it in a rule as `{{{name}}}`, or remove it"))
        })
        .collect()
}

/// Every text between braces. That covers all uses, so a warning is never wrong.
fn in_braces(pattern: &str) -> impl Iterator<Item = &str> {
    let opened = pattern.split('{').skip(1);
    opened.filter_map(|rest| Some(rest.split_once('}')?.0))
}

/// The conditions that are never entered or have no rules. `words` are those of the user's code.
pub fn conditions(spec: &Spec, words: &BTreeSet<&str>) -> Vec<Diagnostic> {
    // A spec without actions is only patterns, which `lexgen scan --start` runs in any condition.
    let has_actions = spec.actions().next().is_some();
    let warning = |id: ConditionId| {
        let name = &spec.conditions[id].name;
        let span = spec.conditions[id].span?;
        let active = || spec.rules.iter().filter(|it| it.conditions.contains(&id));
        let is_entered = words.contains(name.as_str())
            || !has_actions && active().any(|rule| rule.names_conditions);
        let (fault, label) = if !is_entered {
            ("is unused", "no action enters it")
        } else if active().next().is_none() {
            ("has no rules", "nothing matches once it is entered")
        } else {
            return None;
        };
        Some(Diagnostic::warning(format!("the start condition `{name}` {fault}")).at(span, label))
    };
    spec.conditions.indices().filter_map(warning).collect()
}
