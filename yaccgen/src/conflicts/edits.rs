//! The precedence that the advice names, as edits for an editor to offer.

use flm_gencore::{
    collections::{Collection, Gather},
    fix::{Change, Fix},
};

use super::{groups::Group, remedy::Remedy};
use crate::grammar::{Grammar, RuleId, RuleOrigin, TermId};

pub(super) fn of(grammar: &Grammar, group: &Group, remedy: &Remedy) -> Vec<Fix> {
    let line = |directive: &str, tokens: &[TermId]| {
        let names: Vec<&str> =
            tokens.iter().map(|&it| grammar.terminals[it].name.as_str()).gather();
        format!("{directive} {}", names.join(" "))
    };
    let mut fixes = Vec::new();
    match remedy {
        Remedy::Operators(lack) if lack.tied.is_empty() && lack.bare_rules.is_empty() => {
            for directive in ["%left", "%right"] {
                let line = line(directive, &lack.undeclared);
                fixes.push(Fix {
                    title: format!("Declare `{line}`"),
                    changes: vec![Change::Declare(line)],
                });
            }
        }
        Remedy::PreferShift(recipe) => {
            let marker = &recipe.marker;
            let Some(prec) = give_precedence(grammar, recipe.rule, marker) else { return fixes };
            let mut changes = vec![Change::DeclareLowest(format!("%precedence {marker}")), prec];
            let undeclared = &recipe.undeclared;
            changes.add_all(
                (!undeclared.is_empty()).then(|| Change::Declare(line("%precedence", undeclared))),
            );
            let title = format!("Prefer to shift{}, by `%prec {marker}`", line("", &group.tokens));
            fixes.push(Fix { title, changes });
        }
        _ => {}
    }
    fixes
}

fn give_precedence(grammar: &Grammar, rule: RuleId, marker: &str) -> Option<Change> {
    let rule = &grammar.rules[rule];
    match rule.origin {
        RuleOrigin::Written { prec: Some(operand), .. } => {
            Some(Change::Replace(operand, marker.to_owned()))
        }
        RuleOrigin::Written { prec: None, .. } => {
            Some(Change::EndAlternative(rule.span, format!(" %prec {marker}")))
        }
        RuleOrigin::Synthetic => None,
    }
}
