//! The lazy back end: the walk through a DFA that is built on the way.

use alloc::{boxed::Box, collections::BTreeMap, vec::Vec};

use super::{
    CHECKPOINT, Matcher, Memo, Nfa, NfaState, Text, Window,
    cache::{Cache, DEAD},
    matcher::Walk,
};

/// What a lazy scanner keeps from one match to the next.
#[derive(Clone)]
pub(super) struct Lazy {
    cache: Cache,
    /// For checkpoints, the sorted NFA states that lead to no match from there. The DFA states that
    /// a table remembers would not outlast the cache.
    failures: BTreeMap<usize, Vec<NfaState>>,
    /// The start from which the current search has set out.
    entry: usize,
}

impl Lazy {
    #[inline(always)]
    fn of<'m>(memo: &'m mut Memo, nfa: &Nfa) -> &'m mut Self {
        memo.lazy.get_or_insert_with(|| Self::new(nfa))
    }

    #[cold]
    fn new(nfa: &Nfa) -> Box<Self> {
        Box::new(Self { cache: Cache::new(nfa), failures: BTreeMap::new(), entry: 0 })
    }

    pub fn forget_input(&mut self) {
        self.failures.clear();
    }

    fn has_failed(&self, state: usize, at: usize) -> bool {
        self.failures.get(&at).is_some_and(|failed| {
            self.cache.set(state).iter().all(|state| failed.binary_search(state).is_ok())
        })
    }

    /// Walks over the `bytes` of a search again, and notes the states after its match.
    #[cold]
    fn remember_failure(&mut self, nfa: &Nfa, walk: &Walk, bytes: &[u8]) {
        while let Some(passed) = self.failures.first_entry().filter(|it| *it.key() <= walk.start) {
            passed.remove();
        }
        let mut state = self.cache.start(nfa, self.entry);
        for (at, &byte) in (walk.start + 1..).zip(bytes) {
            state = self.cache.step(nfa, state, byte);
            if at > walk.fallback.1 && at.is_multiple_of(CHECKPOINT) {
                let failed = self.failures.entry(at).or_default();
                failed.extend_from_slice(self.cache.set(state));
                failed.sort_unstable();
                failed.dedup();
                failed.shrink_to_fit();
            }
        }
    }
}

impl Matcher for Nfa<'_> {
    fn end_rules(&self) -> &[Option<u32>] {
        self.end_rules
    }

    #[inline]
    fn walk(&self, entry: usize, start: usize, memo: &mut Memo) -> Walk {
        let lazy = Lazy::of(memo, self);
        lazy.entry = entry;
        Walk { start, state: lazy.cache.start(self, entry), at: start, fallback: (0, start) }
    }

    #[inline]
    fn advance<T: Text + ?Sized + 'static>(
        &self,
        walk: &mut Walk,
        window: Window<T>,
        memo: &mut Memo,
    ) -> bool {
        let lazy = Lazy::of(memo, self);
        for &byte in window.bytes(walk.at, window.end()) {
            walk.state = lazy.cache.step(self, walk.state, byte);
            if walk.state == DEAD {
                return false;
            }
            walk.at += 1;
            match lazy.cache.winner(walk.state) {
                0 if walk.at.is_multiple_of(CHECKPOINT) && lazy.has_failed(walk.state, walk.at) => {
                    return false;
                }
                0 => {}
                winner => walk.fallback = (winner, walk.at),
            }
        }
        !Nfa::divide(lazy.cache.set(walk.state)).0.is_empty()
    }

    #[inline]
    fn finish<T: Text + ?Sized + 'static>(
        &self,
        walk: &Walk,
        window: Window<T>,
        memo: &mut Memo,
    ) -> (Option<u32>, usize) {
        let (winner, end) = walk.fallback;
        if walk.at - end > CHECKPOINT {
            Lazy::of(memo, self).remember_failure(self, walk, window.bytes(walk.start, walk.at));
        }
        if winner == 0 { (None, window.after_unit(end)) } else { (Some(winner as u32 - 1), end) }
    }
}

impl Nfa<'_> {
    /// The longest match at `start` in a whole input, from the `entry`th of `starts`.
    #[inline]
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
