//! Where no small edit works: skips tokens and closes what is open, as few of both as will do.
//!
//! After Röhrich, "Methods for the automatic construction of error correcting parsers", Acta
//! Informatica 13, 1980. The tokens that would close the stack are the only ones that are made up.

use alloc::vec;

use super::{Edit, Mender, search::ENOUGH};
use crate::parse::Word;

/// How many entries of the stack are closed at most, and with how many tokens.
const MAX_LEVELS: usize = 64;
const MAX_INSERTED: usize = 64;

impl<W: Word> Mender<'_, W> {
    /// An edit for the error at `at` after which some tokens parse, or the input has ended.
    pub(super) fn resync(&mut self, at: usize) -> Edit {
        let mut inserted = self.closing(self.before[at], MAX_LEVELS).terminals();
        inserted.truncate(MAX_INSERTED);
        let checkpoint = self.forest.checkpoint();
        // The stack after each number of inserted tokens.
        let mut stacks = vec![self.before[at]];
        while let Some(&terminal) = inserted.get(stacks.len() - 1)
            && let Some(next) = self.forest.feed(stacks[stacks.len() - 1], terminal, at)
        {
            stacks.push(next);
        }
        let mut best = (0, self.end() - at);
        let mut least_cost = self.end() - at + inserted.len();
        let mut deleted = 0;
        while deleted < least_cost && at + deleted < self.end() && !self.is_out_of_steps() {
            let from = at + deleted;
            let mut cheaper = stacks.iter().take(least_cost - deleted);
            if let Some(length) =
                cheaper.position(|&top| self.reach(top, from, from + ENOUGH).is_some())
            {
                best = (length, deleted);
                least_cost = length + deleted;
            }
            deleted += 1;
        }
        self.forest.roll_back(checkpoint);
        let (length, deleted) = best;
        inserted.truncate(length);
        Edit { at, inserted, deleted }
    }
}
