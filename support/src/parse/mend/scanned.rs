//! The input as the parser of a tree knows it: all its tokens, and its text.

use crate::{
    Error, Repair, Span,
    parse::{repair::Input, tables::END},
};

/// A token that the scanner gave.
#[derive(Clone, Copy)]
pub(crate) struct Scanned {
    pub terminal: u32,
    /// Whether the scanner reported an error just before it.
    pub follows_error: bool,
    pub span: Span,
}

pub(super) struct WholeInput<'a> {
    pub source: &'a [u8],
    /// The last one is the end of the input.
    pub tokens: &'a [Scanned],
}

impl Input for WholeInput<'_> {
    fn terminal(&mut self, at: usize) -> usize {
        self.tokens.get(at).map_or(END, |token| token.terminal as usize)
    }

    fn span(&mut self, at: usize) -> Span {
        self.tokens[at.min(self.tokens.len() - 1)].span
    }

    fn end_before(&mut self, at: usize) -> usize {
        at.checked_sub(1).map_or(0, |before| self.span(before).end)
    }

    fn span_on_stack(&self, _depth: usize, first_token: usize) -> Option<Span> {
        self.tokens.get(first_token).map(|token| token.span)
    }

    fn text(&self, span: Span) -> Option<&[u8]> {
        self.source.get(span.range())
    }
}

/// Gives the repair at the token `at` to the scanner's error just before it, whose text is skipped too.
pub(super) fn add_repair<E>(
    errors: &mut [Error<E>],
    tokens: &[Scanned],
    at: usize,
    repair: Option<Repair>,
) {
    // The end of the input stands where the last token ends, and so before such an error.
    let start = if at + 1 == tokens.len() { usize::MAX } else { tokens[at].span.start };
    let earlier = errors.partition_point(|error| error.span().start < start);
    let Some(error) = errors[..earlier].last_mut() else { return };
    let own = error.span();
    let with_own_text = |repair: Repair| Repair {
        deleted: repair.deleted + 1,
        span: repair.span.map(|span| Span::new(own.start, own.end.max(span.end))),
        ..repair
    };
    let previous_end = at.checked_sub(1).map_or(0, |before| tokens[before].span.end);
    let is_here = |repair: &Repair| repair.span.is_some_and(|span| span.start >= previous_end);
    error.set_repair(repair.filter(is_here).map(with_own_text));
}
