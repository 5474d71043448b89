//! The lookahead of a direct-coded parser.

use core::mem;

use super::{Lookahead, broken};
use crate::{Error, Span};

/// A [`Lookahead`] in separate fields. As one value it would make LLVM carry the unused bytes of each copy of the
/// scanner's result round the parser's loop, for the sake of the error path.
pub struct Look<T, E> {
    /// `None` at the end of the input, and after a shift.
    pub token: Option<T>,
    span: Span,
    error: Option<Error<E>>,
}

impl<T, E> Look<T, E> {
    #[allow(clippy::new_without_default)]
    #[inline]
    pub fn new() -> Self {
        Self { token: None, span: Span::new(0, 0), error: None }
    }

    /// The previous token must have been taken. An error stands as the `unknown` token.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn fill(&mut self, item: Lookahead<T, E>, unknown: fn() -> T) {
        let token = match item {
            Some(Ok((token, span))) => {
                self.span = span;
                Some(token)
            }
            Some(Err(error)) => {
                mem::forget(self.error.replace(error));
                Some(unknown())
            }
            None => None,
        };
        mem::forget(mem::replace(&mut self.token, token));
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take(&mut self) -> (T, Span) {
        match self.token.take() {
            Some(token) => (token, self.span),
            None => broken(),
        }
    }

    #[inline]
    pub fn into_lookahead(self) -> Lookahead<T, E> {
        match self.error {
            Some(error) => Some(Err(error)),
            None => self.token.map(|token| Ok((token, self.span))),
        }
    }
}
