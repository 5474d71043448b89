//! How a tree lies in memory: three vectors, to which parsing only appends.
//!
//! - `tokens` has the tokens that the parser saw, in order.
//! - `extras` has those that it did not see: trivia, and what recovery skipped.
//! - `branches` has the nodes of rules, each after all that it contains, as they are reduced.
//!
//! A branch knows its range of tokens. Those of them that lie in no inner branch are its own
//! children, so tokens need no links. Branches need one each. For `1 + 2`:
//!
//! | index | branch | tokens | link |
//! |---|---|---|---|
//! | 0 | `Number` | 0..1 | 2 |
//! | 1 | `Number` | 2..3 | 1 |
//! | 2 | `Add` | 0..3 | 0 |
//!
//! A branch that has inner ones links back to the first of them. Any other links forward to the
//! outermost branch that it is the first part of, which may be itself. So what follows a branch in
//! the vector is either its parent, or links to its next sibling. Reducing keeps this true with one
//! swap, however many children there are.

use alloc::vec::Vec;
use core::sync::atomic::AtomicU16;

use crate::{Span, parse::Guide};

/// What the generator knows of a grammar's trees.
pub struct Schema {
    /// The name of each kind. The terminals come first.
    pub names: &'static [&'static str],
    /// The kind of node that each written alternative makes.
    pub kinds: &'static [u16],
    /// For each rule, one more than its written alternative, or 0 if it makes no node.
    pub alternatives: &'static [u16],
    /// The terminals of `%trivia`.
    pub trivia: &'static [u16],
    /// How to mend broken input. It has completions, and no `%missing` values.
    pub guide: Guide,
}

/// A node, by its place in one of the vectors.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Id {
    Branch(u32),
    Token(u32),
    Extra(u32),
}

#[derive(Clone, Copy)]
pub(super) struct Leaf {
    pub start: u32,
    /// [`Leaf::LONG`] if the end is in [`Store::long_ends`].
    pub length: u16,
    /// The terminal, and [`Leaf::FAULTY`].
    pub tag: u16,
}

impl Leaf {
    pub const LONG: u16 = u16::MAX;
    /// Marks a token as missing, and an extra as skipped.
    pub const FAULTY: u16 = 1 << 15;

    #[inline]
    pub fn terminal(self) -> u16 {
        self.tag & !Self::FAULTY
    }

    pub fn is_faulty(self) -> bool {
        self.tag & Self::FAULTY != 0
    }
}

#[derive(Clone, Copy)]
pub(super) struct Extra {
    pub leaf: Leaf,
    /// How many of the parser's tokens come before it.
    pub place: u32,
}

pub(super) struct Branch {
    pub first_token: u32,
    pub end_token: u32,
    pub link: u32,
    pub alternative: u16,
    /// The distance to a later sibling, which the search for a parent notes as a short cut.
    pub short_cut: AtomicU16,
}

pub(super) struct Store {
    pub schema: &'static Schema,
    pub tokens: Vec<Leaf>,
    pub extras: Vec<Extra>,
    pub branches: Vec<Branch>,
    /// The start and the end of each long token, in order.
    pub long_ends: Vec<(u32, usize)>,
}

impl Store {
    /// Gives back spare room, if the tree would otherwise take more than it promises. Shrinking is not
    /// free, and it keeps the allocator from reusing these blocks for the next tree of the same text.
    pub fn trim(&mut self) {
        const PROMISED_BYTES: usize = 16;
        let entries = self.tokens.len() + self.extras.len() + self.branches.len();
        let bytes = self.tokens.capacity() * size_of::<Leaf>()
            + self.extras.capacity() * size_of::<Extra>()
            + self.branches.capacity() * size_of::<Branch>();
        if bytes / PROMISED_BYTES >= entries {
            self.tokens.shrink_to_fit();
            self.extras.shrink_to_fit();
            self.branches.shrink_to_fit();
        }
    }

    #[inline]
    pub fn root(&self) -> u32 {
        self.branches.len() as u32 - 1
    }

    #[inline]
    pub fn branch(&self, index: u32) -> &Branch {
        &self.branches[index as usize]
    }

