//! The state that actions can change, and `yy`, through which they do.

use alloc::vec::Vec;
use core::mem;

use super::{
    Step, item,
    text::{Text, Window},
};
use crate::{Error, ErrorKind, Span};

/// After this many actions that consumed nothing, the spec is taken to be going round in circles.
const MAX_STALLS: usize = 10_000;

/// A generated `enum Condition`.
pub trait Condition: Copy + Eq {
    const INITIAL: Self;

    fn index(self) -> usize;
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Scanning,
    /// The `<<EOF>>` rule has had its turn.
    Ended,
    Terminated,
}

pub struct Control<C> {
    condition: C,
    stack: Vec<C>,
    phase: Phase,
    /// Where the text starts that `more` kept.
    kept_from: Option<usize>,
    /// An offset and its line. Lines are counted on demand.
    counted: (usize, usize),
    stalls: usize,
    /// The furthest that an action with `yy` has got.
    furthest: usize,
}

impl<C: Condition> Control<C> {
    #[allow(clippy::new_without_default)]
    #[inline]
    pub fn new() -> Self {
        Self {
            condition: C::INITIAL,
            stack: Vec::new(),
            phase: Phase::Scanning,
            kept_from: None,
            counted: (0, 1),
            stalls: 0,
            furthest: 0,
        }
    }

    /// The number of the current start condition.
    #[inline(always)]
    pub fn condition(&self) -> usize {
        self.condition.index()
    }

    /// Where the text of a match at `start` begins.
    #[inline(always)]
    pub fn text_start(&mut self, start: usize) -> usize {
        self.kept_from.take().unwrap_or(start)
    }

    /// At the end of the input: the `<<EOF>>` rule, if one is due.
    pub fn end_rule(&mut self, rules: &[Option<u32>]) -> Option<u32> {
        let rule = rules[self.condition.index()].filter(|_| self.phase == Phase::Scanning)?;
        self.phase = Phase::Ended;
        Some(rule)
    }

    /// Runs an action that uses `yy` on the match from `start` to `end`.
    #[inline(always)]
    pub fn run<'t, T: Text + ?Sized + 'static, Token, E>(
        &mut self,
        window: Window<'t, T>,
        start: usize,
        end: usize,
        action: impl FnOnce(&mut Handle<'_, 't, T, C>) -> Result<Option<Token>, E>,
    ) -> Step<Token, E> {
        let before = (self.condition, self.stack.len());
        let span = Span::new(self.text_start(start), end);
        let mut handle = Handle { control: self, window, span, gave_back: false, misuse: None };
        let outcome = action(&mut handle);
        let Handle { span, gave_back, misuse, .. } = handle;
        if self.phase == Phase::Ended && (gave_back || before != (self.condition, self.stack.len()))
        {
            self.phase = Phase::Scanning;
        }
        if span.end > self.furthest {
            (self.furthest, self.stalls) = (span.end, 0);
        }
        // Unwinding the stack is progress, however deep it is.
        if span.end <= start && self.stack.len() >= before.1 {
            self.stalls += 1;
            if self.stalls >= MAX_STALLS {
                return self.break_circle(Span::new(start, window.after_unit(start)));
            }
        }
        let item = match misuse {
            Some(misuse) => Some(Err(Error::new(ErrorKind::Misuse(misuse), span))),
            None => item(outcome, span),
        };
        (item, if self.phase == Phase::Terminated { window.end() } else { span.end })
    }

    #[cold]
    fn break_circle<Token, E>(&mut self, skipped: Span) -> Step<Token, E> {
        (self.stalls, self.kept_from) = (0, None);
        if skipped.is_empty() {
            self.phase = Phase::Terminated;
        }
        (
            Some(Err(Error::new(
                ErrorKind::Misuse("the actions here never consume any input"),
                skipped,
            ))),
            skipped.end,
        )
    }

