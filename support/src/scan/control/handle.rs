//! `yy`, through which actions change the scanner's state.

use core::{cell::Cell, mem};

use super::{Condition, Control, Links, Phase, Text, Window};
use crate::{Span, scan::shifted};

/// `yy` in a scanner's action: it changes the start condition, and what is scanned next.
///
/// `T` is `str`, or `[u8]` with `%option bytes`, and `C` is the generated enum `Condition`. An action
/// may pass `yy` to a function:
///
/// ```
/// use flm_support::ScannerHandle;
///
/// fn open_comment(yy: &mut ScannerHandle<'_, '_, str, Condition>) {
///     yy.push_state(Condition::COMMENT);
/// }
///
#[doc = action_on!("/*", 2)]
/// // The action of the rule "/*":
/// open_comment(yy);
/// assert_eq!(yy.state(), COMMENT);
/// # Ok(None) });
/// ```
pub struct Handle<'c, 't, T: ?Sized, C> {
    pub(super) control: &'c mut Control<C>,
    pub(super) window: Window<'t, T>,
    /// The lexeme in `window`. Users see it `shift` bytes further on.
    pub(super) span: Span,
    pub(super) shift: usize,
    pub(super) gave_back: bool,
    /// A cell, so that `rest` can take `&self` and stand in the argument of another method.
    pub(super) misuse: Cell<Option<&'static str>>,
    /// What `set_span` was given.
    pub(super) item_span: Option<Span>,
    pub(super) rejects: bool,
    pub(super) links: Links<'c, 't, T, C>,
}

impl<'t, T: Text + ?Sized + 'static, C: Condition> Handle<'_, 't, T, C> {
    /// Scans on in this start condition.
    ///
    /// ```
    #[doc = action_on!("/*", 2)]
    /// yy.begin(COMMENT);
    /// assert_eq!(yy.state(), COMMENT);
    /// # Ok(None) });
    /// ```
    #[inline(always)]
    pub fn begin(&mut self, condition: C) {
        self.control.condition = condition;
    }

    /// Saves the current start condition on a stack, and enters this one.
    ///
    /// ```
    #[doc = action_on!("/*", 2)]
    /// yy.push_state(COMMENT);
    /// assert_eq!(yy.state(), COMMENT);
    /// # Ok(None) });
    /// ```
    #[inline]
    pub fn push_state(&mut self, condition: C) {
        self.control.stack.push(mem::replace(&mut self.control.condition, condition));
    }

    /// Goes back to the condition that the last [`push_state`](Self::push_state) saved. If there is
    /// none, the action yields an [`ErrorKind::Misuse`](crate::ErrorKind::Misuse).
    ///
    /// ```
    #[doc = action_on!("*/", 2)]
    /// yy.push_state(COMMENT);
    /// yy.pop_state();
    /// assert_eq!(yy.state(), INITIAL);
    /// # Ok(None) });
    /// ```
    #[inline]
    pub fn pop_state(&mut self) {
        match self.control.stack.pop() {
            Some(condition) => self.begin(condition),
            None => self.fail("`yy.pop_state()` found no state to go back to"),
        }
    }

    /// The current start condition.
    ///
    /// ```
    #[doc = action_on!("a", 1)]
    /// assert_eq!(yy.state(), INITIAL);
    /// # Ok(None) });
    /// ```
    #[inline(always)]
    pub fn state(&self) -> C {
        self.control.condition
    }

    /// The condition that [`pop_state`](Self::pop_state) would go back to, if any.
    ///
    /// ```
    #[doc = action_on!("/*", 2)]
    /// assert_eq!(yy.top_state(), None);
    /// yy.push_state(COMMENT);
    /// assert_eq!(yy.top_state(), Some(INITIAL));
    /// # Ok(None) });
    /// ```
    #[inline]
    pub fn top_state(&self) -> Option<C> {
        self.control.stack.last().copied()
    }

    /// Keeps the first `length` bytes of the text, and scans the rest again. Where an action calls
    /// this itself, `yytext` and `yyspan` shrink too. A length beyond the text or within a
    /// character yields an [`ErrorKind::Misuse`](crate::ErrorKind::Misuse).
    ///
    /// ```
    #[doc = action_on!("1..", 3)]
    /// // The rule has matched "1..", of which the dots are a token of their own.
    /// yy.less(1);
    /// # Ok(None) });
    /// # assert_eq!(resumes_at, 1);
    /// ```
    #[inline]
    pub fn less(&mut self, length: usize) -> Lexeme<'t, T> {
        if length > self.span.len() {
            self.fail("`yy.less()` was asked to keep more than the text has");
        } else if self.lexeme().text.part(0..length).is_none() {
            self.fail("`yy.less()` would cut a character in two");
        } else {
            (self.span.end, self.gave_back) = (self.span.start + length, true);
        }
        self.lexeme()
    }

    /// Keeps this text, so that the next match's `yytext` and `yyspan` start with it.
    ///
    /// ```
    #[doc = action_on!("ab", 1)]
    /// yy.more();
    /// # Ok(None) });
    /// # assert_eq!(control.text_start(resumes_at), 0);
    /// ```
    #[inline]
    pub fn more(&mut self) {
        self.control.kept_from = Some(self.span.start);
    }

    /// The line, from 1, on which the text starts.
    ///
    /// ```
    #[doc = action_on!("a", 1)]
    /// assert_eq!(yy.line(), 1);
    /// # Ok(None) });
    /// ```
    pub fn line(&mut self) -> usize {
        self.control.line_at(self.window, self.span.start)
    }

    /// Ends the scan after this action. No `<<EOF>>` rule runs.
    ///
    /// ```
    #[doc = action_on!("end rest", 3)]
    /// yy.terminate();
    /// # Ok(None) });
    /// # assert_eq!(resumes_at, 8);
    /// ```
    #[inline]
    pub fn terminate(&mut self) {
        self.control.phase = Phase::Terminated;
    }

    #[doc(hidden)]
    #[inline(always)]
    pub fn lexeme(&self) -> Lexeme<'t, T> {
        let text = self.window.slice(self.span.start, self.span.end);
        Lexeme { text, span: shifted(self.span.start, self.span.end, self.shift) }
    }

    /// Makes the action yield this misuse in place of its value.
    #[inline(always)]
    pub(super) fn fail(&self, misuse: &'static str) {
        self.misuse.set(Some(misuse));
    }
}

/// `yytext` and `yyspan`.
pub struct Lexeme<'t, T: ?Sized> {
    pub text: &'t T,
    pub span: Span,
}

impl<'t, T: ?Sized> Lexeme<'t, T> {
    /// The generator appends this to each `yy.less(n)` and `yy.advance(n)`, so that the variables follow.
    #[inline(always)]
    pub fn assign(self, text: &mut &'t T, span: &mut Span) {
        (*text, *span) = (self.text, self.span);
    }
}
