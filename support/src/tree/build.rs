//! Builds a tree: while parsing as long as the input is right, and else from the mended input.

use alloc::vec::Vec;
use core::{marker::PhantomData, mem, sync::atomic::AtomicU16};

use super::{
    Reader, Schema, Syntax, Text, Tree,
    drive::run_tables,
    input::{Borrowed, Leaves},
    store::{Branch, Extra, Leaf, Store},
};
use crate::{
    Error, Span,
    parse::{END, Scanned, Step, Tables, Token, Word, mend},
};

/// The vectors start with room for a source with this many bytes to a token, which most have,
/// and with two tokens to a branch.
const BYTES_PER_TOKEN: usize = 6;
/// Beyond this many entries, growing step by step costs little.
const MAX_RESERVED: usize = 1 << 20;

/// Where a symbol begins: how many tokens and branches came before it.
#[derive(Clone, Copy)]
pub struct Mark {
    token: u32,
    branch: u32,
}

impl Mark {
    /// The mark of a rule in which `tokens` tokens stand before this symbol.
    #[inline(always)]
    #[must_use]
    pub fn before(self, tokens: u32) -> Self {
        Self { token: self.token - tokens, ..self }
    }
}

/// The branches so far.
pub struct Branches(Vec<Branch>);

impl Branches {
    /// The mark of a rule that consists of the last `tokens` of `end` tokens.
    #[inline(always)]
    pub fn mark(&self, end: usize, tokens: u32) -> Mark {
        Mark { token: end as u32 - tokens, branch: self.0.len() as u32 }
    }

    /// Adds a branch for all that lies between `mark` and the first `end` tokens.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn add(&mut self, mark: Mark, alternative: u16, end: usize) -> Mark {
        let index = self.0.len() as u32;
        let link = match self.0.get_mut(mark.branch as usize) {
            Some(first) => mem::replace(&mut first.link, index),
            None => index,
        };
        let short_cut = AtomicU16::new(0);
        self.0.push(Branch {
            first_token: mark.token,
            end_token: end as u32,
            link,
            alternative,
            short_cut,
        });
        mark
    }
}

/// What `parse_tree` does. `run` is the parser, which tells whether it accepted.
#[inline(always)]
pub fn parse<'s, R, T: Token, E, S: Text + ?Sized, W: Word, I, F>(
    tables: &Tables<W>,
    schema: &'static Schema,
    start: usize,
    source: &'s S,
    items: I,
    is_trivia: F,
    run: impl FnOnce(Borrowed<'_, Reader<I, E, F>>, &mut Branches) -> bool,
) -> Tree<'s, R, E, S>
where
    I: Iterator<Item = Result<(T, Span), Error<E>>>,
    F: Fn(usize) -> bool,
{
    build(tables, schema, start, source, items, is_trivia, |reader, branches| {
        let is_sentence = run(Borrowed(reader), branches);
        if !is_sentence {
            reader.finish();
        }
        is_sentence
    })
}

/// As [`parse`], for the table back end. Only one place asks for tokens, so there is one copy of
/// the scanner to compile.
#[inline(always)]
pub fn parse_by_tables<'s, R, T: Token, E, S: Text + ?Sized, W: Word>(
    tables: &Tables<W>,
    schema: &'static Schema,
    start: usize,
    source: &'s S,
    items: impl Iterator<Item = Result<(T, Span), Error<E>>>,
    is_trivia: impl Fn(usize) -> bool,
) -> Tree<'s, R, E, S> {
    build(
        tables,
        schema,
        start,
        source,
        items,
        is_trivia,
        #[inline(always)]
        |reader, branches| run_tables(tables, schema, start, Borrowed(reader), branches),
    )
}

/// `run` must read all tokens, and tell whether they are a sentence.
#[inline(always)]
fn build<'s, R, E, S: Text + ?Sized, W: Word, I, F>(
    tables: &Tables<W>,
    schema: &'static Schema,
    start: usize,
    source: &'s S,
    items: I,
    is_trivia: F,
    run: impl FnOnce(&mut Reader<I, E, F>, &mut Branches) -> bool,
) -> Tree<'s, R, E, S> {
    let length = source.as_ref().len();
    let room = (length / BYTES_PER_TOKEN + 8).min(MAX_RESERVED);
    let tokens = Vec::with_capacity(room);
    let store =
        Store { schema, tokens, extras: Vec::new(), branches: Vec::new(), long_ends: Vec::new() };
    let mut reader = Reader::new(items, is_trivia, store, length);
    let mut branches = Branches(Vec::with_capacity(room / 2));
    let is_sentence = run(&mut reader, &mut branches);
    let Leaves { mut store, mut errors, .. } = reader.leaves;
    if !is_sentence {
        branches.0.clear();
        rebuild(tables, start, source.as_ref(), &mut store, &mut branches, &mut errors);
    }
    store.branches = branches.0;
    store.trim();
    Tree { syntax: Syntax { source, store }, errors, root: PhantomData }
}

