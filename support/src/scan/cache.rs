//! The part of a DFA that the input has needed so far. When it is full, it starts anew.

use alloc::{vec, vec::Vec};

use super::{Nfa, NfaState, Sets, Stepper};

/// The bytes that the states may take, not counting the spare room of vectors.
const CAPACITY: usize = 2 << 20;

/// The state of the empty set, where a walk ends.
pub(super) const DEAD: usize = 0;
const UNKNOWN: u32 = u32::MAX;

/// A state is the number of its set. Only the state that was returned last is sure to be valid.
#[derive(Clone)]
pub(super) struct Cache {
    sets: Sets,
    width: usize,
    /// For each state and class, the next state.
    next: Vec<u32>,
    /// For each state, the number of its first rule, from 1, or 0.
    winners: Vec<u32>,
    starts: Vec<u32>,
    stepper: Stepper,
}

impl Cache {
    pub fn new(nfa: &Nfa) -> Self {
        let mut cache = Self {
            sets: Sets::default(),
            width: nfa.width(),
            next: Vec::new(),
            winners: Vec::new(),
            starts: vec![UNKNOWN; nfa.starts.len()],
            stepper: Stepper::new(nfa),
        };
        cache.clear();
        cache
    }

    pub fn set(&self, state: usize) -> &[NfaState] {
        self.sets.get(state)
    }

    #[inline(always)]
    pub fn winner(&self, state: usize) -> usize {
        self.winners[state] as usize
    }

    #[inline]
    pub fn start(&mut self, nfa: &Nfa, entry: usize) -> usize {
        if self.starts[entry] == UNKNOWN {
            self.stepper.start(nfa, entry);
            self.make_room();
            self.starts[entry] = self.add() as u32;
        }
        self.starts[entry] as usize
    }

    #[inline(always)]
    pub fn step(&mut self, nfa: &Nfa, state: usize, byte: u8) -> usize {
        let cell = state * self.width + usize::from(nfa.classes[usize::from(byte)]);
        match self.next[cell] {
            UNKNOWN => self.learn(nfa, state, byte, cell),
            next => next as usize,
        }
    }

    #[cold]
    fn learn(&mut self, nfa: &Nfa, state: usize, byte: u8, cell: usize) -> usize {
        self.stepper.step(nfa, self.sets.get(state), byte);
        let has_cleared = self.make_room();
        let next = self.add();
        if !has_cleared {
            self.next[cell] = next as u32;
        }
        next
    }

    /// The state for the set that the stepper has made.
    fn add(&mut self) -> usize {
        let state = self.sets.number(&self.stepper.set);
        if state == self.winners.len() {
            let (_, rules) = Nfa::divide(&self.stepper.set);
            self.winners.push(rules.first().map_or(0, |&rule| rule as u32 + 1));
            self.next.resize(self.next.len() + self.width, UNKNOWN);
        }
        state
    }

    /// Clears the cache if it is full, and tells whether it was.
    fn make_room(&mut self) -> bool {
        let size = self.sets.size() + size_of_val(&*self.next) + size_of_val(&*self.winners);
        if size > CAPACITY {
            self.clear();
        }
        size > CAPACITY
    }

    fn clear(&mut self) {
        self.sets = Sets::default();
        self.sets.number(&[]);
        self.next.clear();
        self.next.resize(self.width, DEAD as u32);
        self.winners.clear();
        self.winners.push(0);
        self.starts.fill(UNKNOWN);
    }
}
