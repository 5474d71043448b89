//! Left recursion: direct, through other nonterminals, or hidden behind symbols that can be empty.

use std::collections::{HashMap, VecDeque};

use flm_gencore::{IndexVec, graph::components};
use yaccgen::grammar::{Grammar, NontermId, RuleId, Symbol};

/// A left corner: a nonterminal in a rule, such that all symbols to its left are nullable.
#[derive(Clone, Copy)]
pub struct Corner {
    pub rule: RuleId,
    pub position: usize,
    symbol: NontermId,
}

/// For each rule `A: α B β` with nullable `α`, the corners `B` that can in turn begin with `A`.
pub struct LeftCorners {
    recursive: IndexVec<RuleId, Vec<Corner>>,
    /// Two nonterminals have the same number if each can begin with the other.
    pub groups: IndexVec<NontermId, usize>,
}

impl LeftCorners {
    pub fn new(grammar: &Grammar, nullable: &IndexVec<NontermId, bool>) -> Self {
        let mut corners = IndexVec::filled(Vec::new(), grammar.rules.len());
        let mut begins_with = vec![Vec::new(); grammar.nonterminals.len()];
        for (id, rule) in grammar.live_rules() {
            for (position, &symbol) in rule.rhs.iter().enumerate() {
                let Symbol::Nonterm(symbol) = symbol else {
                    break;
                };
                begins_with[rule.lhs.index()].push(symbol.index());
                corners[id].push(Corner { rule: id, position, symbol });
                if !nullable[symbol] {
                    break;
                }
            }
        }
        let mut groups = IndexVec::filled(0, grammar.nonterminals.len());
        for (group, members) in components(&begins_with).into_iter().enumerate() {
            for member in members {
                groups[NontermId::new(member)] = group;
            }
        }
        for (id, rule) in grammar.live_rules() {
            corners[id].retain(|corner| groups[corner.symbol] == groups[rule.lhs]);
        }
        Self { recursive: corners, groups }
    }

    pub fn is_recursive(&self, rule: RuleId) -> bool {
        !self.recursive[rule].is_empty()
    }

    /// A shortest way from a recursive rule back to its nonterminal.
    pub fn cycle(&self, grammar: &Grammar, rule: RuleId) -> Vec<Corner> {
        let goal = grammar.rules[rule].lhs;
        let mut reached_by = HashMap::new();
        let mut pending = VecDeque::from_iter(&self.recursive[rule]);
        while let Some(&corner) = pending.pop_front() {
            if reached_by.contains_key(&corner.symbol) {
                continue;
            }
            reached_by.insert(corner.symbol, corner);
            if corner.symbol == goal {
                break;
            }
            let rules = grammar.nonterminals[corner.symbol].rules.iter();
            pending.extend(rules.flat_map(|&next| &self.recursive[next]));
        }
        let before = |corner: &Corner| {
            (corner.rule != rule).then(|| reached_by[&grammar.rules[corner.rule].lhs])
        };
        let mut cycle = Vec::from_iter(std::iter::successors(Some(reached_by[&goal]), before));
        cycle.reverse();
        cycle
    }
}
