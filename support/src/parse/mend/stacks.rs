//! Stacks of states that share their bottoms, so that keeping one costs nothing.

use alloc::{vec, vec::Vec};

use crate::parse::{
    Reduced, Tables, Word,
    tables::{END, Move},
};

/// A stack, known by its topmost entry.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Top(u32);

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
pub(super) struct Checkpoint(usize);

pub(super) struct Forest<'a, W: 'static> {
    pub tables: &'a Tables<W>,
    entries: Vec<Entry>,
    /// How many moves have been made.
    pub steps: usize,
}

impl<'a, W: Word> Forest<'a, W> {
    /// With the stack that has only the state `start`.
    pub fn new(tables: &'a Tables<W>, start: usize) -> (Self, Top) {
        let bottom = Entry { state: start as u32, below: Top(0), depth: 1, first_token: 0 };
        (Self { tables, entries: vec![bottom], steps: 0 }, Top(0))
    }

    fn entry(&self, top: Top) -> Entry {
        self.entries[top.0 as usize]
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
        Top(self.entries.len() as u32 - 1)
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

    /// Whether the terminal can come next.
    pub fn accepts(&mut self, top: Top, terminal: usize) -> bool {
        let checkpoint = self.checkpoint();
        let fits = self.feed(top, terminal, 0).is_some();
        self.roll_back(checkpoint);
        fits
    }
}
