//! The state that actions can change, and `yy`, through which they do.

mod handle;

use alloc::vec::Vec;

pub use handle::Handle;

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
    /// How many actions have consumed nothing since `furthest` last grew.
    stalls: usize,
    /// The greatest offset at which an action with `yy` has ended.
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
