//! The stacks and the input of a parser that goes on after an error.

use alloc::collections::VecDeque;
use core::iter::Fuse;

use super::{Lookahead, Signals, Stacks, Token, tables::ERROR, terminal_of};
use crate::{Error, Span, scan::Item};

/// A terminal with its token. There is no token if a repair inserted a terminal that needs a value.
pub(super) struct Held<T> {
    pub terminal: usize,
    pub token: Option<T>,
}

impl<T: Token> Held<T> {
    pub fn new(token: T) -> Self {
        Self { terminal: token.terminal(), token: Some(token) }
    }
}

impl<T> Token for Held<T> {
    fn terminal(&self) -> usize {
        self.terminal
    }
}

/// Stacks that can be left behind, so that only the syntax is checked from then on.
pub(super) struct Resumed<S> {
    pub stacks: S,
    pub has_values: bool,
}

impl<S: Stacks> Stacks for Resumed<S> {
    type Token = Held<S::Token>;

    const HAS_SIGNALS: bool = S::HAS_SIGNALS;

    fn new() -> Self {
        Self { stacks: S::new(), has_values: true }
    }

    fn token(terminal: usize) -> Option<Self::Token> {
        S::token(terminal).map(Held::new)
    }

    fn push_value(&mut self, held: Self::Token) {
        match held.token {
            Some(token) if self.has_values => self.stacks.push_value(token),
            _ => self.has_values = false,
        }
    }

    fn push_span(&mut self, terminal: usize, span: Span) {
        let signals = self.signals();
        signals.quiet = signals.quiet.saturating_sub(u8::from(terminal != ERROR));
        if self.has_values {
            self.stacks.push_span(terminal, span);
        }
    }

    fn discard(&mut self, symbol: usize) -> Option<Span> {
        self.has_values.then(|| self.stacks.discard(symbol)).flatten()
    }

    fn signals(&mut self) -> &mut Signals {
        self.stacks.signals()
    }
}

/// A scanner that can be looked ahead in, and handed items back.
pub(super) struct BufferedTokens<I, T, E> {
    tokens: Fuse<I>,
    ahead: VecDeque<Item<Held<T>, E>>,
    /// How many items the scanner has given.
    read: usize,
}

impl<I: Iterator<Item = Result<(T, Span), Error<E>>>, T: Token, E> BufferedTokens<I, T, E> {
    pub fn new(tokens: I) -> Self {
        Self { tokens: tokens.fuse(), ahead: VecDeque::new(), read: 0 }
    }

    #[inline(never)]
    fn scan(&mut self) -> Lookahead<Held<T>, E> {
        let item = self.tokens.next()?;
        self.read += 1;
        Some(item.map(|(token, span)| (Held::new(token), span)))
    }

    pub fn next(&mut self) -> Lookahead<Held<T>, E> {
        self.ahead.pop_front().or_else(|| self.scan())
    }

    pub fn put_back(&mut self, lookahead: Lookahead<Held<T>, E>) {
        if let Some(item) = lookahead {
            self.ahead.push_front(item);
        }
    }

    /// The terminal and the span of the item this far ahead. The end of the input has no span.
    pub fn peek(&mut self, distance: usize) -> (usize, Option<Span>) {
        while self.ahead.len() <= distance
            && let Some(item) = self.scan()
        {
            self.ahead.push_back(item);
        }
        let item = self.ahead.get(distance);
        (
            terminal_of(item),
            item.map(|item| item.as_ref().map_or_else(Error::span, |&(_, span)| span)),
        )
    }

    /// A number that grows with each item that is used up.
    pub fn position(&self) -> isize {
        self.read as isize - self.ahead.len() as isize
    }

    /// The next item if it is an error, in whose place an unknown token is left.
    pub fn take_error(&mut self) -> Option<Error<E>> {
        let span = self.peek(0).1?;
        let item = self.ahead.front_mut().filter(|item| item.is_err())?;
        let unknown = Held { terminal: super::tables::UNKNOWN, token: None };
        core::mem::replace(item, Ok((unknown, span))).err()
    }
}
