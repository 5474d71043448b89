//! Puts a scanner's tokens into the tree as they are read, and hands the parser those that it needs.

use alloc::vec::Vec;

use super::store::{Extra, Leaf, Store};
use crate::{
    Error, ErrorKind, Span,
    parse::{Token, UNKNOWN},
};

/// Offsets are kept in 32 bits. So are the places of nodes, of which a token can make several.
const MAX_OFFSET: usize = u32::MAX as usize;
const MAX_TOKENS: usize = 1 << 28;
const TOO_LONG: &str = "the input is too long for one tree, so the rest of it is skipped";

/// The tokens for the parser. In place of its span, each has its index among them.
pub struct Reader<I, E, F> {
    items: I,
    is_trivia: F,
    pub(super) leaves: Leaves<E>,
}

/// All that has been read.
pub(super) struct Leaves<E> {
    pub store: Store,
    pub errors: Vec<Error<E>>,
    source_length: usize,
    /// Where the last token or extra ended.
    end: usize,
    /// The furthest that a token may end without further checks.
    max_end: usize,
    is_finished: bool,
}

impl<I, E, F> Reader<I, E, F> {
    #[inline]
    pub(super) fn new(items: I, is_trivia: F, store: Store, source_length: usize) -> Self {
        // In a shorter source, only empty tokens could be too many.
        let max_end = source_length.min(MAX_TOKENS);
        let leaves = Leaves {
            store,
            errors: Vec::new(),
            source_length,
            end: 0,
            max_end,
            is_finished: false,
        };
        Self { items, is_trivia, leaves }
    }
}

impl<T: Token, E, I: Iterator<Item = Result<(T, Span), Error<E>>>, F: Fn(usize) -> bool>
    Reader<I, E, F>
{
    /// Reads what the parser has not asked for.
    pub(super) fn finish(&mut self) {
        while !self.leaves.is_finished {
            self.next();
        }
    }
}

impl<T: Token, E, I: Iterator<Item = Result<(T, Span), Error<E>>>, F: Fn(usize) -> bool> Iterator
    for Reader<I, E, F>
{
    type Item = I::Item;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<I::Item> {
        let leaves = &mut self.leaves;
        loop {
            let (token, span) = match self.items.next() {
                Some(Ok(item)) => item,
                Some(Err(error)) => {
                    leaves.add_error(error)?;
                    continue;
                }
                None => {
                    leaves.is_finished = true;
                    return None;
                }
            };
            let terminal = token.terminal();
            let leaf = leaves.leaf(terminal as u16, span)?;
            let index = leaves.store.tokens.len();
            if (self.is_trivia)(terminal) {
                leaves.store.extras.push(Extra { leaf, place: index as u32 });
                continue;
            }
            leaves.store.tokens.push(leaf);
            return Some(Ok((token, Span::new(index, index + 1))));
        }
    }
}

/// A borrowed iterator. The `next` of a plain `&mut I` is too large for rustc to inline once a scanner
/// is inlined into it, and then each token costs a call and passes through memory.
pub struct Borrowed<'a, I>(pub(super) &'a mut I);

impl<I: Iterator> Iterator for Borrowed<'_, I> {
    type Item = I::Item;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<I::Item> {
        self.0.next()
    }
}

/// A method that gives `None` has met a limit, and has ended the input.
impl<E> Leaves<E> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn leaf(&mut self, tag: u16, span: Span) -> Option<Leaf> {
        let length = span.end.wrapping_sub(span.start);
        let is_short = length.wrapping_sub(1) < usize::from(Leaf::LONG - 1);
        if !(is_short && self.end <= span.start && span.end <= self.max_end) {
            // Passing the result on whole would put the usual leaf in the same stack slot, written in
            // three parts and read as one, which stalls the processor for every token.
            let Leaf { start, length, tag } = self.unusual_leaf(tag, span)?;
            return Some(Leaf { start, length, tag });
        }
        self.end = span.end;
        Some(Leaf { start: span.start as u32, length: length as u16, tag })
    }

    /// Makes any span fit after the last one, so that the tree's text is still the source.
    #[cold]
    #[inline(never)]
    fn unusual_leaf(&mut self, tag: u16, mut span: Span) -> Option<Leaf> {
        if span.start > self.source_length || span.end > self.source_length {
            // It comes from another text, as with `yy.push_input`.
            span = Span::new(self.end, self.end);
        }
        // `yy.emit` gives several tokens one span. The last of them gets the text.
        let Store { tokens, extras, long_ends, .. } = &mut self.store;
        let follows_extra = extras.last().is_some_and(|extra| extra.place as usize == tokens.len());
        if let Some(last) = tokens.last_mut().filter(|_| !follows_extra)
            && Span::new(last.start as usize, self.end) == span
        {
            if last.length == Leaf::LONG {
                long_ends.pop();
            }
            last.length = 0;
            self.end = span.start;
        }
        let start = span.start.max(self.end);
        let end = span.end.max(start);
        if end > MAX_OFFSET || self.store.tokens.len() + self.store.extras.len() >= MAX_TOKENS {
            self.skip_rest();
            return None;
        }
        Some(self.leaf_of_any_length(tag, Span::new(start, end)))
    }

    fn leaf_of_any_length(&mut self, tag: u16, span: Span) -> Leaf {
        let start = span.start as u32;
        let length = u16::try_from(span.len()).unwrap_or(Leaf::LONG);
        if length == Leaf::LONG {
            self.store.long_ends.push((start, span.end));
        }
        self.end = span.end;
        Leaf { start, length, tag }
    }

    fn skip_rest(&mut self) {
        self.errors.push(Error::new(ErrorKind::Limit(TOO_LONG), Span::new(self.end, self.end)));
        let rest = Span::new(self.end, self.source_length);
        let leaf = self.leaf_of_any_length(UNKNOWN as u16 | Leaf::FAULTY, rest);
        self.store.extras.push(Extra { leaf, place: self.store.tokens.len() as u32 });
        self.is_finished = true;
    }

    /// Keeps the text of a scanner's error as a skipped token.
    #[cold]
    #[inline(never)]
    fn add_error(&mut self, error: Error<E>) -> Option<()> {
        let leaf = self.leaf(UNKNOWN as u16 | Leaf::FAULTY, error.span())?;
        self.store.extras.push(Extra { leaf, place: self.store.tokens.len() as u32 });
        self.is_finished = error.kind().is_io();
        if !self.errors.last_mut().is_some_and(|last| last.absorb(&error)) {
            self.errors.push(error);
        }
        (!self.is_finished).then_some(())
    }
}
