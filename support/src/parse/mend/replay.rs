//! The moves of a parser on the mended input.

use alloc::vec::Vec;

use super::Scanned;
use crate::parse::{
    Step, Tables, Word, Words,
    repair::Edit,
    tables::{END, Move},
};

/// What turns some tokens into a sentence.
pub(crate) struct Mended {
    pub(super) start: usize,
    /// How many tokens there are.
    pub(super) length: usize,
    pub(super) edits: Vec<Edit>,
    /// The moves after the last token, unless the table knows them.
    pub(super) closing: Option<Vec<Step>>,
}

impl Mended {
    /// Passes each move to `visit`. The last ones leave only the start symbol.
    pub fn replay<W: Word>(
        self,
        tables: &Tables<W>,
        tokens: &[Scanned],
        visit: &mut dyn FnMut(Step),
    ) {
        let mut states = Words::new();
        states.push(W::of(self.start));
        let mut take = |terminal: usize, visit: &mut dyn FnMut(Step)| loop {
            match tables.action(states.top().get(), terminal) {
                Move::Reduce(rule) => {
                    let state = tables.reduce(&mut states, rule);
                    states.push(W::of(state));
                    visit(Step::Reduce(rule));
                }
                Move::Shift(state) => break states.push(W::of(state)),
                Move::Accept => break,
                Move::Error => crate::parse::broken(),
            }
        };
        let mut next = 0;
        let edits = self.edits.iter().map(|edit| (edit.place.at, &edit.inserted[..], edit.end()));
        for (start, inserted, end) in edits.chain([(self.length, &[][..], self.length)]) {
            for (at, token) in tokens.iter().enumerate().take(start).skip(next) {
                take(token.terminal as usize, visit);
                visit(Step::Shift(at));
            }
            for &terminal in inserted {
                take(terminal, visit);
                visit(Step::Insert(terminal));
            }
            (start..end).for_each(|at| visit(Step::Skip(at)));
            next = end;
        }
        match self.closing {
            Some(steps) => steps.into_iter().for_each(visit),
            None => take(END, visit),
        }
    }
}
