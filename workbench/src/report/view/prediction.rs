//! A top-down parser: lookahead sets, the prediction table and its conflicts.

use std::collections::BTreeMap;

use serde::Serialize;
use yaccgen::grammar::{NontermId, RuleId, Symbol};

use super::names;
use crate::ll1::{Predictor, conflicts::Ll1Conflict};

#[derive(Serialize)]
pub struct Prediction<'a> {
    /// In the order of the rules.
    pub lookaheads: Vec<PredictingTokens<'a>>,
    pub table: Vec<PredictionRow<'a>>,
    pub conflicts: Vec<PredictionConflict<'a>>,
}

/// The tokens that predict a rule.
#[derive(Serialize)]
pub struct PredictingTokens<'a> {
    pub rule: usize,
    pub tokens: Vec<&'a str>,
}

#[derive(Serialize)]
pub struct PredictionRow<'a> {
    pub nonterminal: &'a str,
    /// Any other token is an error.
    pub cells: Vec<PredictionCell<'a>>,
}

#[derive(Serialize)]
pub struct PredictionCell<'a> {
    pub token: &'a str,
    /// More than one rule is a conflict, and the parser takes the first.
    pub rules: Vec<usize>,
}

/// The cells of a row that hold the same rules, for the same cause.
#[derive(Serialize)]
pub struct PredictionConflict<'a> {
    pub nonterminal: &'a str,
    pub tokens: Vec<&'a str>,
    pub rules: Vec<usize>,
    pub cause: &'static str,
}

impl<'a> PredictionRow<'a> {
    /// The tokens of the cells that hold the same rules.
    pub fn tokens_by_rules(&self) -> BTreeMap<&[usize], Vec<&'a str>> {
        let mut alike = BTreeMap::<_, Vec<_>>::new();
        for cell in &self.cells {
            alike.entry(&cell.rules[..]).or_default().push(cell.token);
        }
        alike
    }
}

impl<'a> Prediction<'a> {
    pub(super) fn of(predictor: &Predictor<'a>, conflicts: &[Ll1Conflict]) -> Self {
        let grammar = predictor.grammar;
        let numbers = |rules: &[RuleId]| rules.iter().map(|&it| grammar.rule_number(it)).collect();
        let lookaheads = |(rule, _)| PredictingTokens {
            rule: grammar.rule_number(rule),
            tokens: names(grammar, predictor.lookaheads(rule).iter()),
        };
        let cell = |(token, rules): (_, Vec<_>)| PredictionCell {
            token: grammar.name(Symbol::Term(token)),
            rules: numbers(&rules),
        };
        let row = |id| PredictionRow {
            nonterminal: grammar.name(Symbol::Nonterm(id)),
            cells: predictor.row(id).into_iter().map(cell).collect(),
        };
        let conflict = |it: &Ll1Conflict| PredictionConflict {
            nonterminal: grammar.name(Symbol::Nonterm(it.nonterminal)),
            tokens: names(grammar, it.tokens.iter().copied()),
            rules: numbers(&it.rules),
            cause: it.cause.name(),
        };
        let rules = grammar.live_rules().filter(|(_, rule)| rule.lhs != NontermId::ACCEPT);
        Self {
            lookaheads: rules.map(lookaheads).collect(),
            table: predictor.nonterminals().map(row).collect(),
            conflicts: conflicts.iter().map(conflict).collect(),
        }
    }
}
