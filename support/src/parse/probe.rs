//! Tries tokens on a stack of states without changing it.

use alloc::vec::Vec;

use super::{
    Reduced, Tables, Word,
    tables::{END, Move, UNKNOWN},
};

/// A stack that shares its bottom with the parser's.
#[derive(Clone)]
pub(super) struct Probe<'a, W: 'static> {
    tables: &'a Tables<W>,
    shared: &'a [W],
    own: Vec<W>,
}

impl<'a, W: Word> Probe<'a, W> {
    pub fn new(tables: &'a Tables<W>, stack: &'a [W]) -> Self {
        Self { tables, shared: stack, own: Vec::new() }
    }

    fn top(&self) -> usize {
        self.own.last().unwrap_or(&self.shared[self.shared.len() - 1]).get()
    }

    /// Makes the next move on a terminal.
    pub fn step(&mut self, terminal: usize) -> Move {
        let action = self.tables.action(self.top(), terminal);
        match action {
            Move::Shift(state) => self.own.push(W::of(state)),
            Move::Reduce(rule) => {
                let Reduced { nonterminal, length } = self.tables.reduced(rule);
                self.shared =
                    &self.shared[..self.shared.len() - length.saturating_sub(self.own.len())];
                self.own.truncate(self.own.len().saturating_sub(length));
                self.own.push(W::of(self.tables.goto(self.top(), nonterminal)));
            }
            Move::Accept | Move::Error => {}
        }
        action
    }

    /// Whether the terminal gets shifted or accepted. Each move is added to `steps`.
    pub fn take(&mut self, terminal: usize, steps: &mut usize) -> bool {
        loop {
            *steps += 1;
            match self.step(terminal) {
                Move::Reduce(_) => {}
                // The end of the input stands in a rule, and comes again after it.
                Move::Shift(_) if terminal == END => {}
                last => return last != Move::Error,
            }
        }
    }
}

impl<W: Word> Tables<W> {
    /// The terminals that a scanner can give, but for the unknown one.
    pub(super) fn tokens(&self) -> core::ops::Range<usize> {
        UNKNOWN + 1..self.names.len()
    }

    /// The names of exactly the tokens that can come next.
    pub(super) fn expected(&self, stack: &[W], steps: &mut usize) -> Vec<&'static str> {
        let allowed = self
            .tokens()
            .chain([END])
            .filter(|&terminal| Probe::new(self, stack).take(terminal, steps));
        allowed.map(|terminal| self.names[terminal]).collect()
    }
}
