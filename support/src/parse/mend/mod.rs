//! Turns any sequence of tokens into a sentence, by leaving tokens out and making others up.
//!
//! This works on states alone and has all tokens at hand, so it can go back on what it has read.
//! The result is a list of edits, which [`Mended::replay`] turns into the moves of a parser.
//!
//! At an error it tries, in this order:
//!
//! 1. the grammar's `error` rules, as yacc does;
//! 2. a small edit (`search`);
//! 3. skipping tokens and closing what is open, as few of both as will do (`resync`).
//!
//! At the end of the input, all that is still open is closed (`closing`).

mod closing;
mod replay;
mod resync;
mod search;
mod stacks;

use alloc::{vec, vec::Vec};

pub use closing::Completions;
pub(crate) use replay::{Mended, Step};
use stacks::{Forest, Top};

use super::{
    Tables, Word,
    tables::{END, ERROR},
};
use crate::{Error, ErrorKind, Repair, Span};

/// After an `error` rule, this many tokens must follow before another error is reported.
const QUIET_TOKENS: usize = 3;
/// Mending may take this many steps, and for each token this many per terminal of the grammar. That
/// keeps it linear, even with many errors on top of a deep stack.
const FREE_STEPS: usize = 50_000_000;
const STEPS_PER_TOKEN_AND_TERMINAL: usize = 50;
const TOO_MANY_ERRORS: &str = "there are too many errors, so the rest of the input is skipped";

/// A token that the scanner gave.
#[derive(Clone, Copy)]
pub(crate) struct Scanned {
    pub terminal: u32,
    /// Whether the scanner reported an error just before it.
    pub follows_error: bool,
    pub span: Span,
}

/// Makes up the `inserted` terminals before the token `at`, and skips `deleted` tokens from there.
#[derive(Clone, Default)]
struct Edit {
    at: usize,
    inserted: Vec<usize>,
    deleted: usize,
}

impl Edit {
    fn end(&self) -> usize {
        self.at + self.deleted
    }
}

struct Mender<'a, W: 'static> {
    forest: Forest<'a, W>,
    completions: &'a Completions,
    /// The last one is the end of the input.
    tokens: &'a [Scanned],
    /// For each token that was reached, the stack before the parser looked at it.
    before: Vec<Top>,
    edits: Vec<Edit>,
    /// The steps that searches for small edits have taken. They have an allowance of their own.
    search_steps: usize,
}

