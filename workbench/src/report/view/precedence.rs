//! What each precedence declaration decided.
//!
//! A decision compares a rule with a token, so it counts for the declarations of both.

use std::collections::{BTreeMap, BTreeSet};

use flm_gencore::SourceFile;
use serde::Serialize;
use yaccgen::{
    Analysis,
    grammar::{Associativity, Precedence, TermId},
    lr::table::Outcome,
};

use super::{names, states::outcome_name};

#[derive(Serialize)]
pub struct DeclarationView<'a> {
    pub line: usize,
    /// `%left`, `%right`, `%nonassoc` or `%precedence`.
    pub directive: &'static str,
    pub tokens: Vec<&'a str>,
    /// The declared tokens that took part in no decision.
    pub idle: Vec<&'a str>,
    /// In the order of the rules.
    pub decisions: Vec<Ruling<'a>>,
}

/// The decisions about one rule that went the same way for the same reason.
#[derive(Serialize)]
pub struct Ruling<'a> {
    pub rule: usize,
    pub tokens: Vec<&'a str>,
    pub outcome: &'static str,
    pub reason: &'static str,
    pub states: Vec<usize>,
}

/// The tokens and states of each rule, outcome and reason.
type Rulings = BTreeMap<(usize, &'static str, &'static str), (BTreeSet<TermId>, BTreeSet<usize>)>;

pub(super) fn declarations<'a>(
    source: &SourceFile,
    analysis: &'a Analysis,
) -> Vec<DeclarationView<'a>> {
    let grammar = &analysis.grammar;
    let mut declared: Vec<_> = grammar
        .terminals
        .enumerated()
        .filter_map(|(id, terminal)| Some((terminal.precedence?, id)))
        .collect();
    declared.sort_by_key(|(precedence, _)| (precedence.level, precedence.span.start));
    let (mut by_level, deciding) = rulings(analysis);
    let ruling = |((rule, outcome, reason), (tokens, states))| Ruling {
        rule,
        tokens: names(grammar, tokens),
        outcome,
        reason,
        states: Vec::from_iter(states),
    };
    let declaration = |members: &[(Precedence, TermId)]| {
        let precedence = members[0].0;
        let tokens = members.iter().map(|&(_, id)| id);
        let rulings = by_level.remove(&precedence.level).unwrap_or_default();
        DeclarationView {
            line: source.position(precedence.span.start).line,
            directive: match precedence.associativity {
                Associativity::Left => "%left",
                Associativity::Right => "%right",
                Associativity::Nonassoc => "%nonassoc",
                Associativity::Unspecified => "%precedence",
            },
            tokens: names(grammar, tokens.clone()),
            idle: names(grammar, tokens.filter(|id| !deciding.contains(id))),
            decisions: rulings.into_iter().map(ruling).collect(),
        }
    };
    let levels = declared.chunk_by(|one, other| one.0.level == other.0.level);
    levels.map(declaration).collect()
}

/// The rulings of each precedence level, and the tokens whose precedence took part in a decision.
fn rulings(analysis: &Analysis) -> (BTreeMap<usize, Rulings>, BTreeSet<TermId>) {
    let grammar = &analysis.grammar;
    let mut by_level = BTreeMap::<_, Rulings>::new();
    let mut deciding = BTreeSet::new();
    for (state, row) in analysis.table.rows.enumerated() {
        for decision in &row.decisions {
            let parties = [Some(decision.terminal), grammar.rules[decision.rule].precedence_of];
            let levels = parties.map(|party| Some(grammar.terminals[party?].precedence?.level));
            let key = (
                grammar.rule_number(decision.rule),
                outcome_name(decision.outcome),
                reason(decision.outcome, levels[0] == levels[1]),
            );
            deciding.extend(parties.into_iter().flatten());
            for level in levels.into_iter().flatten() {
                let (tokens, states) = by_level.entry(level).or_default().entry(key).or_default();
                tokens.insert(decision.terminal);
                states.insert(state.index());
            }
        }
    }
    (by_level, deciding)
}

fn reason(outcome: Outcome, is_tie: bool) -> &'static str {
    match (outcome, is_tie) {
        (Outcome::Shift, false) => "the token binds tighter",
        (Outcome::Reduce, false) => "the rule binds tighter",
        (Outcome::Shift, true) => "right-associative",
        (Outcome::Reduce, true) => "left-associative",
        (Outcome::Error, _) => "non-associative",
    }
}
