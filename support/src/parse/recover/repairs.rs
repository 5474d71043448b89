//! Goes on after an error by an edit, so that the actions can go on too.

use alloc::vec::Vec;

use super::{Flow, Recovery};
use crate::{
    Error, Span,
    parse::{
        Reduce, Stacks, Word, broken,
        machine::Machine,
        repair::{Edit, LOST_VALUE, MAX_SIZE, MAX_STEPS, Place, Remedy, Repairer, Roles, Step},
        resumed::{Held, Resumed},
        stopped::{Ahead, Stopped, can_make_up},
        tables::{END, ERROR, Move},
    },
};

/// All searches together may take this many steps, and some more for each token. Input that is
/// nothing but errors thus gets single-token repairs, at a small multiple of the usual time.
const FREE_SEARCH_STEPS: usize = 10_000_000;
const SEARCH_STEPS_PER_TOKEN: usize = 20;
/// However many steps have been taken, a search may take this many for each terminal.
const LEAST_STEPS_PER_TERMINAL: usize = 5;

/// How hard to look for an edit.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Effort {
    /// Not at all: an `error` rule takes over.
    None,
    /// For a small one, or one that closes the input. Otherwise an `error` rule takes over.
    Small,
    /// Until there is one.
    Full,
}

/// What is said of the error.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Report {
    /// It belongs to the one before.
    Nothing,
    Syntax,
    /// The scanner's error is the last in the list, and gets the repair.
    Scanner,
}

