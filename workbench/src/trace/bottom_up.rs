//! The LR parser, as a trace shows it.

use yaccgen::{
    Analysis,
    grammar::TermId,
    interpret::Interpreter,
    lr::{automaton::StateId, table::Action},
};

use super::run::{Configuration, Fault, Parser, SHOWN, Step};

pub struct BottomUp<'a> {
    analysis: &'a Analysis,
    start: StateId,
}

struct Shifting<'a> {
    analysis: &'a Analysis,
    interpreter: Interpreter<'a>,
}

impl<'a> BottomUp<'a> {
    /// `start` is a place among the start symbols.
    pub fn new(analysis: &'a Analysis, start: usize) -> Self {
        let start = StateId::new(start);
        Self { analysis, start }
    }
}

impl Parser for BottomUp<'_> {
    fn begin<'a>(&'a self, input: &'a [TermId]) -> impl Configuration {
        let analysis = self.analysis;
        Shifting {
            analysis,
            interpreter: Interpreter::new(&analysis.grammar, &analysis.table, self.start, input),
        }
    }
}

impl Configuration for Shifting<'_> {
    /// States, each after the symbol that led to it. The top is on the right.
    fn stack(&self) -> String {
        let stack = self.interpreter.stack();
        let hidden = stack.len().saturating_sub(SHOWN);
        let mut words = Vec::from_iter((hidden > 0).then(|| "…".to_owned()));
        for &state in &stack[hidden..] {
            let symbol = self.analysis.automaton.states[state].symbol;
            words.extend(symbol.map(|it| self.analysis.grammar.name(it).to_owned()));
            words.push(state.to_string());
        }
        words.join(" ")
    }

    fn unread(&self) -> &[TermId] {
        self.interpreter.input()
    }

    fn step(&mut self) -> Step {
        match self.interpreter.next().unwrap_or(Action::Error) {
            Action::Shift(state) => Step::Shift(state),
            Action::Reduce(rule) => Step::Reduce(rule),
            Action::Accept => Step::Accept,
            Action::Error if self.interpreter.has_looped() => Step::Error(Fault::EndlessReductions),
            Action::Error => Step::Error(Fault::UnexpectedToken),
        }
    }
}
