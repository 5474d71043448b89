//! A parser that is handed its tokens.

use alloc::vec::Vec;

use super::{
    Guide, Reduce, Stacks, Tables, Token, Word,
    endings::Endings,
    machine::{Halt, Machine},
    probe::Probe,
    stopped::Stopped,
    tables::END,
};
use crate::{Error, ErrorKind, Span};

/// `Clone`, for the `N`th of several bounds. rustc cannot choose between plain bounds that differ only
/// in lifetimes, such as `&'a str: Clone` and `&'static str: Clone`.
pub trait CloneOf<const N: usize> {
    #[must_use]
    fn clone_of(&self) -> Self;
}

impl<T: Clone, const N: usize> CloneOf<N> for T {
    fn clone_of(&self) -> Self {
        self.clone()
    }
}

/// What a generated `PushParser` wraps.
#[derive(Clone)]
pub struct Pushed<S, W: 'static> {
    machine: Machine<S, W>,
    guide: &'static Guide,
    /// False once an action has failed or panicked, which leaves the stacks half reduced.
    is_sound: bool,
    endings: Endings,
}

impl<S: Stacks, W: Word> core::fmt::Debug for Pushed<S, W> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        let mut shown = f.debug_struct("PushParser");
        shown.field("end", &self.machine.end).field("expected", &self.expected());
        shown.finish_non_exhaustive()
    }
}

impl<S: Stacks, W: Word> Pushed<S, W> {
    pub fn new(tables: &'static Tables<W>, start: usize) -> Self {
        Self {
            machine: Machine::new(tables, start),
            guide: &Guide::NONE,
            is_sound: true,
            endings: Endings::default(),
        }
    }

    #[must_use]
    pub fn guided(self, guide: &'static Guide) -> Self {
        Self { guide, ..self }
    }

    pub fn push<E>(
        &mut self,
        token: S::Token,
        span: Span,
        mut reduce: impl Reduce<S, E>,
    ) -> Result<(), Error<E>> {
        self.endings.catch_up(self.machine.tables, self.machine.states.as_slice());
        self.admit(token.terminal(), span)?;
        let mut item = Some(Some(Ok((token, span))));
        self.is_sound = false;
        // Leaving the shift out of the count can only make `untouched` too low, which is safe.
        let mut height = self.machine.states.as_slice().len();
        let mut untouched = height;
        let mut reduce = |rule, stacks: &mut S, end| {
            let reduced = reduce(rule, stacks, end)?;
            height = height.saturating_sub(reduced.length);
            untouched = untouched.min(height);
            height += 1;
            Ok(reduced)
        };
        if let Halt::Raised(error, _) =
            self.machine.run(self.machine.tables, None, || item.take(), &mut reduce)?
        {
            return Err(error);
        }
        self.endings.keep_lowest(untouched);
        self.is_sound = true;
        Ok(())
    }

    /// The start symbol's value is left on its stack.
    pub fn finish<E>(mut self, mut reduce: impl Reduce<S, E>) -> Result<S, Error<E>> {
        let end = Span::new(self.machine.end, self.machine.end);
        self.admit(END, end)?;
        match self.machine.run(self.machine.tables, None, || Some(None), &mut reduce)? {
            Halt::Raised(error, _) => Err(error),
            Halt::Stuck(_) => super::broken(),
            Halt::Accepted | Halt::Starved => Ok(self.machine.stacks),
        }
    }

    pub fn is_complete(&self) -> bool {
        self.is_sound && self.endings.may_end(self.machine.tables, self.machine.states.as_slice())
    }

    pub fn expected(&self) -> Vec<&'static str> {
        if self.is_sound {
            self.machine.tables.expected(self.machine.states.as_slice(), &mut 0)
        } else {
            Vec::new()
        }
    }

    /// Tries the terminal before any action runs, so that a wrong one changes nothing.
    fn admit<E>(&self, terminal: usize, span: Span) -> Result<(), Error<E>> {
        let tables = self.machine.tables;
        let states = self.machine.states.as_slice();
        if !self.is_sound {
            Err(Error::new(ErrorKind::Misuse("the parser has already failed"), span))
        } else if Probe::new(tables, states).take(terminal, &mut 0) {
            Ok(())
        } else {
            let (stacks, end) = (Some(&self.machine.stacks), self.machine.end);
            let stopped = Stopped { tables, guide: self.guide, states, stacks, log: &[], end };
            Err(stopped.syntax_error(terminal, span))
        }
    }
}

#[cfg(test)]
mod tests;
