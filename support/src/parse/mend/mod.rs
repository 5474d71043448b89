//! Turns any sequence of tokens into a sentence, by leaving tokens out and making others up.
//!
//! This works on states alone and has all tokens and the text at hand, so it can go back on what it
//! has read. The result is a list of edits, which [`Mended::replay`] turns into the moves of a parser.
//!
//! At an error it tries, in this order:
//!
//! 1. the grammar's `error` rules, as yacc does, unless the grammar puts the next step first;
//! 2. a small edit, at the error or where the layout points;
//! 3. skipping tokens and closing what is open, as few of both as will do.
//!
//! At the end of the input, all that is still open is closed.

mod layout;
mod replay;
mod scanned;

use alloc::{vec, vec::Vec};

use layout::Line;
pub(crate) use replay::Mended;
pub(crate) use scanned::Scanned;
use scanned::WholeInput;

use super::{
    Guide, QUIET_TOKENS, Step, Tables, Word,
    repair::{Edit, Forest, LIKELY, MAX_SIZE, MAX_STEPS, Place, Remedy, Repairer, Roles, Top},
    tables::{END, ERROR},
};
use crate::{Error, ErrorKind};

/// Mending may take this many steps, and for each token this many per terminal of the grammar. That
/// keeps it linear, even with many errors on top of a deep stack.
const FREE_STEPS: usize = 50_000_000;
const STEPS_PER_TOKEN_AND_TERMINAL: usize = 50;
const TOO_MANY_ERRORS: &str = "there are too many errors, so the rest of the input is skipped";
/// All searches together may take this many steps, and some more for each token. Input that is
/// nothing but errors thus gets no small edits, and takes a small multiple of the usual time.
const FREE_SEARCH_STEPS: usize = 4_000_000;
const SEARCH_STEPS_PER_TOKEN: usize = 40;
/// A small edit may begin this many tokens before the error, or at the start of a line this much nearer.
const MAX_BACK: usize = 3;
const MAX_BACK_TO_LINE: usize = 16;

struct Mender<'a, W: 'static> {
    repairer: Repairer<'a, W>,
    /// The last one is the end of the input.
    tokens: &'a [Scanned],
    lines: Vec<Line>,
    /// For each token that was reached, the stack before the parser looked at it.
    before: Vec<Top>,
    edits: Vec<Edit>,
    /// The steps that searches for small edits have taken. They have an allowance of their own.
    search_steps: usize,
}

/// How the parse goes on at an error.
enum Plan {
    ErrorRule(Edit),
    Repair(Remedy),
}

/// Mends `tokens`, whose last is the end of the input, and adds what is wrong with them to the
/// scanner's `errors`.
pub(crate) fn mend<W: Word, E>(
    tables: &Tables<W>,
    guide: &Guide,
    start: usize,
    source: &[u8],
    tokens: &[Scanned],
    errors: &mut Vec<Error<E>>,
) -> Mended {
    let base = [W::of(start)];
    let forest = Forest::on(tables, &base, false);
    let before = vec![forest.base_top(); tokens.len()];
    let mut input = WholeInput { source, tokens };
    let repairer = Repairer { forest, guide, roles: &Roles::new(tables), input: &mut input };
    let lines = layout::lines(source, tokens);
    let mut mender = Mender { repairer, tokens, lines, before, edits: Vec::new(), search_steps: 0 };
    let closing = mender.run(errors);
    Mended { start, length: tokens.len() - 1, edits: mender.edits, closing }
}

