//! Stacks of states that share their bottoms, so that keeping one costs nothing.

use alloc::vec::Vec;

use crate::parse::{
    Phrase, Reduced, Tables, Word,
    tables::{END, Move},
};

/// A stack, known by its topmost entry.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::parse) struct Top(u32);

#[derive(Clone, Copy)]
struct Entry {
    state: u32,
    /// The bottom entry is below itself.
    below: Top,
    depth: u32,
    /// The place in the input at which the entry's symbol begins.
    first_token: u32,
}

/// How many entries there were at some time. Later ones can be given up.
#[derive(Clone, Copy)]
pub(in crate::parse) struct Checkpoint(usize);

pub(in crate::parse) struct Forest<'a, W: 'static> {
    pub tables: &'a Tables<W>,
    /// The stack that all others grow from, bottom first. Its entries are numbered before `entries`.
    base: &'a [W],
    entries: Vec<Entry>,
    /// Whether the end of the input may stand in a rule. A tree has no place for it.
    may_shift_end: bool,
    /// How many moves have been made.
    pub steps: usize,
}

impl<'a, W: Word> Forest<'a, W> {
    pub fn on(tables: &'a Tables<W>, base: &'a [W], may_shift_end: bool) -> Self {
        Self { tables, base, entries: Vec::new(), may_shift_end, steps: 0 }
    }

    pub fn base_top(&self) -> Top {
        Top(self.base.len() as u32 - 1)
    }

    fn entry(&self, Top(index): Top) -> Entry {
        match self.base.get(index as usize) {
            Some(state) => Entry {
                state: state.get() as u32,
                below: Top(index.saturating_sub(1)),
                depth: index + 1,
                first_token: 0,
            },
            None => self.entries[index as usize - self.base.len()],
        }
    }

    /// The symbol that is topmost on the stack.
    pub fn symbol(&self, top: Top) -> usize {
        self.tables.symbols[self.state(top)].get()
    }

    /// Whether the terminal is shifted onto this very stack, with no reduction before.
    pub fn shifts(&self, top: Top, terminal: usize) -> bool {
        matches!(self.tables.action(self.state(top), terminal), Move::Shift(_))
    }

    pub fn state(&self, top: Top) -> usize {
        self.entry(top).state as usize
    }

    pub fn depth(&self, top: Top) -> usize {
        self.entry(top).depth as usize
    }

    pub fn first_token(&self, top: Top) -> usize {
        self.entry(top).first_token as usize
    }

    pub fn below(&self, top: Top) -> Option<Top> {
        Some(self.entry(top).below).filter(|&below| below != top)
    }

    /// The stack without its `count` topmost entries.
    pub fn popped(&self, top: Top, count: usize) -> Top {
        (0..count).fold(top, |top, _| self.entry(top).below)
    }

    pub fn is_too_deep(&self, top: Top) -> bool {
        self.depth(top) > self.tables.max_depth
    }

    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint(self.entries.len())
    }

    /// Forgets the stacks that were made since the checkpoint.
    pub fn roll_back(&mut self, checkpoint: Checkpoint) {
        self.entries.truncate(checkpoint.0);
    }

    fn push(&mut self, below: Top, state: usize, first_token: u32) -> Top {
        let depth = self.entry(below).depth + 1;
        self.entries.push(Entry { state: state as u32, below, depth, first_token });
        Top((self.base.len() + self.entries.len()) as u32 - 1)
    }

    /// The stack after the terminal is shifted or accepted at the place `at`, unless it is an error.
    pub fn feed(&mut self, top: Top, terminal: usize, at: usize) -> Option<Top> {
        let checkpoint = self.checkpoint();
        // The topmost state gets an entry only once something is put on it.
        let mut entry = self.entry(top);
        let mut stored = Some(top);
        loop {
            self.steps += 1;
            let action = self.tables.action(entry.state as usize, terminal);
            let mut store = |forest: &mut Self| {
                *stored.get_or_insert_with(|| {
                    forest.push(entry.below, entry.state as usize, entry.first_token)
                })
            };
            match action {
                Move::Shift(state) if terminal != END => {
                    let below = store(self);
                    return Some(self.push(below, state, at as u32));
                }
                Move::Shift(state) if self.may_shift_end => {
                    entry.below = store(self);
                    (entry.state, entry.first_token) = (state as u32, at as u32);
                    stored = None;
                }
                Move::Accept => return Some(top),
                Move::Reduce(rule) => {
                    let Reduced { nonterminal, length } = self.tables.reduced(rule);
                    if length == 0 {
                        entry.below = store(self);
                        entry.first_token = at as u32;
                    }
                    for _ in 1..length {
                        entry = self.entry(entry.below);
                    }
                    entry.state = self.tables.goto(self.state(entry.below), nonterminal) as u32;
                    stored = None;
                }
                Move::Shift(_) | Move::Error => {
                    self.roll_back(checkpoint);
                    return None;
                }
            }
        }
    }

    /// The stack after the phrase, unless it cannot come next.
    pub fn feed_phrase(&mut self, mut top: Top, phrase: &Phrase, at: usize) -> Option<Top> {
        while !phrase.fits(self.state(top)) {
            self.steps += 1;
            let Move::Reduce(rule) = self.tables.action(self.state(top), phrase.first[0] as usize)
            else {
                return None;
            };
            let Reduced { nonterminal, length } = self.tables.reduced(rule);
            top = self.push_nonterminal(self.popped(top, length), nonterminal, at);
        }
        Some(self.push_nonterminal(top, phrase.symbol as usize - self.tables.names.len(), at))
    }

    fn push_nonterminal(&mut self, below: Top, nonterminal: usize, at: usize) -> Top {
        self.push(below, self.tables.goto(self.state(below), nonterminal), at as u32)
    }

    /// The stack as it was before these reductions.
    pub fn undo(&mut self, mut top: Top, reductions: &[W]) -> Top {
        let tables = self.tables;
        for rule in reductions.iter().rev() {
            top = self.popped(top, 1);
            for symbol in tables.right_side(rule.get()) {
                self.steps += 1;
                top = self.push(top, tables.successor(self.state(top), symbol.get()), 0);
            }
        }
        top
    }

    /// Whether the terminal can come next.
    pub fn accepts(&mut self, top: Top, terminal: usize) -> bool {
        let checkpoint = self.checkpoint();
        let fits = self.feed(top, terminal, 0).is_some();
        self.roll_back(checkpoint);
        fits
    }
}
