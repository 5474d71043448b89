//! The LR parser, as a trace shows it.

use yaccgen::{
    Analysis,
    grammar::TermId,
    interpret::Interpreter,
    lr::{automaton::StateId, table::Action},
};

use super::run::{Configuration, SHOWN, TraceFault, TraceStep, TracedParser};

pub struct BottomUp<'a> {
    analysis: &'a Analysis,
    start: StateId,
}

struct Shifting<'a> {
    analysis: &'a Analysis,
    interpreter: Interpreter<'a>,
}

impl<'a> BottomUp<'a> {
    /// `start` is an index into the start symbols.
    pub fn new(analysis: &'a Analysis, start: usize) -> Self {
        let start = StateId::new(start);
        Self { analysis, start }
    }
}

impl TracedParser for BottomUp<'_> {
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

    fn step(&mut self) -> TraceStep {
        match self.interpreter.next().unwrap_or(Action::Error) {
            Action::Shift(state) => TraceStep::Shift(state),
            Action::Reduce(rule) => TraceStep::Reduce(rule),
            Action::Accept => TraceStep::Accept,
            Action::Error if self.interpreter.has_looped() => {
                TraceStep::Error(TraceFault::EndlessReductions)
            }
            Action::Error => TraceStep::Error(TraceFault::UnexpectedToken),
        }
    }
}