    fn line_at<T: Text + ?Sized + 'static>(&mut self, window: Window<T>, offset: usize) -> usize {
        let (from, line) = self.counted;
        if offset > from {
            let breaks = window.bytes(from, offset).iter().filter(|&&byte| byte == b'\n').count();
            self.counted = (offset, line + breaks);
        }
        self.counted.1
    }
}

#[cfg(feature = "std")]
impl<C: Condition> Control<C> {
    /// The offset before which a stream at `position` may discard its text.
    pub(super) fn release<T: Text + ?Sized + 'static>(
        &mut self,
        window: Window<T>,
        position: usize,
    ) -> usize {
        let needed = self.kept_from.unwrap_or(position);
        self.line_at(window, needed);
        needed
    }

    /// Goes on at `position`, after input that was not text.
    pub(super) fn skip_to(&mut self, position: usize) {
        self.counted.0 = position;
    }

    pub(super) fn terminate(&mut self) {
        self.phase = Phase::Terminated;
    }

    pub(super) fn is_terminated(&self) -> bool {
        self.phase == Phase::Terminated
    }
}

/// `yy` in an action.
pub struct Handle<'c, 't, T: ?Sized, C> {
    control: &'c mut Control<C>,
    window: Window<'t, T>,
    span: Span,
    gave_back: bool,
    misuse: Option<&'static str>,
}

impl<'t, T: Text + ?Sized + 'static, C: Condition> Handle<'_, 't, T, C> {
    /// Scans on in this start condition.
    #[inline(always)]
    pub fn begin(&mut self, condition: C) {
        self.control.condition = condition;
    }

    /// Like `begin`, and saves the current condition for `pop_state`.
    #[inline]
    pub fn push_state(&mut self, condition: C) {
        self.control.stack.push(mem::replace(&mut self.control.condition, condition));
    }

    /// Goes back to the condition that the last `push_state` saved.
    #[inline]
    pub fn pop_state(&mut self) {
        match self.control.stack.pop() {
            Some(condition) => self.begin(condition),
            None => self.misuse = Some("`yy.pop_state()` found no state to go back to"),
        }
    }

    /// The current start condition.
    #[inline(always)]
    pub fn state(&self) -> C {
        self.control.condition
    }

    /// Keeps the first `length` bytes of the text, and scans the rest again.
    #[inline]
    pub fn less(&mut self, length: usize) -> Lexeme<'t, T> {
        if length > self.span.len() {
            self.misuse = Some("`yy.less()` was asked to keep more than the text has");
        } else if self.lexeme().text.part(0..length).is_none() {
            self.misuse = Some("`yy.less()` would cut a character in two");
        } else {
            (self.span.end, self.gave_back) = (self.span.start + length, true);
        }
        self.lexeme()
    }

    /// Makes this text the start of the next match's.
    #[inline]
    pub fn more(&mut self) {
        self.control.kept_from = Some(self.span.start);
    }

    /// The line, from 1, on which the text starts.
    pub fn line(&mut self) -> usize {
        self.control.line_at(self.window, self.span.start)
    }

    /// Ends the scan after this action.
    #[inline]
    pub fn terminate(&mut self) {
        self.control.phase = Phase::Terminated;
    }

    #[doc(hidden)]
    #[inline(always)]
    pub fn lexeme(&self) -> Lexeme<'t, T> {
        Lexeme { text: self.window.slice(self.span.start, self.span.end), span: self.span }
    }
}

/// `yytext` and `yyspan`.
pub struct Lexeme<'t, T: ?Sized> {
    pub text: &'t T,
    pub span: Span,
}

impl<'t, T: ?Sized> Lexeme<'t, T> {
    /// The generator appends this to each `yy.less(n)`, so that the variables shrink as in flex.
    #[inline(always)]
    pub fn assign(self, text: &mut &'t T, span: &mut Span) {
        (*text, *span) = (self.text, self.span);
    }
}
