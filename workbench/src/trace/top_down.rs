//! The LL(1) parser: a stack of the symbols still to be read. It stops at a left recursion.

use std::collections::{BTreeMap, HashSet};

use flm_gencore::IndexVec;
use yaccgen::grammar::{Grammar, NontermId, RuleId, Symbol, TermId};

use super::run::{Configuration, Fault, Parser, SHOWN, Step};
use crate::ll1::Predictor;

pub struct TopDown<'a> {
    grammar: &'a Grammar,
    table: IndexVec<NontermId, BTreeMap<TermId, Vec<RuleId>>>,
    start: Symbol,
}

struct Predicting<'a> {
    parser: &'a TopDown<'a>,
    stack: Vec<Symbol>,
    input: &'a [TermId],
    open: OpenPredictions,
}

/// The nonterminals that were predicted since the last token was read, and are not complete yet.
/// To predict one of them again is to start the same steps over.
#[derive(Default)]
struct OpenPredictions {
    /// Each with the height of the stack that it topped, lowest first.
    heights: Vec<(NontermId, usize)>,
    members: HashSet<NontermId>,
}

impl OpenPredictions {
    /// Whether it was not open yet.
    fn open(&mut self, nonterminal: NontermId, height: usize) -> bool {
        self.heights.push((nonterminal, height));
        self.members.insert(nonterminal)
    }

    fn close_above(&mut self, height: usize) {
        while let Some((closed, _)) = self.heights.pop_if(|(_, topped)| *topped > height) {
            self.members.remove(&closed);
        }
    }
}

impl<'a> TopDown<'a> {
    /// `start` is a place among the start symbols.
    pub fn new(predictor: &Predictor<'a>, start: usize) -> Self {
        let grammar = predictor.grammar;
        let nonterminals = grammar.nonterminals.indices();
        Self {
            grammar,
            table: nonterminals.map(|id| predictor.row(id)).collect(),
            start: grammar.rules[grammar.accept_rules()[start]].rhs[0],
        }
    }
}

impl Parser for TopDown<'_> {
    fn begin<'a>(&'a self, input: &'a [TermId]) -> impl Configuration {
        Predicting {
            parser: self,
            stack: vec![self.start],
            input,
            open: OpenPredictions::default(),
        }
    }
}

impl Configuration for Predicting<'_> {
    /// The top is on the left, so that the stack reads as the rest of the input should.
    fn stack(&self) -> String {
        let grammar = self.parser.grammar;
        let shown = self.stack.iter().rev().take(SHOWN);
        let mut words: Vec<_> = shown.map(|&it| grammar.name(it)).collect();
        words.push(if self.stack.len() > SHOWN {
            "…"
        } else {
            grammar.name(Symbol::Term(TermId::END))
        });
        words.join(" ")
    }

    fn unread(&self) -> &[TermId] {
        self.input
    }

    fn step(&mut self) -> Step {
        let lookahead = self.input.first().copied().unwrap_or(TermId::END);
        self.open.close_above(self.stack.len());
        match self.stack.pop() {
            None if lookahead == TermId::END => Step::Accept,
            Some(Symbol::Term(token)) if token == lookahead => {
                if let [_, rest @ ..] = self.input {
                    self.input = rest;
                    self.open.close_above(0);
                }
                Step::Match(token)
            }
            Some(Symbol::Nonterm(nonterminal)) => self.predict(nonterminal, lookahead),
            _ => Step::Error(Fault::UnexpectedToken),
        }
    }
}

impl Predicting<'_> {
    fn predict(&mut self, nonterminal: NontermId, lookahead: TermId) -> Step {
        let Some(rules) = self.parser.table[nonterminal].get(&lookahead) else {
            return Step::Error(Fault::UnexpectedToken);
        };
        if !self.open.open(nonterminal, self.stack.len() + 1) {
            return Step::Error(Fault::EndlessPrediction(nonterminal));
        }
        let symbols = &self.parser.grammar.rules[rules[0]].rhs;
        self.stack.extend(symbols.iter().rev());
        Step::Predict(rules[0])
    }
}
