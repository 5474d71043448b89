//! How a parser's fast path ends when it does not accept.

use super::{Guide, Lookahead, Stacks, Tables, Token, Word, Words, stopped::Stopped, tables::END};
use crate::{Error, Span};

pub enum Stop<I, S: Stacks, E, W> {
    /// An action failed, or the stack is full.
    Failed(Error<E>),
    Stuck(Stuck<I, S, E, W>),
    /// An action said `YYERROR!`. Its rule's state is on top, without a value.
    Raised(Error<E>, Stuck<I, S, E, W>),
}

/// A parser whose lookahead has no action, with all that is needed to explain that or to go on.
pub struct Stuck<I, S: Stacks, E, W> {
    pub tokens: I,
    pub stacks: S,
    pub state: W,
    pub records: Words<W>,
    /// The rules that were reduced on this lookahead before it proved wrong.
    pub log: Words<W>,
    pub lookahead: Lookahead<S::Token, E>,
    /// Where the last token ended.
    pub end: usize,
}

impl<I, S: Stacks, E, W> From<Error<E>> for Stop<I, S, E, W> {
    #[inline]
    fn from(error: Error<E>) -> Self {
        Self::Failed(error)
    }
}

impl<I, S: Stacks, E, W: Word> Stop<I, S, E, W> {
    #[cold]
    pub fn into_error(self, tables: &Tables<W>) -> Error<E> {
        self.into_guided_error(tables, &Guide::NONE)
    }

    #[cold]
    pub fn into_guided_error(self, tables: &Tables<W>, guide: &Guide) -> Error<E> {
        let stuck = match self {
            Self::Failed(error) | Self::Raised(error, _) => return error,
            Self::Stuck(stuck) => stuck,
        };
        let (terminal, span) = match stuck.lookahead {
            Some(Err(error)) => return error,
            Some(Ok((token, span))) => (token.terminal(), span),
            None => (END, Span::new(stuck.end, stuck.end)),
        };
        let states = tables.rebuild(stuck.state, stuck.records.as_slice());
        let (states, log) = (states.as_slice(), stuck.log.as_slice());
        let stopped =
            Stopped { tables, guide, states, stacks: Some(&stuck.stacks), log, end: stuck.end };
        stopped.syntax_error(terminal, span)
    }
}
