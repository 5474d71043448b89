//! Runs a table as the textbook does. Generated parsers are tested against this.

use crate::{
    grammar::{Grammar, RuleId, TermId},
    lr::{
        automaton::StateId,
        table::{Action, Table},
    },
};

/// An LR parser without values. Each item is one step, and the last is `Accept` or `Error`.
#[derive(Clone)]
pub struct Interpreter<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    stack: Vec<StateId>,
    input: &'a [TermId],
    finished: bool,
}

impl<'a> Interpreter<'a> {
    pub fn new(
        grammar: &'a Grammar,
        table: &'a Table,
        start: StateId,
        input: &'a [TermId],
    ) -> Self {
        Self {
            grammar,
            table,
            stack: vec![start],
            input,
            finished: false,
        }
    }

    pub fn stack(&self) -> &[StateId] {
        &self.stack
    }

    /// The tokens that are not shifted yet.
    pub fn input(&self) -> &'a [TermId] {
        self.input
    }

    /// Runs to the end: the rules in order of use, and whether the input was accepted.
    pub fn run(&mut self) -> (Vec<RuleId>, bool) {
        let (mut rules, mut accepted) = (Vec::new(), false);
        for action in self {
            match action {
                Action::Reduce(rule) => rules.push(rule),
                Action::Accept => accepted = true,
                Action::Shift(_) | Action::Error => {}
            }
        }
        (rules, accepted)
    }
}

impl Iterator for Interpreter<'_> {
    type Item = Action;

    fn next(&mut self) -> Option<Action> {
        let top = *self.stack.last().filter(|_| !self.finished)?;
        let action =
            self.table.rows[top].action(self.input.first().copied().unwrap_or(TermId::END));
        match action {
            Action::Shift(state) => {
                self.stack.push(state);
                self.input = self.input.get(1..).unwrap_or_default();
            }
            Action::Reduce(rule) => {
                let rule = &self.grammar.rules[rule];
                self.stack.truncate(self.stack.len() - rule.rhs.len());
                let exposed = self.stack[self.stack.len() - 1];
                self.stack.push(
                    self.table.rows[exposed]
                        .goto(rule.lhs)
                        .expect("a reduction has its goto"),
                );
            }
            Action::Accept | Action::Error => self.finished = true,
        }
        Some(action)
    }
}