impl<W: Word> Mender<'_, W> {
    fn terminal(&self, at: usize) -> usize {
        self.tokens.get(at).map_or(END, |token| token.terminal as usize)
    }

    /// The place of the end of the input.
    fn end(&self) -> usize {
        self.tokens.len() - 1
    }

    /// The first token after the last edit.
    fn untouched(&self) -> usize {
        self.edits.last().map_or(0, Edit::end)
    }

    /// Goes through the input. Returns the moves that close what is still open at its end.
    fn run<E>(&mut self, errors: &mut Vec<Error<E>>) -> Option<Vec<Step>> {
        let scanner_errors = errors.len();
        let mut at = 0;
        let mut quiet_until = 0;
        loop {
            let top = self.before[at];
            let limit = match self.repairer.forest.feed(top, self.terminal(at), at) {
                Some(_) if at == self.end() => return None,
                Some(next) if self.repairer.forest.is_too_deep(next) => Some(ErrorKind::TooDeep),
                Some(next) => {
                    at += 1;
                    self.before[at] = next;
                    continue;
                }
                None => (self.repairer.forest.steps > self.max_steps())
                    .then_some(ErrorKind::Limit(TOO_MANY_ERRORS)),
            };
            if let Some(limit) = limit {
                errors.push(Error::new(limit, self.tokens[at].span));
                self.edits.push(Edit {
                    place: Place::new(top, at),
                    inserted: Vec::new(),
                    deleted: self.end() - at,
                });
                return self.close(top);
            }
            let plan = self.plan(at);
            let advice = match &plan {
                Plan::Repair(remedy) => Some(remedy.edit()),
                Plan::ErrorRule(_) => None,
            };
            if self.tokens[at].follows_error {
                let repair = advice.and_then(|edit| self.repairer.describe(top, at, edit));
                scanned::add_repair(&mut errors[..scanner_errors], self.tokens, at, repair);
            } else if at >= quiet_until {
                errors.push(self.repairer.syntax_error(top, at, advice));
            }
            let (edit, quiet) = match plan {
                Plan::ErrorRule(edit) => (edit, QUIET_TOKENS.into()),
                Plan::Repair(Remedy::Edit(edit)) => (edit, 1),
                Plan::Repair(Remedy::Close(_, steps)) => return Some(steps),
            };
            at = edit.end();
            quiet_until = at + quiet;
            let top = self.apply(edit);
            if at == self.end() {
                return (!self.repairer.forest.accepts(top, END)).then(|| self.close(top))?;
            }
        }
    }

    fn close(&mut self, top: Top) -> Option<Vec<Step>> {
        self.repairer.closing(top, usize::MAX).map(|closing| closing.steps)
    }

    fn max_steps(&self) -> usize {
        let per_token = STEPS_PER_TOKEN_AND_TERMINAL * self.repairer.forest.tables.names.len();
        self.tokens.len().saturating_mul(per_token).saturating_add(FREE_STEPS)
    }

    fn plan(&mut self, at: usize) -> Plan {
        let repairs_first = self.repairer.guide.repairs_first;
        if repairs_first && let Some(remedy) = self.small_remedy(at) {
            return Plan::Repair(remedy);
        }
        if let Some(edit) = self.error_rule_edit(at) {
            return Plan::ErrorRule(edit);
        }
        if !repairs_first && let Some(remedy) = self.small_remedy(at) {
            return Plan::Repair(remedy);
        }
        let place = Place::new(self.before[at], at);
        let max_steps = self.max_steps();
        Plan::Repair(Remedy::Edit(self.repairer.resync(place, false, max_steps)))
    }

    /// A small edit for the error at `at`. At the end of the input, closing all that is open is one.
    fn small_remedy(&mut self, at: usize) -> Option<Remedy> {
        let allowance =
            (FREE_SEARCH_STEPS + at * SEARCH_STEPS_PER_TOKEN).saturating_sub(self.search_steps) / 2;
        let places = self.places(at);
        let (small, steps) =
            self.repairer.small_edit(at, &places, MAX_SIZE, MAX_STEPS.min(allowance));
        self.search_steps += steps;
        if small.as_ref().is_none_or(|rated| rated.cost > LIKELY) {
            let steps_before = core::mem::take(&mut self.repairer.forest.steps);
            // At the end, one closer in the right place is better than all of them in the wrong one.
            let rival = small.as_ref().filter(|it| at < self.end() || it.edit.inserted.len() == 1);
            let edit = self.edit_by_layout(at, rival.map(|it| it.reach), allowance);
            self.search_steps += core::mem::replace(&mut self.repairer.forest.steps, steps_before);
            if let Some(edit) = edit {
                return Some(Remedy::Edit(edit));
            }
        }
        if at < self.end() {
            return small.map(|rated| Remedy::Edit(rated.edit));
        }
        self.repairer.closing_or(places[0], small)
    }

    /// Where a small edit for the error at `at` may begin, the nearest first.
    fn places(&self, at: usize) -> Vec<Place> {
        let earlier = (self.untouched().max(at.saturating_sub(MAX_BACK_TO_LINE))..=at).rev();
        let line_start = earlier.clone().find(|&start| self.lines[start].is_first);
        let starts = earlier.filter(|&start| at - start <= MAX_BACK || Some(start) == line_start);
        let place = |start: usize| Place {
            penalty: (at - start).min(MAX_BACK) as u32,
            ..Place::new(self.before[start], start)
        };
        starts.map(place).collect()
    }

    /// yacc's recovery: gives up symbols until `error` fits, and then tokens until one fits.
    fn error_rule_edit(&mut self, at: usize) -> Option<Edit> {
        let forest = &mut self.repairer.forest;
        if !forest.tables.has_error_rules {
            return None;
        }
        let mut from = at;
        let mut given_up = Some(self.before[at]);
        let after_error = loop {
            if let Some(top) = forest.feed(self.before[from], ERROR, from) {
                break top;
            }
            let symbol = given_up?;
            from = from.min(forest.first_token(symbol));
            given_up = forest.below(symbol);
        };
        let end = self.tokens.len() - 1;
        let fits = |&next: &usize| forest.accepts(after_error, self.tokens[next].terminal as usize);
        let resume = (at..end).find(fits).unwrap_or(end);
        Some(Edit {
            place: Place::new(self.before[from], from),
            inserted: vec![ERROR],
            deleted: resume - from,
        })
    }

    /// Makes the edit, in place of any earlier ones that it covers. Returns the stack after it.
    fn apply(&mut self, edit: Edit) -> Top {
        let Place { mut top, at, .. } = edit.place;
        // After an edit that deletes nothing, the stack at its place has what it inserted.
        while self.edits.pop_if(|earlier| earlier.end() > at).is_some() {}
        for &terminal in &edit.inserted {
            top = self.repairer.forest.feed(top, terminal, at).expect("the edit was tried");
        }
        self.before[edit.end()] = top;
        self.edits.push(edit);
        top
    }
}
