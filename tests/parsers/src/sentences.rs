//! Random input for a grammar.

use fastrand::Rng;
use flm_gencore::IndexVec;
use yaccgen::grammar::{Grammar, NontermId, RuleId, Symbol, TermId};

/// Derives sentences from a grammar.
pub struct Deriver<'a> {
    grammar: &'a Grammar,
    /// For each productive nonterminal, a rule that leads to the end of the derivation.
    way_out: IndexVec<NontermId, Option<RuleId>>,
}

impl<'a> Deriver<'a> {
    /// The grammar's nonterminals must all be productive.
    pub fn new(grammar: &'a Grammar) -> Self {
        let mut way_out: IndexVec<NontermId, Option<RuleId>> =
            IndexVec::filled(None, grammar.nonterminals.len());
        while way_out.contains(&None) {
            let known = way_out.clone();
            let ends = |symbol: &Symbol| !matches!(*symbol, Symbol::Nonterm(open) if known[open].is_none());
            for (id, rule) in
                grammar.rules.enumerated().filter(|(_, rule)| rule.rhs.iter().all(ends))
            {
                way_out[rule.lhs].get_or_insert(id);
            }
        }
        Self { grammar, way_out }
    }

    /// A sentence of the first start symbol, in which `choices` rules are picked freely.
    pub fn sentence(&self, random: &mut Rng, mut choices: usize) -> Vec<TermId> {
        let mut sentence = Vec::new();
        let mut pending: Vec<Symbol> = self.grammar.starts().take(1).collect();
        while let Some(symbol) = pending.pop() {
            match symbol {
                Symbol::Term(TermId::ERROR) => sentence.push(TermId::UNKNOWN),
                Symbol::Term(terminal) => sentence.push(terminal),
                Symbol::Nonterm(nonterminal) => {
                    let free = random
                        .choice(&self.grammar.nonterminals[nonterminal].rules)
                        .filter(|_| choices > 0);
                    choices = choices.saturating_sub(1);
                    let rule = free.copied().or(self.way_out[nonterminal]).unwrap();
                    pending.extend(self.grammar.rules[rule].rhs.iter().rev());
                }
            }
        }
        sentence
    }

    /// A sentence, every other time with one token inserted, deleted or replaced.
    pub fn near_sentence(&self, random: &mut Rng) -> Vec<TermId> {
        let choices = random.usize(..30);
        let mut tokens = self.sentence(random, choices);
        if random.bool() {
            let at = random.usize(..=tokens.len());
            let other =
                TermId::new(random.usize(TermId::UNKNOWN.index()..self.grammar.terminals.len()));
            let end = (at + random.usize(..2)).min(tokens.len());
            tokens.splice(at..end, random.bool().then_some(other));
        }
        tokens
    }
}
