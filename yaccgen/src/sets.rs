//! Nullable, FIRST and FOLLOW, as the textbooks define them, over the rules that are not useless.

use flm_gencore::IndexVec;

use crate::{
    grammar::{Grammar, NontermId, Symbol},
    term_set::{TermSet, close_over},
};

#[derive(Clone, Debug)]
pub struct Sets {
    pub nullable: IndexVec<NontermId, bool>,
    /// The terminals that a nonterminal can begin with.
    pub first: IndexVec<NontermId, TermSet>,
    /// The terminals that can come after it, the end of the input among them.
    pub follow: IndexVec<NontermId, TermSet>,
}

impl Sets {
    pub fn new(grammar: &Grammar) -> Self {
        let empty = TermSet::new(grammar.terminals.len());
        let mut sets = Self {
            nullable: grammar.nullable(),
            first: IndexVec::filled(empty.clone(), grammar.nonterminals.len()),
            follow: IndexVec::filled(empty, grammar.nonterminals.len()),
        };
        sets.find_first(grammar);
        sets.find_follow(grammar);
        sets
    }

    fn find_first(&mut self, grammar: &Grammar) {
        let mut begins_with = vec![Vec::new(); grammar.nonterminals.len()];
        for (_, rule) in grammar.live_rules() {
            for &symbol in &rule.rhs {
                match symbol {
                    Symbol::Term(terminal) => self.first[rule.lhs].insert(terminal),
                    Symbol::Nonterm(inner) => begins_with[rule.lhs.index()].push(inner.index()),
                }
                if !symbol.is_among(&self.nullable) {
                    break;
                }
            }
        }
        close_over(&begins_with, &mut self.first);
    }

    fn find_follow(&mut self, grammar: &Grammar) {
        let mut ends = vec![Vec::new(); grammar.nonterminals.len()];
        for (_, rule) in grammar.live_rules() {
            let mut after = TermSet::new(grammar.terminals.len());
            let mut can_be_last = true;
            for &symbol in rule.rhs.iter().rev() {
                if let Symbol::Nonterm(inner) = symbol {
                    self.follow[inner].union_with(&after);
                    if can_be_last {
                        ends[inner.index()].push(rule.lhs.index());
                    }
                }
                if !symbol.is_among(&self.nullable) {
                    after = TermSet::new(grammar.terminals.len());
                    can_be_last = false;
                }
                match symbol {
                    Symbol::Term(terminal) => after.insert(terminal),
                    Symbol::Nonterm(inner) => after.union_with(&self.first[inner]),
                }
            }
        }
        close_over(&ends, &mut self.follow);
    }
}
