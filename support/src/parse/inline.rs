//! Stacks whose tops lie in the parser's own frame, so that a short parse allocates nothing.
//!
//! When the inline part is full, its lower half moves to a vector, and comes back once the inline
//! part is empty. A parser that hovers around one depth thus does not move anything again and again.

use alloc::vec::Vec;
use core::mem;

use super::{Word, Words, broken};
use crate::{Error, ErrorKind, Span};

/// `wanted`, unless so many values of the type would make the parser's frame large.
pub const fn inline_room<T>(wanted: usize) -> usize {
    if size_of::<T>() <= 256 { wanted } else { 2 }
}

/// The values of one type, up to `N` of them inline. `N` is even, and not 0.
#[derive(Clone)]
pub struct InlineStack<T, const N: usize> {
    near: [Option<T>; N],
    len: usize,
    far: Vec<T>,
}

impl<T, const N: usize> InlineStack<T, N> {
    #[allow(clippy::new_without_default)]
    #[inline]
    pub const fn new() -> Self {
        Self { near: [const { None }; N], len: 0, far: Vec::new() }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, value: T) {
        let mut len = self.len;
        if len >= N {
            self.spill();
            len = N / 2;
        }
        // The slot is empty, so there is nothing to drop.
        mem::forget(self.near[len].replace(value));
        self.len = len + 1;
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop(&mut self) -> T {
        let mut top = self.len.wrapping_sub(1);
        if top >= N {
            top = self.refill() % N;
        }
        self.len = top;
        match self.near[top].take() {
            Some(value) => value,
            None => broken(),
        }
    }

    /// The value with `depth` others above it.
    #[inline]
    pub fn peek(&self, depth: usize) -> &T {
        let value = match depth.checked_sub(self.len) {
            None => self.near[self.len - 1 - depth].as_ref(),
            Some(depth) => self.far.iter().nth_back(depth),
        };
        value.unwrap_or_else(|| broken())
    }

    #[cold]
    #[inline(never)]
    fn spill(&mut self) {
        for low in 0..N / 2 {
            let Some(value) = self.near[low].take() else { broken() };
            self.far.push(value);
            self.near.swap(low, low + N / 2);
        }
    }

    /// Returns the index of the top.
    #[cold]
    #[inline(never)]
    fn refill(&mut self) -> usize {
        for slot in self.near[..N / 2].iter_mut().rev() {
            *slot = self.far.pop();
        }
        N / 2 - 1
    }
}

const INLINE_WORDS: usize = 64;

/// A stack of states or of rules.
pub struct InlineWords<W> {
    near: [W; INLINE_WORDS],
    len: usize,
    far: Vec<W>,
}

impl<W: Word> InlineWords<W> {
    #[allow(clippy::new_without_default)]
    #[inline]
    pub fn new() -> Self {
        Self { near: [W::of(0); INLINE_WORDS], len: 0, far: Vec::new() }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, word: W) {
        let mut len = self.len;
        if len >= INLINE_WORDS {
            self.spill(INLINE_WORDS / 2);
            len = INLINE_WORDS / 2;
        }
        self.near[len] = word;
        self.len = len + 1;
    }

    /// Pushes unless there are `limit` words already. The error then stands at the offset `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push_within<E>(&mut self, word: W, limit: usize, at: usize) -> Result<(), Error<E>> {
        let len = self.len;
        if len >= INLINE_WORDS.min(limit) {
            return self.push_when_full(word, limit, at);
        }
        self.near[len] = word;
        self.len = len + 1;
        Ok(())
    }

    /// Frees no more slots than the limit allows, so the inline part is full when that is reached.
    #[cold]
    #[inline(never)]
    fn push_when_full<E>(&mut self, word: W, limit: usize, at: usize) -> Result<(), Error<E>> {
        let room = limit - self.far.len() - self.len;
        if room == 0 {
            return Err(Error::new(ErrorKind::TooDeep, Span::new(at, at)));
        }
        self.spill(room.min(INLINE_WORDS / 2));
        self.push(word);
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop(&mut self) -> W {
        let mut top = self.len.wrapping_sub(1);
        if top >= INLINE_WORDS {
            top = self.refill() % INLINE_WORDS;
        }
        self.len = top;
        self.near[top]
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn clear(&mut self) {
        self.len = 0;
        self.far.clear();
    }

    #[cold]
    #[inline(never)]
    pub fn to_words(&self) -> Words<W> {
        Words::from_bottom([&self.far, &self.near[..self.len]].concat().into())
    }

    #[cold]
    #[inline(never)]
    fn spill(&mut self, count: usize) {
        self.far.extend_from_slice(&self.near[..count]);
        self.near.copy_within(count.., 0);
        self.len -= count;
    }

    /// Returns the index of the top.
    #[cold]
    #[inline(never)]
    fn refill(&mut self) -> usize {
        let kept = self.far.len().saturating_sub(INLINE_WORDS / 2);
        let count = self.far.len() - kept;
        self.near[..count].copy_from_slice(&self.far[kept..]);
        self.far.truncate(kept);
        count.checked_sub(1).unwrap_or_else(|| broken())
    }
}

#[cfg(test)]
mod tests {
    use alloc::{rc::Rc, vec::Vec};

    use super::*;

    /// Rises and falls by ever other amounts, so that every depth is passed in both directions.
    fn heights() -> impl Iterator<Item = usize> {
        (0..200).map(|round| round * round * 7 % 211)
    }

    #[test]
    fn values_come_back_as_from_a_vector_and_are_dropped_once() {
        let owner = Rc::new(());
        let mut stack = InlineStack::<_, 4>::new();
        let mut reference = Vec::new();
        for (round, height) in heights().enumerate() {
            while reference.len() < height {
                stack.push((round + reference.len(), Rc::clone(&owner)));
                reference.push(round + reference.len());
            }
            while reference.len() > height {
                assert_eq!(Some(stack.pop().0), reference.pop());
            }
            assert!((0..height).map(|depth| &stack.peek(depth).0).eq(reference.iter().rev()));
        }
        assert_eq!(Rc::strong_count(&owner), reference.len() + 1);
        drop(stack);
        assert_eq!(Rc::strong_count(&owner), 1);
    }

    #[test]
    fn words_stop_exactly_at_their_limit() {
        for limit in [0, 1, 63, 64, 65, 95, 96, 97, 150] {
            let mut words = InlineWords::<u16>::new();
            let mut reference = Vec::new();
            for (round, height) in heights().enumerate() {
                for word in reference.len()..height {
                    let word = (round + word) as u16;
                    let fits = reference.len() < limit;
                    assert_eq!(words.push_within::<()>(word, limit, 0).is_ok(), fits);
                    reference.extend(fits.then_some(word));
                }
                while reference.len() > height {
                    assert_eq!(Some(words.pop()), reference.pop());
                }
                assert_eq!(words.to_words().as_slice(), reference);
            }
        }
    }
}
