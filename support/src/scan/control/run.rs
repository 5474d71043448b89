//! Runs an action that uses `yy`, and carries out what it asked for.

use core::cell::Cell;

use super::{
    Condition, Control, Emits, Emitter, Handle, Inputs, MAX_STALLS, Phase, Text, Window, emit::Sink,
};
use crate::{
    Error, ErrorKind, Span,
    scan::{Origin, Retries, Step, item, shifted},
};

/// The text from `start` to `end` of `window`, whose spans lie `shift` bytes further on.
pub struct Match<'t, T: ?Sized> {
    pub window: Window<'t, T>,
    pub start: usize,
    pub end: usize,
    pub shift: usize,
}

/// The parts of a scanner that exist only if one of its actions may need them.
pub struct Links<'c, 't, T: ?Sized, C> {
    pub(super) sink: Option<&'c dyn Sink<'t, C>>,
    pub(super) inputs: Option<&'c mut Inputs<'t, T>>,
    /// The rule, and the end of its match with any trailing context.
    pub(super) rejectable: Option<(u32, usize)>,
}

impl<'c, 't, T: ?Sized, C> Links<'c, 't, T, C> {
    #[inline(always)]
    pub fn none() -> Self {
        Self { sink: None, inputs: None, rejectable: None }
    }

    #[inline(always)]
    pub fn emitting<Token, E>(self, emitter: &'c Emitter<'_, Token, E>) -> Self
    where
        C: Emits<'t, Token>,
    {
        Self { sink: Some(emitter), ..self }
    }

    #[inline(always)]
    pub fn pushing(self, inputs: &'c mut Inputs<'t, T>) -> Self {
        Self { inputs: Some(inputs), ..self }
    }

    #[inline(always)]
    pub fn rejecting(self, rule: u32, end: usize) -> Self {
        Self { rejectable: Some((rule, end)), ..self }
    }
}

/// A match that its action turned down.
#[derive(Clone, Copy)]
pub struct Rejected {
    pub rule: u32,
    /// The end of the match with any trailing context.
    pub end: usize,
    /// The start condition in which the match was found. The action may have left it since.
    pub condition: usize,
}

impl<C: Condition> Control<C> {
    /// [`Self::act`], as the modules of earlier versions call it.
    #[inline(always)]
    pub fn run<'t, T: Text + ?Sized + 'static, Token, E>(
        &mut self,
        window: Window<'t, T>,
        start: usize,
        end: usize,
        action: impl FnOnce(&mut Handle<'_, 't, T, C>) -> Result<Option<Token>, E>,
    ) -> Step<Token, E> {
        self.act(Match { window, start, end, shift: 0 }, Links::none(), action)
    }

    /// Runs an action that uses `yy`.
    #[inline(always)]
    pub fn act<'c, 't, T: Text + ?Sized + 'static, Token, E>(
        &'c mut self,
        Match { window, start, end, shift }: Match<'t, T>,
        links: Links<'c, 't, T, C>,
        action: impl FnOnce(&mut Handle<'_, 't, T, C>) -> Result<Option<Token>, E>,
    ) -> Step<Token, E> {
        let before = (self.condition, self.stack.len());
        let span = Span::new(self.text_start(start), end);
        let mut handle = Handle {
            control: self,
            window,
            span,
            shift,
            gave_back: false,
            misuse: Cell::new(None),
            item_span: None,
            rejects: false,
            links,
        };
        let outcome = action(&mut handle);
        let Handle { control, span, gave_back, misuse, item_span, rejects, links, .. } = handle;
        if let (true, Some((rule, end))) = (rejects, links.rejectable)
            && outcome.is_ok()
            && misuse.get().is_none()
            && control.phase != Phase::Terminated
        {
            control.kept_from = control.kept_from.or((span.start < start).then_some(span.start));
            control.rejected = Some(Rejected { rule, end, condition: before.0.index() });
            return (None, start);
        }
        if control.phase == Phase::Ended
            && (gave_back || before != (control.condition, control.stack.len()))
        {
            control.phase = Phase::Scanning;
        }
        if span.end > control.furthest {
            (control.furthest, control.stalls) = (span.end, 0);
        }
        // Unwinding the stack is progress, however deep it is.
        if span.end <= start && control.stack.len() >= before.1 {
            control.stalls += 1;
            if control.stalls >= MAX_STALLS {
                if let Some(inputs) = links.inputs {
                    inputs.cancel_pushes();
                }
                return control.break_circle(Span::new(start, window.after_unit(start)), shift);
            }
        }
        let lexeme_span = shifted(span.start, span.end, shift);
        let item = match misuse.get() {
            Some(misuse) => Some(Err(Error::new(ErrorKind::Misuse(misuse), lexeme_span))),
            None => item(outcome, item_span.unwrap_or(lexeme_span)),
        };
        // A stream tests for termination. Any other scanner only tests for the end of its text.
        if control.phase == Phase::Terminated && control.window_starts_line.is_none() {
            control.stopped_at = Some(span.end);
            return (item, window.end());
        }
        (item, span.end)
    }

    #[cold]
    fn break_circle<Token, E>(&mut self, skipped: Span, shift: usize) -> Step<Token, E> {
        (self.stalls, self.kept_from) = (0, None);
        if skipped.is_empty() {
            self.phase = Phase::Terminated;
        }
        let kind = ErrorKind::Misuse("the actions here never consume any input");
        (Some(Err(Error::new(kind, shifted(skipped.start, skipped.end, shift)))), skipped.end)
    }

    #[inline(always)]
    pub fn has_rejected(&self) -> bool {
        self.rejected.is_some()
    }

    pub fn take_rejected(&mut self) -> Option<Rejected> {
        self.rejected.take()
    }

    /// A further rejection at one place looks in the condition of the first, whatever was entered since.
    pub fn keep_rejected_in(&mut self, condition: usize) {
        if let Some(rejected) = &mut self.rejected {
            rejected.condition = condition;
        }
    }

    pub fn retries(&mut self) -> &mut Retries {
        &mut self.retries
    }

    /// Whether `^` holds at the offset `at`, in a whole text or on a stream.
    pub fn starts_line<T: Text + ?Sized + 'static>(
        &self,
        window: Window<T>,
        at: usize,
        origin: Origin,
    ) -> bool {
        match self.window_starts_line {
            Some(starts_line) if at == window.base => starts_line,
            Some(_) => window.bytes(at - 1, at) == b"\n",
            None => origin.starts_line(window.text.bytes(), at),
        }
    }
}
