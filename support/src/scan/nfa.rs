//! A scanner's patterns as a nondeterministic automaton, and the step from one set of its states
//! to the next. lexgen builds the whole DFA with it, and the lazy back end a part.

use alloc::{vec, vec::Vec};

/// A state of an [`Nfa`]. Its upper half tells the kind:
///
/// | upper half | lower half | meaning |
/// |---|---|---|
/// | 0 | a node | stands for that node |
/// | a list of ranges | a node | reads a byte of the list, and goes to the node once the character is complete |
/// | [`Nfa::FORK`] + a node | a node | stands for both nodes |
/// | [`Nfa::ACCEPT`] | a rule | the rule has matched |
///
/// A *set* has only the second and the last kind, and is sorted. So it ends in its rules, in order.
pub type NfaState = u64;

/// Numbers are little-endian bytes, as in a [`Table`](super::Table).
#[derive(Clone, Copy)]
pub struct Nfa<'a> {
    /// The class of each byte. Each class is one range, and they are numbered in order.
    pub classes: &'a [u8; 256],
    /// The state of each node.
    pub nodes: &'a [[u8; 8]],
    /// Lists of ranges, which all uses of a character class share. A range has its first and its last
    /// byte, 1 if it ends its list, a spare byte, and the list for the character's next byte, or 0.
    pub ranges: &'a [[u8; 8]],
    /// Two nodes for each start condition: within a line, and at the start of one.
    pub starts: &'a [u32],
    /// For each start condition, its `<<EOF>>` rule.
    pub end_rules: &'a [Option<u32>],
}

impl Nfa<'_> {
    pub const FORK: u64 = 1 << 31;
    pub const ACCEPT: u64 = u32::MAX as u64;

    /// The number of classes.
    pub fn width(&self) -> usize {
        usize::from(self.classes[255]) + 1
    }

    /// The states of `set` that read on, and those that accept.
    pub fn divide(set: &[NfaState]) -> (&[NfaState], &[NfaState]) {
        set.split_at(set.partition_point(|state| state >> 32 != Self::ACCEPT))
    }

    /// Calls `visit` with the first byte, the last byte and the target of each way out of `state`.
    pub fn moves(&self, state: NfaState, visit: &mut dyn FnMut(u8, u8, NfaState)) {
        let mut index = (state >> 32) as usize;
        loop {
            let range = self.ranges[index];
            visit(range[0], range[1], u64::from_le_bytes(range) >> 32 << 32 | state & Self::ACCEPT);
            if range[2] == 1 {
                return;
            }
            index += 1;
        }
    }
}

/// Makes sets of states, and keeps its working memory from one to the next.
#[derive(Clone)]
pub struct Stepper {
    /// The states that the next set is made of.
    pub pending: Vec<NfaState>,
    /// The set that was made last.
    pub set: Vec<NfaState>,
    /// For each node, the last round that has reached it.
    reached: Vec<u64>,
    round: u64,
}

impl Stepper {
    pub fn new(nfa: &Nfa) -> Self {
        Self { pending: Vec::new(), set: Vec::new(), reached: vec![0; nfa.nodes.len()], round: 0 }
    }

    /// Makes the set for the `entry`th start. It accepts nothing, since no match is empty.
    pub fn start(&mut self, nfa: &Nfa, entry: usize) {
        self.pending.push(nfa.starts[entry].into());
        self.close(nfa);
        self.set.truncate(Nfa::divide(&self.set).0.len());
    }

    /// Makes the set that `byte` leads to from `set`.
    pub fn step(&mut self, nfa: &Nfa, set: &[NfaState], byte: u8) {
        for &state in Nfa::divide(set).0 {
            nfa.moves(state, &mut |first, last, target| {
                if first <= byte && byte <= last {
                    self.pending.push(target);
                }
            });
        }
        self.close(nfa);
    }

    /// Makes the set that `pending` stands for.
    pub fn close(&mut self, nfa: &Nfa) {
        self.set.clear();
        self.round += 1;
        while let Some(state) = self.pending.pop() {
            let (upper, lower) = (state >> 32, state & Nfa::ACCEPT);
            if upper == 0 {
                if self.reached[lower as usize] != self.round {
                    self.reached[lower as usize] = self.round;
                    self.pending.push(u64::from_le_bytes(nfa.nodes[lower as usize]));
                }
            } else if upper < Nfa::FORK || upper == Nfa::ACCEPT {
                self.set.push(state);
            } else {
                self.pending.push(upper - Nfa::FORK);
                self.pending.push(lower);
            }
        }
        self.set.sort_unstable();
        self.set.dedup();
    }
}
