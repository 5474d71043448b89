//! Which symbols have their spans kept: only those that some action can come to see, and in a
//! spec that asks for repairs the openers that a message may point at.

use std::ops::Range;

use flm_gencore::{IndexVec, collections::Collection};

use crate::{
    grammar::{Grammar, NontermId, Rule, Symbol, TermId},
    guide::names::typed_text,
    semantics::{Semantics, Value},
};

pub(super) struct Spans {
    nullable: IndexVec<NontermId, bool>,
    terminals: IndexVec<TermId, bool>,
    nonterminals: IndexVec<NontermId, bool>,
}

impl Spans {
    pub fn new(grammar: &Grammar, semantics: &Semantics, keeps_openers: bool) -> Self {
        let mut spans = Self {
            nullable: grammar.nullable(),
            terminals: IndexVec::filled(false, grammar.terminals.len()),
            nonterminals: IndexVec::filled(false, grammar.nonterminals.len()),
        };
        let mut wanted = semantics.borrowed_spans.clone();
        if keeps_openers {
            wanted.add_all(openers(grammar, semantics));
        }
        for (rule, value) in grammar.rules.iter().zip(&semantics.values) {
            value.walk(&mut |value| {
                let range = match value {
                    Value::Span(range) => range,
                    Value::Call { action, over, .. }
                        if semantics.actions[*action].body.may_fail =>
                    {
                        over
                    }
                    _ => return,
                };
                wanted.extend(&rule.rhs[spans.sources(rule, range)]);
            });
        }
        while let Some(symbol) = wanted.pop() {
            match symbol {
                Symbol::Term(terminal) => spans.terminals[terminal] = true,
                Symbol::Nonterm(nonterminal) if !spans.nonterminals[nonterminal] => {
                    spans.nonterminals[nonterminal] = true;
                    for rule in grammar.nonterminals[nonterminal]
                        .rules
                        .iter()
                        .map(|&rule| &grammar.rules[rule])
                    {
                        wanted.extend(&rule.rhs[spans.sources(rule, &(0..rule.rhs.len()))]);
                    }
                }
                Symbol::Nonterm(_) => {}
            }
        }
        spans
    }

    pub fn is_kept(&self, symbol: Symbol) -> bool {
        match symbol {
            Symbol::Term(terminal) => self.terminals[terminal],
            Symbol::Nonterm(nonterminal) => self.nonterminals[nonterminal],
        }
    }

    pub fn can_be_empty(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Nonterm(nonterminal) if self.nullable[nonterminal])
    }

    /// The positions whose spans are needed to compute the span of `range`.
    ///
    /// A range that reaches the rule's end ends where the last token did, so only its start is
    /// needed: the symbols up to the first that is not nullable. An empty range takes its place
    /// from the symbol before it, or else from the start of the rule.
    pub fn sources(&self, rule: &Rule, range: &Range<usize>) -> Range<usize> {
        if range.end < rule.rhs.len() {
            return match range.end {
                0 => self.sources(rule, &(0..rule.rhs.len())),
                end => range.start.min(end - 1)..end,
            };
        }
        let solid = range.clone().find(|&at| !self.can_be_empty(rule.rhs[at]));
        range.start..solid.map_or(range.end, |at| at + 1)
    }
}

/// The literals that a later literal may have to close: `(` in `'(' expr ')'`, and `function` in
/// `"function" body` where a rule of `body` ends in `"end"`.
fn openers(grammar: &Grammar, semantics: &Semantics) -> Vec<Symbol> {
    let is_literal = |symbol: &Symbol| {
        let has_value = semantics.type_of(*symbol).is_some();
        matches!(*symbol, Symbol::Term(id) if typed_text(grammar, id, has_value).is_some())
    };
    let mut ends_in_literal: IndexVec<NontermId, bool> =
        IndexVec::filled(false, grammar.nonterminals.len());
    for (_, rule) in grammar.live_rules() {
        ends_in_literal[rule.lhs] |= rule.rhs.last().is_some_and(is_literal);
    }
    let mut openers = Vec::new();
    for (_, Rule { rhs, .. }) in grammar.live_rules() {
        let closer = rhs.iter().rposition(is_literal).unwrap_or(0);
        let inside = rhs[..closer].iter().rposition(|it| matches!(it, Symbol::Nonterm(_)));
        openers.add_all(rhs[..inside.unwrap_or(0)].iter().copied().filter(is_literal));
        if let [first, .., last] = rhs[..]
            && is_literal(&first)
            && last.is_among(&ends_in_literal)
        {
            openers.add_all(rhs.iter().copied().filter(is_literal));
        }
    }
    openers
}
