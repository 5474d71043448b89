//! Finds the cut between a head and a trailing context that both vary in length.

use alloc::vec::Vec;
use core::mem;

use super::{Nfa, Stepper, Table};

/// The automaton of a head, or of a reversed context.
pub trait Half {
    /// For each of the `bytes`, whether the text up to there matches. It may end once none can.
    fn matches<'a>(&self, bytes: impl Iterator<Item = &'a u8>) -> impl Iterator<Item = bool>;
}

impl Half for Table {
    fn matches<'a>(&self, bytes: impl Iterator<Item = &'a u8>) -> impl Iterator<Item = bool> {
        self.states(bytes).map(|state| self.rule(state).is_some())
    }
}

impl Half for Nfa<'_> {
    fn matches<'a>(&self, bytes: impl Iterator<Item = &'a u8>) -> impl Iterator<Item = bool> {
        let mut stepper = Stepper::new(self);
        stepper.start(self, 0);
        let mut before = Vec::new();
        bytes.map_while(move |&byte| {
            mem::swap(&mut before, &mut stepper.set);
            stepper.step(self, &before, byte);
            stepper.set.last().map(|state| state >> 32 == Nfa::ACCEPT)
        })
    }
}

/// Where a token with trailing context ends within `matched`: as late as the head and the context
/// both allow. `reversed` reads the context from its end.
pub fn head_length(
    head: &impl Half,
    reversed: &impl Half,
    context_may_be_empty: bool,
    matched: &[u8],
) -> usize {
    let mut short = [0u64; 2];
    let mut long = Vec::new();
    let head_ends = if matched.len() < 128 {
        &mut short[..]
    } else {
        long.resize(matched.len() / 64 + 1, 0);
        &mut long[..]
    };
    for (end, is_head) in (1..).zip(head.matches(matched.iter())) {
        head_ends[end / 64] |= u64::from(is_head) << (end % 64);
    }
    let contexts = reversed.matches(matched.iter().rev());
    let mut cuts =
        (0..=matched.len()).rev().zip([context_may_be_empty].into_iter().chain(contexts));
    let cut =
        cuts.find(|&(cut, is_context)| is_context && head_ends[cut / 64] >> (cut % 64) & 1 == 1);
    // The rule has matched, so if no other head fits, the empty one does.
    cut.map_or(0, |(cut, _)| cut)
}
