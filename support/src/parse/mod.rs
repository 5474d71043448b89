//! What generated parsers call.
//!
//! The small functions here are `inline(always)` only when optimised: a debug build would give each
//! copy its own stack slots, in a function that has thousands of them.

mod endings;
mod glr;
mod guide;
mod inline;
mod look;
mod machine;
mod mend;
mod probe;
mod push;
mod recover;
mod repair;
mod resumed;
pub(crate) mod signals;
mod stack;
mod stop;
mod stopped;
mod straight;
mod tables;

pub use alloc::vec::Vec;

pub use glr::{Conflicts, Merging, NoGlrRecovery, run_glr, shared_by_merged_readings};
pub use guide::{Completions, Guide, Phrase};
pub use inline::{InlineStack, InlineWords, inline_room};
pub use look::Look;
pub use machine::{Reduce, Stacks, run_tables};
pub(crate) use mend::{Scanned, mend};
pub use push::{CloneOf, Pushed};
pub use recover::{recover, recover_guided};
pub(crate) use repair::Step;
pub use signals::Signals;
pub use stack::{Slot, Stack, Words, pushed};
pub use stop::{Stop, Stuck};
pub(crate) use straight::grown;
pub use straight::run_straight;
pub use tables::{Cells, Packed, Reduced, Tables, Word};
pub(crate) use tables::{END, Move, UNKNOWN};

use crate::{Error, ErrorKind, Span};

/// After `error` is shifted, this many tokens must follow before another error is reported.
const QUIET_TOKENS: u8 = 3;

/// A generated `enum Token`.
pub trait Token {
    /// The number of its terminal.
    fn terminal(&self) -> usize;
}

/// What a scanner last gave. `None` is the end of the input, and also what a shift leaves behind.
pub type Lookahead<T, E> = Option<Result<(T, Span), Error<E>>>;

/// A scanner's error counts as a token that the grammar does not know.
#[inline(always)]
fn terminal_of<T: Token, E>(lookahead: Option<&Result<(T, Span), Error<E>>>) -> usize {
    match lookahead {
        Some(Ok((token, _))) => token.terminal(),
        Some(Err(_)) => UNKNOWN,
        None => END,
    }
}

/// One copy of the scanner, for a parser with too many places that ask for a token.
#[inline(never)]
pub fn fetch<I: Iterator>(tokens: &mut I) -> Option<I::Item> {
    tokens.next()
}

/// Tells the optimiser that the lookahead was taken, so that the next one has nothing to drop.
#[cfg_attr(not(debug_assertions), inline(always))]
fn vacate<T, E>(lookahead: &mut Lookahead<T, E>) {
    core::mem::forget(lookahead.take());
}

/// Takes a lookahead that is known to be a token.
#[cfg_attr(not(debug_assertions), inline(always))]
fn take<T, E>(lookahead: &mut Lookahead<T, E>) -> (T, Span) {
    match lookahead.take() {
        Some(Ok(token)) => token,
        other => {
            core::mem::forget(other);
            broken()
        }
    }
}

/// Gives an action's failure the span of its rule.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn at<T, E>(result: Result<T, E>, span: Span) -> Result<T, Error<E>> {
    match result {
        Ok(value) => Ok(value),
        Err(error) => Err(Error::new(ErrorKind::Action(error), span)),
    }
}

/// The value of an action that has `YYERROR!()`, which leaves it without one.
#[inline]
pub fn unless_rejected<T, E>(value: Option<T>, span: Span) -> Result<T, Error<E>> {
    value.ok_or_else(|| Error::new(ErrorKind::Rejected, span))
}

/// From the first of `spans` that covers anything up to `end`, so that empty rules stretch nothing.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn span_up_to(spans: &[Span], end: usize) -> Span {
    Span::new(spans.iter().find(|span| !span.is_empty()).map_or(end, |span| span.start), end)
}

/// Calls a closure whose only purpose is to catch `?`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn call<T>(body: impl FnOnce() -> T) -> T {
    body()
}

/// `drop`, of which clippy would complain in the user's crate if the value has nothing to drop.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn discard<T>(_value: T) {}

/// Marks the path that calls it as rarely taken.
#[cold]
#[inline]
pub fn unlikely() {}

/// The `else` of an `if true` around an action. Unlike `!`, its type does not tell rustc that the
/// code after an action that always leaves is unreachable.
#[inline]
pub fn never<T>() -> T {
    broken()
}

/// Panics in a case that the automaton rules out.
#[cold]
#[inline(never)]
pub fn broken() -> ! {
    unreachable!("the parser's stacks do not match its state")
}