/// The tree that a generated parser would give, from its tables alone. Tokens are given by the
/// numbers of their terminals, and the kinds of nodes are numbers too.
pub fn parse_on_tables<'s, E, S: Text + ?Sized, W: Word>(
    tables: &Tables<W>,
    schema: &'static Schema,
    start: usize,
    source: &'s S,
    items: impl IntoIterator<Item = Result<(usize, Span), Error<E>>>,
) -> Tree<'s, u16, E, S> {
    let is_trivia = |terminal| schema.trivia.contains(&(terminal as u16));
    parse(tables, schema, start, source, items.into_iter(), is_trivia, |_, _| false)
}

impl Token for usize {
    fn terminal(&self) -> usize {
        *self
    }
}

/// Mends the tokens in `store`, and builds the branches for the result.
#[cold]
fn rebuild<E, W: Word>(
    tables: &Tables<W>,
    start: usize,
    source: &[u8],
    store: &mut Store,
    branches: &mut Branches,
    errors: &mut Vec<Error<E>>,
) {
    let scanned = scanned(store);
    let mended = mend(tables, &store.schema.guide, start, source, &scanned, errors);
    errors.sort_by_key(|error| error.span().start);
    let tokens = mem::take(&mut store.tokens);
    let mut extras = mem::take(&mut store.extras).into_iter().peekable();
    // Extras wait for the next token that was really there, so missing ones come before them.
    let mut waiting: Vec<Leaf> = Vec::new();
    let mut marks: Vec<Mark> = Vec::new();
    mended.replay(tables, &scanned, &mut |step| {
        let end = store.tokens.len();
        if let Step::Shift(at) | Step::Skip(at) = step {
            while let Some(extra) = extras.next_if(|extra| extra.place as usize <= at) {
                waiting.push(extra.leaf);
            }
        }
        match step {
            Step::Skip(at) => {
                waiting.push(Leaf { tag: tokens[at].tag | Leaf::FAULTY, ..tokens[at] });
            }
            Step::Shift(at) => {
                store
                    .extras
                    .extend(waiting.drain(..).map(|leaf| Extra { leaf, place: end as u32 }));
                store.tokens.push(tokens[at]);
                marks.push(branches.mark(end, 0));
            }
            Step::Insert(terminal) => {
                let start = store.end_before(end, 0) as u32;
                store.tokens.push(Leaf { start, length: 0, tag: terminal as u16 | Leaf::FAULTY });
                marks.push(branches.mark(end, 0));
            }
            Step::Reduce(rule) => {
                let first = marks.len() - tables.reduced(rule).length;
                let mark = marks.get(first).copied().unwrap_or(branches.mark(end, 0));
                marks.truncate(first);
                marks.push(mark);
                if let Some(alternative) = store.schema.alternatives[rule].checked_sub(1) {
                    branches.add(mark, alternative, end);
                }
            }
        }
    });
    let place = store.tokens.len() as u32;
    let rest = waiting.into_iter().chain(extras.map(|extra| extra.leaf));
    store.extras.extend(rest.map(|leaf| Extra { leaf, place }));
}

/// The tokens as the mender wants them, with the end of the input.
fn scanned(store: &Store) -> Vec<Scanned> {
    let end = store.end_before(store.tokens.len(), 0);
    let tokens =
        store.tokens.iter().map(|&leaf| (u32::from(leaf.terminal()), store.leaf_span(leaf)));
    let mut scanned: Vec<Scanned> = tokens
        .chain([(END as u32, Span::new(end, end))])
        .map(|(terminal, span)| Scanned { terminal, follows_error: false, span })
        .collect();
    for extra in store.extras.iter().filter(|extra| extra.leaf.is_faulty()) {
        scanned[extra.place as usize].follows_error = true;
    }
    scanned
}
