//! Definitions and start conditions that play no part in the scanner.

use flm_gencore::{Diagnostic, SourceFile, collections::Gather};

use crate::{resolve::Resolved, spec::ConditionId, syntax::RuleAction};

/// The definitions that no rule uses, itself or through other definitions.
pub fn definitions(source: &SourceFile, spec: &Resolved) -> Vec<Diagnostic> {
    let unused = spec.definitions.iter().filter(|it| !it.is_reachable);
    let warnings = unused.map(|definition| {
        let name = source.slice(definition.name);
        Diagnostic::warning(format!("the definition `{name}` is unused"))
            .at(definition.name, "")
            .with_help(format!("use it in a rule as `{{{name}}}`, or remove it"))
    });
    warnings.gather()
}

/// The conditions that are never entered or have no rules.
pub fn conditions(spec: &Resolved) -> Vec<Diagnostic> {
    // A spec without actions is only patterns, which `lexgen scan --start` runs in any condition.
    let has_actions = spec.rules.iter().any(|rule| matches!(rule.action, RuleAction::Code(_)));
    let warning = |id: ConditionId| {
        let name = &spec.conditions[id].name;
        let span = spec.conditions[id].span?;
        let active = || spec.rules.iter().filter(|it| it.conditions.contains(&id));
        // The caller of a scanner in Rust can enter any condition, so there one rule is use enough.
        let is_entered = spec.named_in_code.as_ref().is_none_or(|named| named.contains(&id))
            || spec.has_valid_code && !spec.conditions[id].uses.is_empty()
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
    spec.conditions.indices().filter_map(warning).gather()
}
