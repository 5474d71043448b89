//! The LL(1) parser: a stack of the symbols still to be read. It stops at a left recursion.

use std::collections::{BTreeMap, HashSet};

use flm_gencore::IndexVec;
use yaccgen::grammar::{Grammar, NontermId, RuleId, Symbol, TermId};

use super::run::{Configuration, SHOWN, TraceFault, TraceStep, TracedParser};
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
/// Predicting one of them again would repeat the same steps for ever.
#[derive(Default)]
struct OpenPredictions {
    /// Each with the height that the stack had when it was on top, lowest first.
    heights: Vec<(NontermId, usize)>,
    members: HashSet<NontermId>,
}

impl OpenPredictions {
    /// Records the prediction. `false` means that the nonterminal was open already.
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
    /// `start` is an index into the start symbols.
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

impl TracedParser for TopDown<'_> {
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

    fn step(&mut self) -> TraceStep {
        let lookahead = self.input.first().copied().unwrap_or(TermId::END);
        self.open.close_above(self.stack.len());
        match self.stack.pop() {
            None if lookahead == TermId::END => TraceStep::Accept,
            Some(Symbol::Term(token)) if token == lookahead => {
                if let [_, rest @ ..] = self.input {
                    self.input = rest;
                    self.open.close_above(0);
                }
                TraceStep::Match(token)
            }
            Some(Symbol::Nonterm(nonterminal)) => self.predict(nonterminal, lookahead),
            _ => TraceStep::Error(TraceFault::UnexpectedToken),
        }
    }
}

impl Predicting<'_> {
    fn predict(&mut self, nonterminal: NontermId, lookahead: TermId) -> TraceStep {
        let Some(rules) = self.parser.table[nonterminal].get(&lookahead) else {
            return TraceStep::Error(TraceFault::UnexpectedToken);
        };
        if !self.open.open(nonterminal, self.stack.len() + 1) {
            return TraceStep::Error(TraceFault::EndlessPrediction(nonterminal));
        }
        let symbols = &self.parser.grammar.rules[rules[0]].rhs;
        self.stack.extend(symbols.iter().rev());
        TraceStep::Predict(rules[0])
    }
}
