//! The tokens of `yy.emit`, which wait in a queue until they are asked for.
//!
//! The type of `yy` does not name the token type, so `emit` takes one of two ways to the queue.
//! Where an action calls it itself, the generator redirects the call to an [`Emitter`]. A helper
//! function goes through the [`Sink`] in the handle, and the generated `Condition` tells the token type.

use alloc::collections::VecDeque;
use core::cell::RefCell;

use super::{Condition, Handle, Text};
use crate::{Error, ErrorKind, Span, scan::Item};

/// The items that are due before anything more is scanned.
pub struct Queue<Token, E>(VecDeque<Item<Token, E>>);

impl<Token, E> Queue<Token, E> {
    #[allow(clippy::new_without_default)]
    #[inline]
    pub fn new() -> Self {
        Self(VecDeque::new())
    }

    #[inline(always)]
    pub fn emitter(&mut self) -> Emitter<'_, Token, E> {
        Emitter(RefCell::new(self))
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Option<Item<Token, E>> {
        self.0.pop_front()
    }

    pub fn append(&mut self, item: Option<Item<Token, E>>) {
        self.0.extend(item);
    }

    /// The item to yield now, after an action whose own is `item`.
    #[inline(always)]
    pub fn first_of(&mut self, item: Option<Item<Token, E>>) -> Option<Item<Token, E>> {
        if self.0.is_empty() {
            return item;
        }
        self.append(item);
        self.pop()
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }
}

/// The default error type has no `Clone`, so a copy holds a stand-in for an action's waiting error.
impl<Token: Clone, E> Clone for Queue<Token, E> {
    fn clone(&self) -> Self {
        let stand_in = |error: &Error<E>| {
            let message = match error.kind() {
                ErrorKind::Misuse(message) => message,
                _ => "an action failed here, and its error stayed with the scanner that was cloned",
            };
            Error::new(ErrorKind::Misuse(message), error.span())
        };
        Self(self.0.iter().map(|item| item.as_ref().cloned().map_err(stand_in)).collect())
    }
}

/// A queue, shared by an action and its handle.
pub struct Emitter<'q, Token, E>(RefCell<&'q mut Queue<Token, E>>);

impl<'q, Token, E> Emitter<'q, Token, E> {
    /// The generator turns `yy.emit(token)` into `yy_emitter.emit(token).at(yy)`.
    #[inline(always)]
    pub fn emit(&self, token: Token) -> Emission<'_, 'q, Token, E> {
        Emission { emitter: self, token }
    }

    fn push(&self, token: Token, span: Span) {
        self.0.borrow_mut().0.push_back(Ok((token, span)));
    }
}

/// A token that still lacks its span.
pub struct Emission<'e, 'q, Token, E> {
    emitter: &'e Emitter<'q, Token, E>,
    token: Token,
}

impl<Token, E> Emission<'_, '_, Token, E> {
    #[inline(always)]
    pub fn at<T: Text + ?Sized + 'static, C: Condition>(self, handle: &Handle<'_, '_, T, C>) {
        self.emitter.push(self.token, handle.lexeme().span);
    }
}

/// Gives a generated `Condition` a public wrapper for its scanner's token type, which may be private.
pub trait Wraps<'t> {
    type Wrapped;
}

/// Says that the scanner with this `Condition` has tokens of type `Token`, in a text that lives for `'t`.
#[diagnostic::on_unimplemented(
    message = "`yy.emit` cannot take a `{Token}` here",
    note = "it takes the scanner's `%token-type`",
    note = "if that has a lifetime other than `'input`, only the action itself can call `yy.emit`"
)]
pub trait Emits<'t, Token>: Wraps<'t> {
    fn wrap(token: Token) -> Self::Wrapped;
    fn unwrap(wrapped: Self::Wrapped) -> Token;
}

/// An [`Emitter`] without the token type in its name. The bound is on the method, since the
/// `Condition` of a scanner that never emits does not meet it.
pub(super) trait Sink<'t, C> {
    fn put(&self, token: C::Wrapped, span: Span)
    where
        C: Wraps<'t>;
}

impl<'t, C: Emits<'t, Token>, Token, E> Sink<'t, C> for Emitter<'_, Token, E> {
    fn put(&self, token: C::Wrapped, span: Span) {
        self.push(C::unwrap(token), span);
    }
}
