//! A parser that is handed its tokens.

use alloc::vec::Vec;

use super::{
    Reduce, Stacks, Tables, Token, Word,
    machine::{Halt, Machine},
    tables::END,
};
use crate::{Error, ErrorKind, Span};

/// What a generated `PushParser` wraps.
pub struct Pushed<S, W: 'static> {
    machine: Machine<S, W>,
    /// False once an action has failed or panicked, which leaves the stacks half reduced.
    is_sound: bool,
}

impl<S: Stacks, W: Word> Pushed<S, W> {
    pub fn new(tables: &'static Tables<W>, start: usize) -> Self {
        Self {
            machine: Machine::new(tables, start),
            is_sound: true,
        }
    }

    pub fn push<E>(
        &mut self,
        token: S::Token,
        span: Span,
        mut reduce: impl Reduce<S, E>,
    ) -> Result<(), Error<E>> {
        self.admit(token.terminal(), span)?;
        let mut item = Some(Some(Ok((token, span))));
        self.is_sound = false;
        self.machine.run(|| item.take(), &mut reduce)?;
        self.is_sound = true;
        Ok(())
    }

    /// The start symbol's value is left on its stack.
    pub fn finish<E>(mut self, mut reduce: impl Reduce<S, E>) -> Result<S, Error<E>> {
        let end = Span::new(self.machine.end, self.machine.end);
        self.admit(END, end)?;
        match self.machine.run(|| Some(None), &mut reduce)? {
            // Only a grammar that has the end of the input within a rule gets here.
            Halt::Stuck(_) => {
                Err(self
                    .machine
                    .tables
                    .syntax_error(self.machine.states.as_slice(), END, end))
            }
            Halt::Accepted | Halt::Starved => Ok(self.machine.stacks),
        }
    }

    pub fn is_complete(&self) -> bool {
        self.is_sound
            && self
                .machine
                .tables
                .allows(self.machine.states.as_slice(), END)
    }

    pub fn expected(&self) -> Vec<&'static str> {
        if self.is_sound {
            self.machine.tables.expected(self.machine.states.as_slice())
        } else {
            Vec::new()
        }
    }

    /// Tries the terminal before any action runs, so that a wrong one changes nothing.
    fn admit<E>(&self, terminal: usize, span: Span) -> Result<(), Error<E>> {
        let (tables, states) = (self.machine.tables, self.machine.states.as_slice());
        if !self.is_sound {
            Err(Error::new(
                ErrorKind::Misuse("the parser has already failed"),
                span,
            ))
        } else if tables.allows(states, terminal) {
            Ok(())
        } else {
            Err(tables.syntax_error(states, terminal, span))
        }
    }
}
