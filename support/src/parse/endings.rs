//! Whether the input may end, without reducing the whole stack each time someone asks.
//!
//! On a right-recursive list, the end of the input reduces every element so far. Those reductions
//! soon meet the ones that the last question led to, so their outcome is kept. A question cannot
//! write, since it has only `&self` and `core` has no lock. It leaves a flag if it took long, and
//! the next push does the writing. A parser that is never asked keeps nothing.

use alloc::{vec, vec::Vec};
use core::{
    mem,
    sync::atomic::{AtomicBool, Ordering},
};

use super::{
    Reduced, Tables, Word,
    tables::{END, Move},
};

/// An answer that takes at most this many moves is not worth keeping.
const FEW_MOVES: usize = 16;

#[derive(Default)]
pub(super) struct Endings {
    /// At `n`: states, and whether the input may end with one on the lowest `n` of the stack.
    known: Vec<Vec<(usize, bool)>>,
    took_long: AtomicBool,
}

/// A copy starts without the answers, which only save time.
impl Clone for Endings {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl Endings {
    pub fn may_end<W: Word>(&self, tables: &Tables<W>, stack: &[W]) -> bool {
        let mut moves = 0;
        let answer = self.walk(tables, stack, |_, _| moves += 1);
        if moves > FEW_MOVES {
            self.took_long.store(true, Ordering::Relaxed);
        }
        answer
    }

    /// Keeps the answer for this stack, if it was asked for and took long.
    #[inline]
    pub fn catch_up<W: Word>(&mut self, tables: &Tables<W>, stack: &[W]) {
        if mem::take(self.took_long.get_mut()) {
            self.learn(tables, stack);
        }
    }

    /// Forgets what depends on more than the lowest `height` states.
    #[inline]
    pub fn keep_lowest(&mut self, height: usize) {
        self.known.truncate(height + 1);
    }

    #[cold]
    fn learn<W: Word>(&mut self, tables: &Tables<W>, stack: &[W]) {
        let mut passed = Vec::new();
        let answer = self.walk(tables, stack, |height, above| {
            if let [state] = *above {
                passed.push((height, state));
            }
        });
        self.known.resize_with(stack.len(), Vec::new);
        for (height, state) in passed {
            self.known[height].push((state, answer));
        }
    }

    /// Makes the moves for the end of the input until the outcome is known. Before each, `visit`
    /// gets the number of states that are left of `stack`, and the states above them.
    fn walk<W: Word>(
        &self,
        tables: &Tables<W>,
        stack: &[W],
        mut visit: impl FnMut(usize, &[usize]),
    ) -> bool {
        let mut height = stack.len() - 1;
        let mut above = vec![stack[height].get()];
        loop {
            let top = above[above.len() - 1];
            if let (1, Some(known)) = (above.len(), self.known.get(height))
                && let Some(&(_, answer)) = known.iter().find(|(state, _)| *state == top)
            {
                return answer;
            }
            visit(height, &above);
            let Reduced { nonterminal, length } = match tables.action(top, END) {
                Move::Reduce(rule) => tables.reduced(rule),
                Move::Shift(state) => {
                    above.push(state);
                    continue;
                }
                last => return last == Move::Accept,
            };
            height -= length.saturating_sub(above.len());
            above.truncate(above.len().saturating_sub(length));
            let below = above.last().copied().unwrap_or_else(|| stack[height - 1].get());
            above.push(tables.goto(below, nonterminal));
        }
    }

    /// How many moves the answer takes now.
    #[cfg(test)]
    pub fn moves<W: Word>(&self, tables: &Tables<W>, stack: &[W]) -> usize {
        let mut moves = 0;
        self.walk(tables, stack, |_, _| moves += 1);
        moves
    }
}
