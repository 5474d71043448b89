//! Declares the start conditions, and finds those in which each rule is active.

use flm_gencore::{
    Diagnostic, Span,
    collections::{Collection, Gather, Map, MergeSort},
    suggest,
};

use super::{ResolvedRule, Resolver};
use crate::{
    spec::{Condition, ConditionId},
    syntax::{ConditionList, DeclarationKind, Entry},
};

type Ids<'a> = Map<&'a str, ConditionId>;

impl<'a> Resolver<'a> {
    pub fn conditions_and_rules(&mut self) {
        let ids = self.declare_conditions();
        let declared = &self.resolved.conditions;
        let inclusive: Vec<_> = declared.indices().filter(|&id| !declared[id].exclusive).gather();
        // For each open scope, its conditions and those of the scopes around it.
        let mut scopes: Vec<Vec<ConditionId>> = Vec::new();
        for entry in &self.file.entries {
            let outer = scopes.last().map_or(&[][..], Vec::as_slice);
            match entry {
                Entry::Code(_) => {}
                Entry::ScopeStart(list, _) => scopes.push(self.extended(outer, list, &ids)),
                Entry::ScopeEnd(_) => drop(scopes.pop()),
                Entry::Rule(rule) => {
                    let conditions = match &rule.conditions {
                        Some(list) => self.extended(outer, list, &ids),
                        None => scopes.last().unwrap_or(&inclusive).clone(),
                    };
                    self.resolved.rules.push(ResolvedRule {
                        span: rule.pattern.span,
                        is_end_of_input: rule.is_end_of_input,
                        names_conditions: rule.conditions.is_some() || !scopes.is_empty(),
                        conditions,
                        action: rule.action,
                        code: None,
                        literal: None,
                        yields: Vec::new(),
                    });
                }
            }
        }
    }

    fn declare_conditions(&mut self) -> Ids<'a> {
        let conditions = &mut self.resolved.conditions;
        let mut declare = |name: &str, span, exclusive| {
            conditions.push(Condition { name: name.into(), span, exclusive, uses: Vec::new() })
        };
        let mut ids = Ids::from([("INITIAL", declare("INITIAL", None, false))]);
        for declaration in &self.file.declarations {
            let DeclarationKind::Conditions { exclusive, ref names } = declaration.kind else {
                continue;
            };
            for &span in names {
                let name = self.source.slice(span);
                if ids.contains_key(name) {
                    let warning =
                        Diagnostic::warning(format!("there already is a start condition `{name}`"));
                    self.diagnostics.push(warning.at(span, "this one is ignored"));
                } else {
                    ids.insert(name, declare(name, Some(span), exclusive));
                }
            }
        }
        ids
    }

    /// The conditions in `outer` or in `list`, sorted.
    fn extended(
        &mut self,
        outer: &[ConditionId],
        list: &ConditionList,
        ids: &Ids<'_>,
    ) -> Vec<ConditionId> {
        let mut conditions = outer.to_vec();
        if list.has_star {
            conditions.add_all(self.resolved.conditions.indices());
        }
        for &span in &list.names {
            let name = self.source.slice(span);
            match ids.get(name) {
                Some(&id) => {
                    self.resolved.conditions[id].uses.push(span);
                    conditions.push(id);
                }
                None => self.diagnostics.push(unknown(name, span, ids)),
            }
        }
        conditions.merge_sort();
        conditions.dedup();
        conditions
    }
}

fn unknown(name: &str, span: Span, known: &Ids<'_>) -> Diagnostic {
    let error = Diagnostic::error(format!("unknown start condition `{name}`")).at(span, "");
    match suggest::closest(name, known.keys().copied()) {
        Some(known) => error.with_suggestion(span, known),
        None => error.with_help(format!("declare it with `%s {name}` or `%x {name}`")),
    }
}
