//! The state that actions can change, and `yy`, through which they do.

#[macro_use]
mod example;
mod emit;
mod handle;
mod inputs;
mod requests;
mod run;
mod steer;

use alloc::vec::Vec;

pub use emit::{Emits, Emitter, Queue, Wraps};
pub use handle::Handle;
pub use inputs::Inputs;
pub use run::{Links, Match, Rejected};

use super::{
    Retries,
    text::{Text, Window},
};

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

#[derive(Clone)]
pub struct Control<C> {
    condition: C,
    stack: Vec<C>,
    phase: Phase,
    /// Where the action ended that called `terminate`.
    stopped_at: Option<usize>,
    /// On a stream, a misuse by the caller that is yet to be reported, and the phase after that.
    #[cfg(feature = "std")]
    fault: Option<(&'static str, Phase)>,
    /// The match that the last action turned down, until the next best is found.
    rejected: Option<Rejected>,
    retries: Retries,
    /// On a stream, whether a line starts where the text in memory does. Otherwise `None`.
    window_starts_line: Option<bool>,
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
            stopped_at: None,
            #[cfg(feature = "std")]
            fault: None,
            rejected: None,
            retries: Retries::default(),
            window_starts_line: None,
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

    fn line_at<T: Text + ?Sized + 'static>(&mut self, window: Window<T>, offset: usize) -> usize {
        let (from, line) = self.counted;
        let breaks =
            |from, to| window.bytes(from, to).iter().filter(|&&byte| byte == b'\n').count();
        if offset > from {
            self.counted = (offset, line + breaks(from, offset));
        } else if (window.base..from).contains(&offset) {
            self.counted = (offset, line - breaks(offset, from));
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

    pub(super) fn window_starts_line(&mut self, starts_line: bool) {
        self.window_starts_line = Some(starts_line);
    }

    /// Stops a stream until it has reported `misuse`, so that no other check is needed for it.
    pub fn interrupt(&mut self, misuse: &'static str) {
        self.fault.get_or_insert((misuse, self.phase));
        self.phase = Phase::Terminated;
    }

    pub(super) fn take_fault(&mut self) -> Option<&'static str> {
        let misuse;
        (misuse, self.phase) = self.fault.take()?;
        Some(misuse)
    }

    pub(super) fn terminate(&mut self) {
        self.phase = Phase::Terminated;
    }

    pub(super) fn is_terminated(&self) -> bool {
        self.phase == Phase::Terminated
    }
}
