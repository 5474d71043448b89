//! LL(1): the tokens that predict each rule, and where they do not tell two rules apart.
//!
//! Precedence plays no part. The rules of `$accept` are left out, as the start symbol is given.

pub mod conflicts;
pub mod explain;
mod recursion;

use std::collections::BTreeMap;

use flm_gencore::IndexVec;
use yaccgen::{
    grammar::{Grammar, NontermId, RuleId, Symbol, TermId},
    sets::Sets,
    term_set::TermSet,
};

use self::recursion::LeftCorners;

/// What a top-down parser with one token of lookahead knows about a grammar.
pub struct Predictor<'a> {
    pub grammar: &'a Grammar,
    pub sets: Sets,
    beginnings: IndexVec<RuleId, Beginning>,
    corners: LeftCorners,
}

/// How a string of symbols can begin.
pub struct Beginning {
    pub first: TermSet,
    pub nullable: bool,
}

impl Beginning {
    pub fn of(grammar: &Grammar, sets: &Sets, symbols: &[Symbol]) -> Self {
        let mut first = TermSet::new(grammar.terminals.len());
        let nullable = symbols.iter().all(|&symbol| {
            match symbol {
                Symbol::Term(terminal) => first.insert(terminal),
                Symbol::Nonterm(inner) => first.union_with(&sets.first[inner]),
            }
            symbol.is_among(&sets.nullable)
        });
        Self { first, nullable }
    }
}

impl<'a> Predictor<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let sets = Sets::new(grammar);
        let rules = grammar.rules.iter();
        Self {
            grammar,
            beginnings: rules.map(|rule| Beginning::of(grammar, &sets, &rule.rhs)).collect(),
            corners: LeftCorners::new(grammar, &sets.nullable),
            sets,
        }
    }

    /// The nonterminals that have a row in the prediction table.
    pub fn nonterminals(&self) -> impl Iterator<Item = NontermId> {
        let all = self.grammar.nonterminals.enumerated();
        all.filter(|(id, it)| *id != NontermId::ACCEPT && !it.rules.is_empty()).map(|(id, _)| id)
    }

    /// FIRST of the right side, and FOLLOW of the left if the right can be empty.
    pub fn lookaheads(&self, rule: RuleId) -> TermSet {
        let mut tokens = self.beginnings[rule].first.clone();
        if self.beginnings[rule].nullable {
            tokens.union_with(&self.sets.follow[self.grammar.rules[rule].lhs]);
        }
        tokens
    }

    /// The rules that each token predicts, with the parser's choice first. A rule that can begin
    /// with the token beats one that is empty before it, as a shift beats a reduction in LR.
    pub fn row(&self, nonterminal: NontermId) -> BTreeMap<TermId, Vec<RuleId>> {
        let mut row = BTreeMap::<_, Vec<_>>::new();
        for &rule in &self.grammar.nonterminals[nonterminal].rules {
            for token in self.lookaheads(rule).iter() {
                row.entry(token).or_default().push(rule);
            }
        }
        for (&token, rules) in &mut row {
            rules.sort_by_key(|&rule| !self.begins_with(rule, token));
        }
        row
    }

    fn begins_with(&self, rule: RuleId, token: TermId) -> bool {
        self.beginnings[rule].first.contains(token)
    }
}