    #[inline]
    pub fn first_inner(&self, index: u32) -> Option<u32> {
        Some(self.branch(index).link).filter(|&link| link < index)
    }

    /// The next branch with the same parent. The root must not be asked.
    #[inline]
    pub fn next_sibling(&self, index: u32) -> Option<u32> {
        Some(self.branch(index + 1).link).filter(|&link| link > index)
    }

    #[inline]
    pub fn leaf(&self, id: Id) -> Option<Leaf> {
        match id {
            Id::Branch(_) => None,
            Id::Token(index) => Some(self.tokens[index as usize]),
            Id::Extra(index) => Some(self.extras[index as usize].leaf),
        }
    }

    #[inline]
    pub fn kind(&self, id: Id) -> u16 {
        match id {
            Id::Branch(index) => self.schema.kinds[usize::from(self.branch(index).alternative)],
            Id::Token(index) => self.tokens[index as usize].terminal(),
            Id::Extra(index) => self.extras[index as usize].leaf.terminal(),
        }
    }

    #[inline]
    pub fn leaf_span(&self, leaf: Leaf) -> Span {
        let start = leaf.start as usize;
        if leaf.length != Leaf::LONG {
            return Span::new(start, start + usize::from(leaf.length));
        }
        let place = self.long_ends.partition_point(|&(long, _)| long < leaf.start);
        Span::new(start, self.long_ends[place].1)
    }

    #[inline]
    pub fn span(&self, id: Id) -> Span {
        let index = match id {
            Id::Branch(index) => index,
            Id::Token(index) => return self.leaf_span(self.tokens[index as usize]),
            Id::Extra(index) => return self.leaf_span(self.extras[index as usize].leaf),
        };
        let Branch { first_token, end_token, .. } = *self.branch(index);
        if first_token == end_token || index == self.root() {
            return self.unusual_span(index);
        }
        let last = self.leaf_span(self.tokens[end_token as usize - 1]);
        Span::new(self.tokens[first_token as usize].start as usize, last.end)
    }

    /// The span of the root, which also has the extras around its tokens, or of an empty branch.
    fn unusual_span(&self, index: u32) -> Span {
        let first_extra = self.extras.first().map(|extra| extra.leaf.start);
        let start =
            self.tokens.first().map(|token| token.start).into_iter().chain(first_extra).min();
        let start = start.unwrap_or(0) as usize;
        if index == self.root() {
            return Span::new(start, self.end_before(self.tokens.len(), self.extras.len()));
        }
        // An empty branch must lie within its parent. So it stands after the token before it if it
        // ends a branch, and otherwise before the next token.
        let place = self.branch(index).first_token;
        let later = self.branches[index as usize..].iter().find(|it| it.first_token < it.end_token);
        let offset = match later {
            Some(later) if later.end_token == place => {
                self.leaf_span(self.tokens[place as usize - 1]).end
            }
            Some(_) => self.tokens[place as usize].start as usize,
            None => start,
        };
        Span::new(offset, offset)
    }

    /// Where the text of the first `tokens` tokens and the first `extras` extras ends.
    pub fn end_before(&self, tokens: usize, extras: usize) -> usize {
        let token = self.tokens[..tokens].last().copied();
        let extra = self.extras[..extras].last().map(|extra| extra.leaf);
        token.into_iter().chain(extra).map(|leaf| self.leaf_span(leaf).end).max().unwrap_or(0)
    }

    /// How many extras come before the token with this index.
    #[inline]
    pub fn extras_before(&self, token: u32) -> usize {
        self.extras.partition_point(|extra| extra.place <= token)
    }

    pub fn leaf_at(&self, offset: usize) -> Option<Id> {
        let token = self.tokens.partition_point(|token| token.start as usize <= offset);
        let extra = self.extras.partition_point(|extra| extra.leaf.start as usize <= offset);
        let token = token.checked_sub(1).map(|index| Id::Token(index as u32));
        let extra = extra.checked_sub(1).map(|index| Id::Extra(index as u32));
        token.into_iter().chain(extra).find(|&id| offset < self.span(id).end)
    }
}