/// Mends `tokens`, whose last is the end of the input, and adds what is wrong with them to `errors`.
pub(crate) fn mend<W: Word, E>(
    tables: &Tables<W>,
    completions: &Completions,
    start: usize,
    tokens: &[Scanned],
    errors: &mut Vec<Error<E>>,
) -> Mended {
    let (forest, top) = Forest::new(tables, start);
    let before = vec![top; tokens.len()];
    let mut mender =
        Mender { forest, completions, tokens, before, edits: Vec::new(), search_steps: 0 };
    let last = mender.run(&mut |kind, span| errors.push(Error::new(kind, span)));
    let closing = last.map(|top| mender.closing(top, usize::MAX).steps);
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

    /// Goes through the input. Returns the stack at its end, if that still has something open.
    fn run<E>(&mut self, report: &mut dyn FnMut(ErrorKind<E>, Span)) -> Option<Top> {
        let mut at = 0;
        let mut quiet_until = 0;
        loop {
            let top = self.before[at];
            let limit = match self.forest.feed(top, self.terminal(at), at) {
                Some(_) if at == self.end() => return None,
                Some(next) if self.forest.is_too_deep(next) => Some(ErrorKind::TooDeep),
                Some(next) => {
                    at += 1;
                    self.before[at] = next;
                    continue;
                }
                None => self.is_out_of_steps().then_some(ErrorKind::Limit(TOO_MANY_ERRORS)),
            };
            if let Some(limit) = limit {
                report(limit, self.tokens[at].span);
                self.edits.push(Edit { at, inserted: Vec::new(), deleted: self.end() - at });
                return Some(top);
            }
            let by_rule = self.error_rule_edit(at);
            let is_by_rule = by_rule.is_some();
            let edit = by_rule.or_else(|| self.repair(at));
            if at >= quiet_until && !self.tokens[at].follows_error {
                let repair =
                    edit.as_ref().filter(|_| !is_by_rule).and_then(|it| self.describe(it, at));
                report(self.syntax_error(at, repair), self.tokens[at].span);
            }
            let Some(edit) = edit else { return Some(top) };
            at = edit.end();
            quiet_until = at + if is_by_rule { QUIET_TOKENS } else { 1 };
            let top = self.apply(edit);
            if at == self.end() {
                return self.forest.feed(top, END, at).is_none().then_some(top);
            }
        }
    }

    fn is_out_of_steps(&self) -> bool {
        let per_token = STEPS_PER_TOKEN_AND_TERMINAL * self.forest.tables.names.len();
        let allowance = self.tokens.len().saturating_mul(per_token).saturating_add(FREE_STEPS);
        self.forest.steps > allowance
    }

    /// The edit for the error at `at`. At the end of the input there is none unless one is smaller
    /// than closing all that is open.
    fn repair(&mut self, at: usize) -> Option<Edit> {
        if at < self.end() {
            return self.small_edit(at, search::MAX_COST).or_else(|| Some(self.resync(at)));
        }
        let closing = self.closing(self.before[at], usize::MAX).terminals();
        self.small_edit(at, search::MAX_COST.min(closing.len().saturating_sub(1)))
    }

    /// yacc's recovery: gives up symbols until `error` fits, and then tokens until one fits.
    fn error_rule_edit(&mut self, at: usize) -> Option<Edit> {
        if !self.forest.tables.has_error_rules {
            return None;
        }
        let mut from = at;
        let mut given_up = Some(self.before[at]);
        let after_error = loop {
            if let Some(top) = self.forest.feed(self.before[from], ERROR, from) {
                break top;
            }
            let symbol = given_up?;
            from = from.min(self.forest.first_token(symbol));
            given_up = self.forest.below(symbol);
        };
        let fits =
            |&next: &usize| self.forest.accepts(after_error, self.tokens[next].terminal as usize);
        let resume = (at..self.tokens.len() - 1).find(fits).unwrap_or(self.end());
        Some(Edit { at: from, inserted: vec![ERROR], deleted: resume - from })
    }

    /// Makes the edit, in place of any earlier ones that it covers. Returns the stack after it.
    fn apply(&mut self, edit: Edit) -> Top {
        let mut top = self.before[edit.at];
        // After an edit that deletes nothing, the stack at its place has what it inserted.
        while self.edits.pop_if(|earlier| earlier.end() > edit.at).is_some() {}
        for &terminal in &edit.inserted {
            top = self.forest.feed(top, terminal, edit.at).expect("the edit was tried");
        }
        self.before[edit.end()] = top;
        self.edits.push(edit);
        top
    }

    fn syntax_error<E>(&mut self, at: usize, repair: Option<Repair>) -> ErrorKind<E> {
        let tables = self.forest.tables;
        let top = self.before[at];
        let allowed = tables.tokens().chain([END]).filter(|&it| self.forest.accepts(top, it));
        let expected = allowed.map(|terminal| tables.names[terminal]).collect();
        ErrorKind::Syntax { found: tables.names[self.terminal(at)], expected, repair }
    }

    /// The edit as advice for the error at `at`, if it is small enough to be of help.
    fn describe(&self, edit: &Edit, at: usize) -> Option<Repair> {
        let names = self.forest.tables.names;
        (edit.inserted.len().max(edit.deleted) <= search::MAX_COST).then(|| Repair {
            removes_previous: edit.at < at,
            inserted: edit.inserted.iter().map(|&terminal| names[terminal]).collect(),
            deleted: edit.end() - at,
        })
    }
}
