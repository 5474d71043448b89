//! A scanner's automaton as a table, and the walk through it.

use super::{
    matcher::{Matcher, Walk},
    memo::{CHECKPOINT, Memo},
    text::{Text, Window},
};

/// Numbers are little-endian bytes, because rustc reads a long string much faster than a long array.
///
/// States count from 1; 0 means that the walk ends.
pub struct Table {
    pub classes: &'static [u8; 256],
    /// The number of classes.
    pub width: usize,
    /// For each state and class, the next state.
    pub next: &'static [[u8; 2]],
    /// For each state, twice the number of its rule (from 1, or 0), plus 1 if it has no next state.
    pub accepts: &'static [[u8; 4]],
    /// Two states for each start condition: within a line, and at the start of one.
    pub starts: &'static [u16],
    /// For each start condition, its `<<EOF>>` rule.
    pub end_rules: &'static [Option<u32>],
}

impl Table {
    #[inline(always)]
    fn step(&self, state: usize, byte: u8) -> usize {
        let class = usize::from(self.classes[usize::from(byte)]);
        u16::from_le_bytes(self.next[state * self.width + class]).into()
    }

    #[inline(always)]
    pub(super) fn rule(&self, state: usize) -> Option<u32> {
        (u32::from_le_bytes(self.accepts[state]) / 2).checked_sub(1)
    }

    /// The state after the character at `at`, which is not ASCII. Code leaves large classes to this.
    #[inline]
    pub fn step_over_char(&self, state: usize, bytes: &[u8], at: usize) -> usize {
        self.after_wide_char(state, &bytes[at..]).map_or(0, |(state, _)| state)
    }

    /// The end of the run from `at` of the non-ASCII characters that lead from `state` to itself.
    #[inline(never)]
    pub fn skip_wide_chars(&self, state: usize, bytes: &[u8], mut at: usize) -> usize {
        while let Some((next, len)) = self.after_wide_char(state, &bytes[at..])
            && next == state
        {
            at += len;
        }
        at
    }

    /// The state after the non-ASCII character that `bytes` start with, if any, and its length.
    ///
    /// Adjacent characters mostly have the same length, so a branch on the length is well predicted,
    /// and the processor can start on the next character early.
    #[inline(always)]
    fn after_wide_char(&self, state: usize, bytes: &[u8]) -> Option<(usize, usize)> {
        let [first @ 0x80..=0xFF, second, ref rest @ ..] = *bytes else {
            return None;
        };
        let state = self.step(self.step(state, first), second);
        match (first, rest) {
            (..0xE0, _) => Some((state, 2)),
            (..0xF0, &[third, ..]) => Some((self.step(state, third), 3)),
            (_, &[third, fourth, ..]) => Some((self.step(self.step(state, third), fourth), 4)),
            _ => None,
        }
    }

    /// The states from the first start on, as long as there are any.
    pub(super) fn states<'a>(
        &self,
        bytes: impl Iterator<Item = &'a u8>,
    ) -> impl Iterator<Item = usize> {
        bytes.scan(usize::from(self.starts[0]), |state, &byte| {
            *state = self.step(*state, byte);
            (*state != 0).then_some(*state)
        })
    }

    #[cold]
    fn remember_failure(&self, mut state: usize, from: usize, bytes: &[u8], memo: &mut Memo) {
        for (at, &byte) in (from + 1..).zip(bytes) {
            state = self.step(state, byte);
            memo.add_failure(state, at);
        }
    }

    /// The longest match at `start` in a whole input, from the `entry`th of `starts`.
    #[inline(always)]
    pub fn longest<T: Text + ?Sized + 'static>(
        &self,
        entry: usize,
        input: &T,
        start: usize,
        memo: &mut Memo,
    ) -> (Option<u32>, usize) {
        let mut walk = self.walk(entry, start, memo);
        self.advance(&mut walk, Window::whole(input), memo);
        self.finish(&walk, Window::whole(input), memo)
    }
}

impl Matcher for Table {
    #[inline(always)]
    fn end_rules(&self) -> &[Option<u32>] {
        self.end_rules
    }

    #[inline]
    fn walk(&self, entry: usize, start: usize, _: &mut Memo) -> Walk {
        let state = self.starts[entry].into();
        Walk { start, state, at: start, fallback: (state, start) }
    }

    #[inline(always)]
    fn advance<T: Text + ?Sized + 'static>(
        &self,
        walk: &mut Walk,
        window: Window<T>,
        memo: &mut Memo,
    ) -> bool {
        while walk.at < window.end() {
            let checks = walk.at < memo.end();
            let limit = if checks {
                window.end().min((walk.at / CHECKPOINT + 1) * CHECKPOINT)
            } else {
                window.end()
            };
            for &byte in window.bytes(walk.at, limit) {
                walk.state = self.step(walk.state, byte);
                if walk.state == 0 {
                    return false;
                }
                walk.at += 1;
                if self.rule(walk.state).is_some() {
                    walk.fallback = (walk.state, walk.at);
                }
            }
            if checks && memo.has_failed(walk.state, walk.at) {
                return false;
            }
        }
        self.accepts[walk.state][0] & 1 == 0
    }

    /// The fallback is the last accepting state, or the start state if there was none.
    #[inline(always)]
    fn finish<T: Text + ?Sized + 'static>(
        &self,
        walk: &Walk,
        window: Window<T>,
        memo: &mut Memo,
    ) -> (Option<u32>, usize) {
        let (state, end) = walk.fallback;
        if walk.at - end > CHECKPOINT {
            memo.forget_before(walk.start);
            self.remember_failure(state, end, window.bytes(end, walk.at), memo);
        }
        if end == walk.start { (None, window.after_unit(end)) } else { (self.rule(state), end) }
    }
}
