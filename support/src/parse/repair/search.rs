//! Looks for the likeliest small edit at a syntax error after which the parse runs on.
//!
//! Edits are tried cheapest first, as by Corchuelo et al. (TOPLAS 24(6), 2002). As with Burke and
//! Fisher (TOPLAS 9(2), 1987), one may begin before the error, where the real fault often is. The
//! search is bounded by steps, so its result does not depend on the machine.

use alloc::{collections::BinaryHeap, vec::Vec};
use core::cmp::Reverse;

use super::{Edit, Place, Repairer, Top};
use crate::parse::{Word, tables::END};

/// The most symbols that an edit inserts, and the most that it removes.
pub(in crate::parse) const MAX_SIZE: usize = 3;
/// An edit is accepted only if this many tokens then parse. A larger edit wins only if the parser
/// gets at least this many tokens further with it.
pub(in crate::parse) const ENOUGH: usize = 3;
/// An edit that gets this many tokens past the error is as good as one that gets to the end.
pub(in crate::parse) const HORIZON: usize = 1000;
/// The most steps that one search takes.
pub(in crate::parse) const MAX_STEPS: usize = 400_000;
/// An edit that only leaves something open at the end yields to no edit that costs this much more. Two
/// small mistakes are likelier than one that large.
const SECOND_MISTAKE: u32 = 20;
/// Rating an edit takes about as long as this many moves.
const STEPS_TO_RATE: usize = 4;

/// How far a parse gets.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::parse) enum Reach {
    /// To an error at this token.
    Stuck(usize),
    /// To the horizon, or through the end of the input.
    Through,
}

/// An edit, with what speaks against it and for it.
pub(in crate::parse) struct Rated {
    pub edit: Edit,
    pub cost: u32,
    pub reach: Reach,
}

/// Symbols that fit at a place, and the stack after them.
#[derive(Clone, Copy)]
struct Insertion {
    place: Place,
    symbols: [usize; MAX_SIZE],
    length: usize,
    top: Top,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Task {
    /// Parses on after the insertion, with this many tokens deleted.
    Try(usize),
    /// Adds a symbol to the insertion.
    Extend,
}

struct Agenda {
    max_size: usize,
    insertions: Vec<Insertion>,
    /// Each task with its cost and its insertion.
    tasks: BinaryHeap<Reverse<(u32, usize, Task)>>,
}

impl<W: Word> Repairer<'_, W> {
    /// The best edit for the error at `error` that begins at one of the places. The steps that this
    /// takes are returned, and not added to those of the forest.
    pub(in crate::parse) fn small_edit(
        &mut self,
        error: usize,
        places: &[Place],
        max_size: usize,
        max_steps: usize,
    ) -> (Option<Rated>, usize) {
        let steps_before = core::mem::take(&mut self.forest.steps);
        let checkpoint = self.forest.checkpoint();
        let mut agenda = Agenda { max_size, insertions: Vec::new(), tasks: BinaryHeap::new() };
        for &place in places {
            self.plan(
                &mut agenda,
                Insertion { place, symbols: [0; MAX_SIZE], length: 0, top: place.top },
            );
        }
        let mut best: Option<Rated> = None;
        let mut max_cost = u32::MAX;
        while self.forest.steps < max_steps
            && best.as_ref().is_none_or(|best| best.reach != Reach::Through)
            && let Some(Reverse((cost, index, task))) = agenda.tasks.pop()
        {
            if cost > max_cost {
                break;
            }
            let insertion @ Insertion { place, symbols, length, top } = agenda.insertions[index];
            let Task::Try(deleted) = task else {
                self.extend(&mut agenda, insertion);
                continue;
            };
            let Some(reach) = self.reach_past(error, top, place.at + deleted, HORIZON) else {
                continue;
            };
            let edit = Edit { place, inserted: symbols[..length].to_vec(), deleted };
            let rated = Rated { edit, cost, reach };
            if best.as_ref().is_none_or(|best| rated.beats(best)) {
                if matches!(reach, Reach::Stuck(at) if self.input.terminal(at) == END) {
                    max_cost = max_cost.min(cost + SECOND_MISTAKE);
                }
                best = Some(rated);
            }
        }
        self.forest.roll_back(checkpoint);
        (best, core::mem::replace(&mut self.forest.steps, steps_before))
    }

