//! The way out that fits a group of conflicts.

use super::{
    groups::{Cause, Group},
    words,
};
use crate::{
    counterexample::{Counterexample, Missing},
    grammar::{Associativity, Grammar, Symbol, TermId},
    lr::automaton::Item,
};

/// How many tokens a suggested precedence line has.
const MAX_ON_LINE: usize = 24;

pub fn fixes(grammar: &Grammar, group: &Group, example: &Counterexample) -> Vec<String> {
    if group.example.is_from_merging {
        return vec!["`%define lr.type ielr` removes this conflict".to_owned()];
    }
    match (example, &group.cause) {
        (Counterexample::Separate(sides), _) if sides.contains(&Err(Missing::Impossible)) => {
            vec!["`%define lr.type lalr` finds exact enough lookaheads to tell".to_owned()]
        }
        (_, Cause::Operators(_)) => operators(grammar, group),
        (Counterexample::Separate(_), _) => vec![more_lookahead(grammar, group)],
        (Counterexample::Unifying(_), _) if group.example.can_shift => {
            vec![prefer_shift(grammar, group)]
        }
        (Counterexample::Unifying(_), _) => vec![
            "precedence cannot choose between reductions: let only one of the rules match this input"
                .to_owned(),
        ],
    }
}

fn line(grammar: &Grammar, directive: &str, tokens: &[TermId]) -> String {
    let names = tokens.iter().map(|&id| grammar.name(Symbol::Term(id)));
    let names: Vec<&str> = names.take(MAX_ON_LINE).collect();
    let more = if tokens.len() > MAX_ON_LINE { " …" } else { "" };
    format!("`{directive} {}{more}`", names.join(" "))
}

fn operators(grammar: &Grammar, group: &Group) -> Vec<String> {
    let of_rules = (group.rules.iter()).map(|&rule| grammar.rules[rule].precedence_of);
    let mut tokens: Vec<TermId> =
        (of_rules.clone().flatten()).chain(group.tokens.iter().copied()).collect();
    tokens.sort_unstable();
    tokens.dedup();
    let precedence = |token: TermId| grammar.terminals[token].precedence;
    let (undeclared, mut tied): (Vec<TermId>, Vec<TermId>) =
        (tokens.iter()).partition(|&&token| precedence(token).is_none());
    tied.retain(|&token| {
        let ties = |&rule| {
            (grammar.rule_precedence(rule).zip(precedence(token))).is_some_and(|(rule, token)| {
                rule.level == token.level && token.associativity == Associativity::Unspecified
            })
        };
        group.tokens.contains(&token) && group.rules.iter().any(ties)
    });
    let mut fixes = Vec::new();
    if !undeclared.is_empty() {
        fixes.push(format!(
            "declare {}, or `%right` to group to the right;\n\
             each level of precedence takes a line, and later lines bind tighter",
            line(grammar, "%left", &undeclared)
        ));
    }
    if !tied.is_empty() {
        fixes.push(format!(
            "`%precedence` gives no associativity: declare {} instead, or `%right`",
            line(grammar, "%left", &tied)
        ));
    }
    if of_rules.into_iter().any(|token| token.is_none()) {
        fixes.push(format!(
            "a rule without a token has no precedence: end it with {},\n\
             or write a rule for each operator",
            line(grammar, "%prec", &[group.example.terminal])
        ));
    }
    fixes
}

/// The recipe for the dangling `else`, which suits any ambiguity where the longest match is meant.
fn prefer_shift(grammar: &Grammar, group: &Group) -> String {
    let reduced = &grammar.rules[group.rules[0]];
    let token = words::token(grammar, group.example.terminal);
    let extends = |item: &Item| {
        let longer = &grammar.rules[item.rule];
        longer.lhs == reduced.lhs && longer.rhs[..item.dot] == reduced.rhs
    };
    let aim = if group.tokens.len() == 1 && group.shifts.iter().any(extends) {
        let lhs = words::lhs(grammar, group.rules[0]);
        format!("as with a dangling `else`, to give {token} to the nearest `{lhs}`")
    } else {
        "if the shift is what you mean".to_owned()
    };
    if grammar.is_action(reduced.lhs) {
        return more_lookahead(grammar, group);
    }
    let has_precedence = |token: &TermId| grammar.terminals[*token].precedence.is_some();
    if group.tokens.contains(&TermId::END) || !is_written(grammar, group) {
        return "rewrite the rules so that only one reading is left".to_owned();
    }
    let taken = |name: &String| {
        (grammar.terminals.iter().map(|it| &it.name))
            .chain(grammar.nonterminals.iter().map(|it| &it.name))
            .any(|other| other == name)
    };
    let mut marker = "SHORTER".to_owned();
    while taken(&marker) {
        marker.push('_');
    }
    let mut undeclared = group.tokens.clone();
    undeclared.retain(|token| !has_precedence(token));
    let mut lines = format!("`%precedence {marker}`");
    if undeclared.len() < group.tokens.len() {
        lines += " before all other precedence lines";
    }
    if !undeclared.is_empty() {
        lines += &format!(" and then {}", line(grammar, "%precedence", &undeclared));
    }
    format!("{aim},\ndeclare {lines},\nand end the rule that can be reduced with `%prec {marker}`")
}

/// Whether the rule to be reduced is the author's own, and not made for `x?`, `x*` or `x+`.
fn is_written(grammar: &Grammar, group: &Group) -> bool {
    !words::lhs(grammar, group.rules[0]).ends_with(['?', '*', '+'])
}

fn more_lookahead(grammar: &Grammar, group: &Group) -> String {
    let is_action = |&rule| grammar.is_action(grammar.rules[rule].lhs);
    let remedy = if group.rules.iter().any(is_action) {
        "move the action to where the rules differ, or to the end".to_owned()
    } else {
        let lhs = words::lhs(grammar, group.rules[0]);
        format!(
            "put the choice off: spell out `{lhs}` where it is used, or make the rules differ sooner"
        )
    };
    format!(
        "no ambiguity was found, but the parser must choose with one token of lookahead;\n{remedy}"
    )
}
