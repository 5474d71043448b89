//! Chooses the edit for a syntax error, and words the error. All of it works on states alone, so
//! it serves parsers with actions (`recover`) and trees (`mend`) alike.

mod closing;
mod costs;
mod expected;
mod explain;
mod resync;
mod roles;
mod search;
mod spelling;
mod stacks;

use alloc::vec::Vec;

pub(crate) use closing::Step;
pub(super) use costs::{LIKELY, LOST_VALUE};
pub(super) use roles::{Role, Roles};
pub(super) use search::{ENOUGH, HORIZON, MAX_SIZE, MAX_STEPS, Reach};
pub(super) use stacks::{Forest, Top};

use super::{Guide, Word};
use crate::Span;

/// The tokens around an error. Beyond the last one lies the end of the input, at any distance.
pub(super) trait Input {
    fn terminal(&mut self, at: usize) -> usize;
    fn span(&mut self, at: usize) -> Span;
    /// Where the token before this one ends.
    fn end_before(&mut self, at: usize) -> usize;
    /// The span of a symbol on the stack, if that is known. The bottom of the stack has the depth 1.
    fn span_on_stack(&self, depth: usize, first_token: usize) -> Option<Span>;

    /// The source within the span, if the parser has it.
    fn text(&self, _span: Span) -> Option<&[u8]> {
        None
    }

    /// Whether the actions cannot go on if this symbol is made up.
    fn loses_value(&self, _symbol: usize) -> bool {
        false
    }
}

/// Where an edit may begin: before the token `at`, with the stack `top`.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub top: Top,
    pub at: usize,
    /// What any edit costs more for beginning here.
    pub penalty: u32,
    /// How many symbols have been taken off the stack, and the topmost of them.
    pub popped: Option<(usize, usize)>,
    /// Whether the stack is the one from before the reductions on the offending token.
    pub undoes: bool,
}

impl Place {
    pub fn new(top: Top, at: usize) -> Self {
        Self { top, at, penalty: 0, popped: None, undoes: false }
    }
}

/// Makes up the `inserted` symbols at a place, and skips `deleted` tokens from there.
#[derive(Clone)]
pub(super) struct Edit {
    pub place: Place,
    pub inserted: Vec<usize>,
    pub deleted: usize,
}

impl Edit {
    pub fn insertion(place: Place, inserted: Vec<usize>) -> Self {
        Self { place, inserted, deleted: 0 }
    }

    /// The first token after it.
    pub fn end(&self) -> usize {
        self.place.at + self.deleted
    }
}

/// How a parse goes on at an error, if no `error` rule takes over.
pub(super) enum Remedy {
    Edit(Edit),
    /// The edit that closes the input, and its moves.
    Close(Edit, Vec<Step>),
}

impl Remedy {
    pub fn edit(&self) -> &Edit {
        let (Self::Edit(edit) | Self::Close(edit, _)) = self;
        edit
    }
}

pub(super) struct Repairer<'a, W: 'static> {
    pub forest: Forest<'a, W>,
    pub guide: &'a Guide,
    pub roles: &'a Roles,
    pub input: &'a mut dyn Input,
}

impl<W: Word> Repairer<'_, W> {
    /// The stack after a terminal or a phrase is made up at the place `at`, unless it does not fit.
    pub fn insert(&mut self, top: Top, symbol: usize, at: usize) -> Option<Top> {
        if symbol < self.forest.tables.names.len() {
            return self.forest.feed(top, symbol, at);
        }
        self.forest.feed_phrase(top, self.guide.phrase(symbol)?, at)
    }

    /// What messages call a terminal or a phrase.
    fn name(&self, symbol: usize) -> Option<&'static str> {
        let terminal = self.forest.tables.names.get(symbol).copied();
        terminal.or_else(|| Some(self.guide.phrase(symbol)?.name))
    }

    /// The entry of the bracket that the topmost symbol closes, if that is a closer.
    pub fn opener(&mut self, closed: Top) -> Option<Top> {
        let closer = self.forest.symbol(closed);
        if self.roles.of(closer) != Role::Closer {
            return None;
        }
        // Both stand in one rule, or in two, so they are near each other on the stack.
        const MAX_DISTANCE: usize = 32;
        let below = core::iter::successors(self.forest.below(closed), |&it| self.forest.below(it));
        below.take(MAX_DISTANCE).find(|&it| self.roles.is_pair(self.forest.symbol(it), closer))
    }
}