    /// Puts the edits that have this insertion on the agenda, and its extension.
    fn plan(&mut self, agenda: &mut Agenda, insertion: Insertion) {
        let Insertion { place, symbols, length, top } = insertion;
        let index = agenda.insertions.len();
        agenda.insertions.push(insertion);
        for deleted in 0..=agenda.max_size - usize::from(place.popped.is_some()) {
            let next = self.input.terminal(place.at + deleted);
            let is_edit = length + deleted > 0 || place.popped.is_some();
            if is_edit && self.forest.accepts(top, next) {
                self.forest.steps += STEPS_TO_RATE;
                let cost = self.cost(&place, &symbols[..length], deleted);
                agenda.tasks.push(Reverse((cost, index, Task::Try(deleted))));
            }
            if next == END {
                break;
            }
        }
        if length < agenda.max_size {
            // A first symbol may replace a similar one, which costs next to nothing.
            let cost =
                if length == 0 { place.penalty } else { self.cost(&place, &symbols[..length], 0) };
            self.forest.steps += STEPS_TO_RATE;
            agenda.tasks.push(Reverse((cost, index, Task::Extend)));
        }
    }

    fn extend(&mut self, agenda: &mut Agenda, shorter: Insertion) {
        let tokens = self.forest.tables.tokens();
        let phrases = self.guide.missing.iter().map(|&symbol| symbol as usize);
        for symbol in tokens.clone().chain(phrases.filter(|&symbol| symbol >= tokens.end)) {
            if let Some(top) = self.insert(shorter.top, symbol, shorter.place.at) {
                let mut longer = Insertion { top, length: shorter.length + 1, ..shorter };
                longer.symbols[shorter.length] = symbol;
                self.plan(agenda, longer);
            }
        }
    }

    /// How far the parse gets if it goes on at `from`, before the token `horizon`.
    pub(in crate::parse) fn reach(&mut self, mut top: Top, from: usize, horizon: usize) -> Reach {
        let checkpoint = self.forest.checkpoint();
        let mut reach = Reach::Through;
        for at in from..horizon {
            let terminal = self.input.terminal(at);
            match self.forest.feed(top, terminal, at) {
                Some(_) if terminal == END => break,
                Some(next) => top = next,
                None => {
                    reach = Reach::Stuck(at);
                    break;
                }
            }
        }
        self.forest.roll_back(checkpoint);
        reach
    }

    /// The same, up to `distance` tokens past the error, if that is far enough to count.
    pub(super) fn reach_past(
        &mut self,
        error: usize,
        top: Top,
        from: usize,
        distance: usize,
    ) -> Option<Reach> {
        let fresh = from.max(error);
        match self.reach(top, from, (error + distance).max(fresh + ENOUGH)) {
            // What is open at the end can still be closed, so the last few tokens are enough too.
            Reach::Stuck(at)
                if at < fresh + ENOUGH && (at <= fresh || self.input.terminal(at) != END) =>
            {
                None
            }
            reach => Some(reach),
        }
    }
}

impl Rated {
    /// Whether it wins against one that costs no more.
    fn beats(&self, likelier: &Self) -> bool {
        let size = |it: &Self| {
            it.edit
                .inserted
                .len()
                .max(it.edit.deleted + usize::from(it.edit.place.popped.is_some()))
        };
        let is_as_good =
            size(self) <= size(likelier) && self.cost < likelier.cost + super::LOST_VALUE / 2;
        match likelier.reach {
            Reach::Stuck(at) => {
                self.reach >= Reach::Stuck(at + if is_as_good { 1 } else { ENOUGH })
            }
            Reach::Through => false,
        }
    }
}
