//! Looks for the small edit at a syntax error after which the parse runs on furthest.
//!
//! Edits are tried cheapest first, as by Corchuelo et al. (TOPLAS 24(6), 2002). As with Burke and
//! Fisher (TOPLAS 9(2), 1987), one may also remove the token before the error, which is often the
//! real fault. The search is bounded by steps, so its result does not depend on the machine.

use alloc::{vec, vec::Vec};

use super::{Edit, Mender, Top};
use crate::parse::Word;

/// The most tokens that an edit inserts, and the most that it removes.
pub(super) const MAX_COST: usize = 3;
/// An edit is accepted only if this many tokens then parse. A larger edit wins only if the parser
/// gets at least this many tokens further with it.
pub(super) const ENOUGH: usize = 3;
/// An edit that gets this many tokens past the error is as good as one that gets to the end.
const HORIZON: usize = 1000;
/// The most steps that one search takes.
const MAX_STEPS: usize = 400_000;
/// All searches together may take this many steps, and some more for each token. Input that is
/// nothing but errors thus gets no small edits, and takes a small multiple of the usual time.
const FREE_STEPS: usize = 2_000_000;
const STEPS_PER_TOKEN: usize = 20;

/// Terminals that fit a stack, and the stack after them.
type Insertion = (Vec<usize>, Top);

impl<W: Word> Mender<'_, W> {
    /// The best edit for the error at `at` that costs no more than `max_cost`.
    pub(super) fn small_edit(&mut self, at: usize, max_cost: usize) -> Option<Edit> {
        let allowance = (FREE_STEPS + at * STEPS_PER_TOKEN).saturating_sub(self.search_steps);
        let steps_before = core::mem::take(&mut self.forest.steps);
        let checkpoint = self.forest.checkpoint();
        let best = self.search(at, max_cost, MAX_STEPS.min(allowance / 2));
        self.forest.roll_back(checkpoint);
        self.search_steps += core::mem::replace(&mut self.forest.steps, steps_before);
        best
    }

    fn search(&mut self, at: usize, max_cost: usize, max_steps: usize) -> Option<Edit> {
        let untouched = self.edits.last().map_or(0, Edit::end);
        let starts = (untouched.max(at.saturating_sub(1))..=at).rev();
        // For each place at which an edit may start, the insertions by their length.
        let mut places: Vec<(usize, Vec<Vec<Insertion>>)> =
            starts.map(|start| (start, vec![vec![(Vec::new(), self.before[start])]])).collect();
        let mut best = None;
        let mut furthest = 0;
        for cost in 1..=max_cost {
            let mut to_beat =
                if best.is_some() { (furthest + ENOUGH).min(at + HORIZON) - 1 } else { 0 };
            for (start, by_length) in &mut places {
                by_length.push(self.longer(&by_length[cost - 1], *start, max_steps));
                for (length, deleted) in shapes(cost).filter(|&(_, deleted)| *start + deleted >= at)
                {
                    for (inserted, top) in &by_length[length] {
                        if furthest == at + HORIZON || self.forest.steps >= max_steps {
                            return best;
                        }
                        let reach = self.reach(*top, *start + deleted, at + HORIZON);
                        if let Some(reach) = reach.filter(|&reach| reach > to_beat) {
                            furthest = reach;
                            to_beat = reach;
                            best = Some(Edit { at: *start, inserted: inserted.clone(), deleted });
                        }
                    }
                }
            }
        }
        best
    }

    /// Each of the insertions with each terminal that can follow it.
    fn longer(&mut self, shorter: &[Insertion], at: usize, max_steps: usize) -> Vec<Insertion> {
        let mut longer = Vec::new();
        for (inserted, top) in shorter {
            if self.forest.steps >= max_steps {
                break;
            }
            for terminal in self.forest.tables.tokens() {
                let next = self.forest.feed(*top, terminal, at);
                longer.extend(next.map(|next| ([inserted, &[terminal][..]].concat(), next)));
            }
        }
        longer
    }

    /// The place up to which the parse gets if it goes on at `from`, if that is far enough to count.
    /// Accepting the input counts as `horizon`.
    pub(super) fn reach(&mut self, mut top: Top, from: usize, horizon: usize) -> Option<usize> {
        if from > self.end() {
            return None;
        }
        let checkpoint = self.forest.checkpoint();
        let stuck_at = (from..horizon.min(self.tokens.len())).find(|&at| {
            self.forest.feed(top, self.terminal(at), at).map(|next| top = next).is_none()
        });
        self.forest.roll_back(checkpoint);
        match stuck_at {
            // Removing all that is left always works, so it proves little.
            None if from + ENOUGH > self.end() => Some(self.tokens.len()),
            None => Some(horizon),
            // What is open at the end can still be closed, so the last few tokens are enough too.
            Some(at) => (at >= from + ENOUGH || at == self.end() && at > from).then_some(at),
        }
    }
}

/// The numbers of inserted and deleted tokens that have this cost, where a replacement counts once.
/// Those that touch the fewest tokens come first.
fn shapes(cost: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..cost).flat_map(move |less| [(cost, less), (less, cost)]).chain([(cost, cost)])
}
