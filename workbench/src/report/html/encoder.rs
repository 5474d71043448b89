//! Turns the names and numbers of a [`View`] into the indexes of the page's data.
//!
//! A large parser has a million actions but few distinct sets of them, and those are mostly runs of
//! neighbours. So each set is stored once, as its runs.

use std::collections::HashMap;

use serde::Serialize;
use yaccgen::grammar::{Grammar, NontermId, RuleId, Symbol};

use crate::report::view::View;

/// A place in the list of symbols: the tokens, then the nonterminals, then `$accept`.
#[derive(Clone, Copy, Serialize)]
pub struct SymbolIndex(usize);

/// A place in [`View::rules`]. Unlike a rule's number it tells the rules of `$accept` apart.
#[derive(Clone, Copy, Serialize)]
pub struct RuleIndex(usize);

/// A place in the list of shared sets.
#[derive(Clone, Copy, Serialize)]
pub struct SetIndex(usize);

/// A set of numbers as pairs of a gap and a run: `{2, 3, 4, 7}` is `[2, 3, 2, 1]`.
pub type RunLengths = Vec<usize>;

pub struct Encoder<'a> {
    pub grammar: &'a Grammar,
    pub names: Vec<&'a str>,
    symbols: HashMap<&'a str, usize>,
    sets: HashMap<RunLengths, usize>,
}

impl<'a> Encoder<'a> {
    pub fn new(grammar: &'a Grammar, view: &View<'a>) -> Self {
        let names: Vec<_> = view
            .terminals
            .iter()
            .map(|it| it.name)
            .chain(view.nonterminals.iter().map(|it| it.name))
            .chain([grammar.name(Symbol::Nonterm(NontermId::ACCEPT))])
            .collect();
        Self {
            grammar,
            symbols: names.iter().copied().zip(0..).collect(),
            names,
            sets: HashMap::new(),
        }
    }

    pub fn symbol(&self, name: &str) -> SymbolIndex {
        SymbolIndex(self.symbols[name])
    }

    pub fn symbol_of(&self, symbol: Symbol) -> SymbolIndex {
        self.symbol(self.grammar.name(symbol))
    }

    /// For the user's rules, which count from 1.
    pub fn rule(&self, number: usize) -> RuleIndex {
        RuleIndex(self.grammar.accept_rules().len() + number - 1)
    }

    pub fn rule_of(&self, rule: RuleId) -> RuleIndex {
        match self.grammar.rule_number(rule) {
            0 => RuleIndex(rule.index()),
            number => self.rule(number),
        }
    }

    pub fn tokens(&mut self, names: &[&str]) -> SetIndex {
        self.set(names.iter().map(|&name| self.symbols[name]).collect())
    }

    /// The numbers must be distinct.
    pub fn set(&mut self, mut numbers: Vec<usize>) -> SetIndex {
        numbers.sort_unstable();
        let mut runs = RunLengths::new();
        let mut next = 0;
        for run in numbers.chunk_by(|&one, &other| one + 1 == other) {
            runs.extend([run[0] - next, run.len()]);
            next = run[0] + run.len();
        }
        let unused = self.sets.len();
        SetIndex(*self.sets.entry(runs).or_insert(unused))
    }

    /// All sets so far, in the order of their indexes.
    pub fn take_sets(&mut self) -> Vec<RunLengths> {
        let mut sets: Vec<_> = self.sets.drain().collect();
        sets.sort_unstable_by_key(|&(_, index)| index);
        sets.into_iter().map(|(runs, _)| runs).collect()
    }
}