impl<I: Iterator<Item = Result<(S::Token, Span), Error<E>>>, S: Stacks, E, W: Word>
    Recovery<I, S, E, W>
{
    /// Chooses how to go on, and reports the error.
    pub(super) fn plan(
        &mut self,
        effort: Effort,
        report: Report,
        is_repeat: bool,
    ) -> Option<Remedy> {
        let left = self
            .allowance(FREE_SEARCH_STEPS, SEARCH_STEPS_PER_TOKEN)
            .saturating_sub(self.search_steps);
        let Machine { tables, stacks, states, log, end } = &self.machine;
        let max_steps =
            (left / 2).min(MAX_STEPS).max(LEAST_STEPS_PER_TERMINAL * tables.names.len());
        let stopped = Stopped {
            tables,
            guide: self.guide,
            states: states.as_slice(),
            stacks: stacks.has_values.then_some(&stacks.stacks),
            log: log.as_slice(),
            end: *end,
        };
        let mut input = Ahead(&stopped, |distance| self.input.peek(distance));
        let roles = self.roles.get_or_insert_with(|| Roles::new(tables));
        let mut repairer = stopped.repairer(roles, &mut input);
        let before = repairer.forest.undo(repairer.forest.base_top(), stopped.log);
        let mut remedy = None;
        if effort != Effort::None {
            let places =
                places(&repairer, &stopped, Place { undoes: true, ..Place::new(before, 0) });
            let (small, steps) =
                repairer.small_edit(0, &places, if is_repeat { 1 } else { MAX_SIZE }, max_steps);
            self.search_steps += steps;
            if repairer.input.terminal(0) == END {
                remedy = repairer.closing_or(places[0], small);
            } else {
                let resync = || {
                    (effort == Effort::Full).then(|| repairer.resync(places[0], true, usize::MAX))
                };
                remedy = small.map(|rated| rated.edit).or_else(resync).map(Remedy::Edit);
            }
        }
        let edit = remedy.as_ref().map(Remedy::edit);
        match (report, self.errors.last_mut()) {
            (Report::Syntax, _) => {
                self.errors.push(repairer.syntax_error(before, 0, edit));
            }
            (Report::Scanner, Some(error)) => {
                error.set_repair(edit.and_then(|it| repairer.describe(before, 0, it)));
            }
            _ => {}
        }
        self.steps += repairer.forest.steps;
        remedy
    }

    pub(super) fn follow(
        &mut self,
        plan: Remedy,
        reduce: &mut impl Reduce<Resumed<S>, E>,
    ) -> Option<Flow> {
        match plan {
            Remedy::Edit(edit) => self.apply(edit, reduce).map(|()| Flow::GoOn),
            Remedy::Close(_, steps) => {
                // The states are of no more use, so the table need not agree with these moves.
                for step in steps {
                    match step {
                        Step::Insert(symbol) => self.make_up(symbol, reduce)?,
                        Step::Reduce(rule) => self.run_action(rule, reduce)?,
                        Step::Shift(_) | Step::Skip(_) => broken(),
                    }
                }
                Some(Flow::Closed)
            }
        }
    }

    fn apply(&mut self, edit: Edit, reduce: &mut impl Reduce<Resumed<S>, E>) -> Option<()> {
        let Machine { tables, stacks, states, log, .. } = &mut self.machine;
        if edit.place.undoes {
            tables.undo(states, log.as_slice());
            stacks.has_values = false;
        }
        for _ in 0..edit.place.popped.map_or(0, |(count, _)| count) {
            stacks.discard(tables.symbols[states.pop().get()].get());
        }
        for _ in 0..edit.deleted {
            self.delete_token()?;
        }
        self.resumed_at = self.input.position();
        edit.inserted.into_iter().try_for_each(|symbol| self.insert(symbol, reduce))
    }

    /// Makes the moves that the search has tried for a made-up terminal or phrase.
    fn insert(&mut self, symbol: usize, reduce: &mut impl Reduce<Resumed<S>, E>) -> Option<()> {
        let tables = self.machine.tables;
        let phrase = self.guide.phrase(symbol);
        let terminal = phrase.map_or(symbol, |phrase| phrase.first[0] as usize);
        let target = loop {
            let state = self.machine.states.top().get();
            if phrase.is_some_and(|phrase| phrase.fits(state)) {
                break tables.goto(state, symbol - tables.names.len());
            }
            match tables.action(state, terminal) {
                Move::Shift(target) => break target,
                Move::Reduce(rule) => {
                    self.run_action(rule, reduce)?;
                    let target = tables.reduce(&mut self.machine.states, rule);
                    self.push_state(target)?;
                }
                Move::Accept | Move::Error => broken(),
            }
        };
        self.make_up(symbol, reduce)?;
        self.push_state(target)
    }

    /// Pushes the value and the span of a made-up symbol.
    fn make_up(&mut self, symbol: usize, reduce: &mut impl Reduce<Resumed<S>, E>) -> Option<()> {
        match self.guide.missing_value(symbol) {
            Some(index) => self.run_action(self.machine.tables.rules.len() + index, reduce)?,
            None if matches!(symbol, END | ERROR) => {}
            None => {
                self.machine.stacks.push_value(Held { terminal: symbol, token: S::token(symbol) });
            }
        }
        self.machine.stacks.push_span(symbol, Span::new(self.machine.end, self.machine.end));
        Some(())
    }

    fn run_action(&mut self, rule: usize, reduce: &mut impl Reduce<Resumed<S>, E>) -> Option<()> {
        let stacks = &mut self.machine.stacks;
        if !stacks.has_values {
            return Some(());
        }
        let outcome = reduce(rule, stacks, self.machine.end);
        // A made-up token is part of the repair, so `yy.clearin()` does not drop it.
        stacks.signals().clears = false;
        let Err(error) = outcome else { return Some(()) };
        self.errors.push(error);
        stacks.has_values = false;
        core::mem::take(&mut stacks.signals().raises).then_some(())
    }
}

/// The places at which an edit may begin, the plainest first. `before` is the one from before the
/// reductions on the offending token. Their actions have run, so going back there costs the value.
fn places<S: Stacks, W: Word>(
    repairer: &Repairer<W>,
    stopped: &Stopped<S, W>,
    before: Place,
) -> Vec<Place> {
    let Stopped { tables, guide, stacks, log, .. } = stopped;
    let must_keep_value =
        || !guide.missing.is_empty() || tables.tokens().all(|it| can_make_up::<S>(guide, it));
    let mut places = Vec::new();
    if stacks.is_none() {
        places.push(before);
    } else {
        places.push(Place::new(repairer.forest.base_top(), 0));
        if !log.is_empty() && !must_keep_value() {
            places.push(Place { penalty: LOST_VALUE, ..before });
        }
    }
    for place in places.clone() {
        let popped = Some((1, repairer.forest.symbol(place.top)));
        let below = repairer.forest.below(place.top);
        places.extend(below.map(|top| Place { top, popped, penalty: place.penalty + 1, ..place }));
    }
    places
}
