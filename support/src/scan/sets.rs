//! Numbers sets of NFA states in the order in which they appear.
//!
//! This is a hash table of its own, since `alloc` has none, and since the one in `std` is slow in
//! an unoptimised build script.

use alloc::{vec, vec::Vec};

use super::NfaState;

#[derive(Clone)]
pub struct Sets {
    /// All sets, one after the other.
    states: Vec<NfaState>,
    /// Where each set starts in `states`, and where the last one ends.
    bounds: Vec<usize>,
    /// The number of a set plus 1, or 0. At most half are taken.
    slots: Vec<u32>,
}

impl Default for Sets {
    fn default() -> Self {
        Self { states: Vec::new(), bounds: vec![0], slots: vec![0; 16] }
    }
}

impl Sets {
    pub fn count(&self) -> usize {
        self.bounds.len() - 1
    }

    pub fn get(&self, number: usize) -> &[NfaState] {
        &self.states[self.bounds[number]..self.bounds[number + 1]]
    }

    /// The number of `set`. If it is new, that is the [`count`](Self::count) before the call.
    pub fn number(&mut self, set: &[NfaState]) -> usize {
        let slot = self.slot(set);
        if self.slots[slot] != 0 {
            return self.slots[slot] as usize - 1;
        }
        self.states.extend_from_slice(set);
        self.bounds.push(self.states.len());
        self.slots[slot] = self.count() as u32;
        if 2 * self.count() > self.slots.len() {
            self.slots = vec![0; 2 * self.slots.len()];
            for number in 0..self.count() {
                let slot = self.slot(self.get(number));
                self.slots[slot] = number as u32 + 1;
            }
        }
        self.count() - 1
    }

    /// The slot that has `set`, or else the one where it belongs.
    fn slot(&self, set: &[NfaState]) -> usize {
        let mut hash = 0_u64;
        let mut rest = set;
        while let [state, others @ ..] = rest {
            hash = (hash ^ hash >> 29 ^ *state).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            rest = others;
        }
        let mask = self.slots.len() - 1;
        let mut slot = (hash >> 32) as usize & mask;
        while self.slots[slot] != 0 && self.get(self.slots[slot] as usize - 1) != set {
            slot = (slot + 1) & mask;
        }
        slot
    }

    /// The bytes in use.
    pub(super) fn size(&self) -> usize {
        size_of_val(&*self.states) + size_of_val(&*self.bounds) + size_of_val(&*self.slots)
    }
}
