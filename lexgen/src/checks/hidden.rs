//! Rules that win on no input, with the rules that win in their place.
//!
//! The input may end after any text, so a rule can win exactly if some state lists it first. Where
//! the DFA is too large to build, nothing is reported.

use flm_gencore::{
    Diagnostic, IndexVec,
    collections::{Gather, Set},
};

use crate::{
    Analysis,
    spec::{RuleId, Spec},
};

/// How many of the rules that hide another are shown.
const MAX_SHOWN: usize = 5;

pub fn rules(analysis: &Analysis) -> Vec<Diagnostic> {
    let Analysis { spec, all_matches: Some(all_matches), .. } = analysis else {
        return Vec::new();
    };
    // For each rule, who wins the contests that it takes part in.
    let mut winners = IndexVec::filled(Set::new(), spec.rules.len());
    let mut contest = |rules: &[RuleId]| {
        for &rule in rules {
            winners[rule].insert(rules[0]);
        }
    };
    for state in &all_matches.states {
        contest(&state.accept);
    }
    for condition in spec.conditions.indices() {
        contest(&spec.end_rules(condition));
    }
    winners
        .enumerated()
        .filter(|(rule, winners)| !winners.contains(rule))
        // A rule of the spec may take a text away from `<<LITERALS>>`.
        .filter(|&(rule, _)| analysis.resolved.rules[rule].literal.is_none())
        .map(|(rule, winners)| warning(spec, rule, winners))
        .gather()
}

fn warning(spec: &Spec, rule: RuleId, winners: &Set<RuleId>) -> Diagnostic {
    let rule = &spec.rules[rule];
    let mut warning = Diagnostic::warning("this rule can never win");
    if winners.is_empty() {
        return warning.at(rule.span, "no token matches it");
    }
    warning = warning.at(rule.span, "");
    let label = match winners.len() {
        1 => "this rule hides it",
        _ => "this rule hides part of it",
    };
    for &winner in winners.iter().take(MAX_SHOWN) {
        warning = warning.at(spec.rules[winner].span, label);
    }
    if winners.len() > MAX_SHOWN {
        warning = warning.with_note(format!("{} rules hide it in all", winners.len()));
    }
    match rule.pattern() {
        Some(_) => {
            warning.with_help("of equally long matches the first wins: move it up, or remove it")
        }
        None => warning.with_help("a start condition has one `<<EOF>>` rule: remove the others"),
    }
}
