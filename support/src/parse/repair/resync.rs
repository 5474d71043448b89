//! Where no small edit works: skips tokens and closes what is open, as few of both as will do.
//!
//! After Röhrich, "Methods for the automatic construction of error correcting parsers", Acta
//! Informatica 13, 1980. The tokens that would close the stack are the only ones that are made up.

use alloc::vec;

use super::{ENOUGH, Edit, Place, Repairer, Top};
use crate::parse::{Word, tables::END};

/// How many entries of the stack are closed or given up at most, and how many symbols are made up.
const MAX_LEVELS: usize = 64;
const MAX_INSERTED: usize = 64;
/// Costs are counted in tokens here. A symbol on the stack often stands for several.
const POPPED_COST: usize = 3;
const LOST_VALUE_COST: usize = 8;

/// A stack from which the parse might go on.
struct Start {
    place: Place,
    /// How many of the closing symbols have been inserted.
    inserted: usize,
    top: Top,
    cost: usize,
}

impl<W: Word> Repairer<'_, W> {
    /// An edit at the offending token after which some tokens parse, or the input has ended. With
    /// `may_pop` it may give up symbols on the stack. It looks no further once the forest has `max_steps`.
    pub(in crate::parse) fn resync(
        &mut self,
        place: Place,
        may_pop: bool,
        max_steps: usize,
    ) -> Edit {
        let mut closers = self.closing(place.top, MAX_LEVELS).map_or(vec![], |it| it.symbols());
        closers.truncate(MAX_INSERTED);
        let checkpoint = self.forest.checkpoint();
        let mut starts = vec![Start { place, inserted: 0, top: place.top, cost: 0 }];
        for (index, &symbol) in closers.iter().enumerate() {
            let Some(top) = self.insert(starts[index].top, symbol, place.at) else { break };
            let loss = if self.input.loses_value(symbol) { LOST_VALUE_COST } else { 0 };
            starts.push(Start {
                place,
                inserted: index + 1,
                top,
                cost: starts[index].cost + 1 + loss,
            });
        }
        let levels = if may_pop { MAX_LEVELS.min(self.forest.depth(place.top)) } else { 0 };
        for count in 1..levels {
            let top = self.forest.popped(place.top, count);
            let place =
                Place { top, popped: Some((count, self.forest.symbol(place.top))), ..place };
            starts.push(Start { place, inserted: 0, top, cost: count * POPPED_COST });
        }
        starts.sort_by_key(|start| start.cost);
        let mut best = None;
        let mut least_cost = usize::MAX;
        let mut deleted = 0;
        while deleted < least_cost && self.input.terminal(place.at + deleted) != END {
            let from = place.at + deleted;
            let mut cheaper = starts.iter().take_while(|start| start.cost < least_cost - deleted);
            if self.forest.steps <= max_steps
                && let Some(start) =
                    cheaper.find(|start| self.reach_past(from, start.top, from, ENOUGH).is_some())
            {
                least_cost = start.cost + deleted;
                best = Some(Edit {
                    place: start.place,
                    inserted: closers[..start.inserted].to_vec(),
                    deleted,
                });
            }
            deleted += 1;
        }
        self.forest.roll_back(checkpoint);
        // Without a better edit the rest of the input is skipped, and then all is closed.
        best.filter(|_| least_cost <= deleted + closers.len()).unwrap_or(Edit {
            place,
            inserted: vec![],
            deleted,
        })
    }
}
