//! Derivation trees, stored flat so that neither walking nor dropping one recurses.

use std::collections::VecDeque;

use flm_gencore::collections::{Collection, Gather};

use crate::{
    grammar::{Grammar, RuleId, Symbol},
    lr::automaton::Item,
};

/// A tree in reading order. It has one [`Piece::Dot`], and its first piece opens the root.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Derivation {
    pub pieces: Vec<Piece>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece {
    /// The rule's left side. Its right side follows, up to the matching [`Piece::Close`].
    Open(RuleId),
    Close,
    /// A token, or a nonterminal whose inside does not matter.
    Leaf(Symbol),
    /// Where the parser has to choose.
    Dot,
}

impl Derivation {
    /// The leaves and the dot.
    pub fn sentence(&self) -> impl Iterator<Item = Piece> {
        self.pieces.iter().copied().filter(|piece| matches!(piece, Piece::Leaf(_) | Piece::Dot))
    }
}

/// Grows a derivation from the conflict outwards, and from the dot to the right.
pub(super) struct Growing<'a> {
    grammar: &'a Grammar,
    /// What is settled: everything before the first symbol that is still open.
    settled: VecDeque<Piece>,
    rest: VecDeque<Piece>,
}

impl<'a> Growing<'a> {
    pub(super) fn new(grammar: &'a Grammar, item: Item) -> Self {
        let mut growing =
            Self { grammar, settled: VecDeque::from([Piece::Dot]), rest: VecDeque::new() };
        growing.surround(item, item.dot);
        growing
    }

    /// Makes the tree so far the symbol after the dot of `parent`.
    pub(super) fn climb(&mut self, parent: Item) {
        self.surround(parent, parent.dot + 1);
    }

    fn surround(&mut self, item: Item, resume: usize) {
        let rhs = &self.grammar.rules[item.rule].rhs;
        for &symbol in rhs[..item.dot].iter().rev() {
            self.settled.push_front(Piece::Leaf(symbol));
        }
        self.settled.push_front(Piece::Open(item.rule));
        self.rest.add_all(rhs[resume..].iter().copied().map(Piece::Leaf));
        self.rest.push_back(Piece::Close);
    }

    /// The first symbol that is still open.
    pub(super) fn head(&mut self) -> Option<Symbol> {
        loop {
            match *self.rest.front()? {
                Piece::Leaf(symbol) => return Some(symbol),
                _ => self.settled.add_all(self.rest.pop_front()),
            }
        }
    }

    /// Leaves the head as it is.
    pub(super) fn keep(&mut self) {
        self.head();
        self.settled.add_all(self.rest.pop_front());
    }

    /// Replaces the head by one of its rules.
    pub(super) fn expand(&mut self, rule: RuleId) {
        self.head();
        self.rest[0] = Piece::Close;
        self.settled.push_back(Piece::Open(rule));
        for &symbol in self.grammar.rules[rule].rhs.iter().rev() {
            self.rest.push_front(Piece::Leaf(symbol));
        }
    }

    pub(super) fn finish(self) -> Derivation {
        Derivation { pieces: self.settled.into_iter().chain(self.rest).gather() }
    }
}
