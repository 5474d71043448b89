//! What a stream asks of an automaton, be it a whole table or one that is built lazily.

use super::{Memo, Text, Window};

/// The search for one longest match. A stream interrupts it to read.
pub struct Walk {
    pub(super) start: usize,
    pub(super) state: usize,
    pub(super) at: usize,
    /// What the matcher has noted of the longest match so far, and its end, or else `start`.
    pub(super) fallback: (usize, usize),
}

pub trait Matcher {
    /// For each start condition, its `<<EOF>>` rule.
    fn end_rules(&self) -> &[Option<u32>];

    /// Begins a search at the offset `start`, from the `entry`th start state.
    fn walk(&self, entry: usize, start: usize, memo: &mut Memo) -> Walk;

    /// Walks on through the window. Returns whether more input could make the match longer.
    fn advance<T: Text + ?Sized + 'static>(
        &self,
        walk: &mut Walk,
        window: Window<T>,
        memo: &mut Memo,
    ) -> bool;

    /// The rule and the end of the longest match, or else the end of one character.
    fn finish<T: Text + ?Sized + 'static>(
        &self,
        walk: &Walk,
        window: Window<T>,
        memo: &mut Memo,
    ) -> (Option<u32>, usize);
}
