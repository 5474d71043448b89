//! Runs a table as the textbook does. Generated parsers are tested against this.

use flm_gencore::collections::Set;

use crate::{
    grammar::{Grammar, RuleId, TermId},
    lr::{
        automaton::StateId,
        table::{Action, Table},
    },
};

/// An LR parser without values. Each item is one step, and the last is `Accept` or `Error`.
///
/// A run that would go on for ever without reading ends in `Error` too.
#[derive(Clone)]
pub struct Interpreter<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    stack: Vec<StateId>,
    input: &'a [TermId],
    finished: bool,
    watch: LoopWatch,
}

/// Notices when the two top states come back with nothing read and the lower one never popped.
/// From there the run can only repeat itself, and every endless run gets there.
#[derive(Clone, Default)]
struct LoopWatch {
    /// Each pair with the height of the stack that it topped, lowest first.
    marks: Vec<([StateId; 2], usize)>,
    pairs: Set<[StateId; 2]>,
    has_looped: bool,
}

impl LoopWatch {
    fn observe(&mut self, stack: &[StateId]) {
        self.forget_above(stack.len());
        if let Some(&pair) = stack.last_chunk() {
            self.has_looped = !self.pairs.insert(pair);
            self.marks.push((pair, stack.len()));
        }
    }

    fn forget_above(&mut self, height: usize) {
        while let Some((pair, _)) = self.marks.pop_if(|(_, topped)| *topped > height) {
            self.pairs.remove(&pair);
        }
    }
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
            watch: LoopWatch::default(),
        }
    }

    pub fn stack(&self) -> &[StateId] {
        &self.stack
    }

    /// The tokens that are not shifted yet.
    pub fn input(&self) -> &'a [TermId] {
        self.input
    }

    /// Whether the run was stopped because it would never end.
    pub fn has_looped(&self) -> bool {
        self.watch.has_looped
    }

    /// Runs to the end: the rules in order of use, and whether the input was accepted.
    pub fn run(&mut self) -> (Vec<RuleId>, bool) {
        let mut rules = Vec::new();
        let mut accepted = false;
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
        self.watch.observe(&self.stack);
        if self.watch.has_looped {
            self.finished = true;
            return Some(Action::Error);
        }
        let action =
            self.table.rows[top].action(self.input.first().copied().unwrap_or(TermId::END));
        match action {
            Action::Shift(state) => {
                self.stack.push(state);
                if let [_, rest @ ..] = self.input {
                    self.input = rest;
                    self.watch.forget_above(0);
                }
            }
            Action::Reduce(rule) => {
                let rule = &self.grammar.rules[rule];
                self.stack.truncate(self.stack.len() - rule.rhs.len());
                let exposed = self.stack[self.stack.len() - 1];
                self.stack.push(
                    self.table.rows[exposed].goto(rule.lhs).expect("a reduction has its goto"),
                );
            }
            Action::Accept | Action::Error => self.finished = true,
        }
        Some(action)
    }
}
