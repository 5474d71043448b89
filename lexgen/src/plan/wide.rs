//! Where non-ASCII characters lead, so that code need not have a state for each of their bytes.

use std::ops::RangeInclusive;

use flm_gencore::collections::{Collection, Gather, MergeSort};

use crate::automaton::{FirstMatch, StateId};

/// Up to this many states within characters are written out as code.
const MAX_INNER_STATES: usize = 8;

const TAIL: RangeInclusive<u8> = 0x80..=0xBF;

/// The well-formed UTF-8 sequences of several bytes (The Unicode Standard, table 3-7).
const SEQUENCES: [&[RangeInclusive<u8>]; 8] = [
    &[0xC2..=0xDF, TAIL],
    &[0xE0..=0xE0, 0xA0..=0xBF, TAIL],
    &[0xE1..=0xEC, TAIL, TAIL],
    &[0xED..=0xED, 0x80..=0x9F, TAIL],
    &[0xEE..=0xEF, TAIL, TAIL],
    &[0xF0..=0xF0, 0x90..=0xBF, TAIL, TAIL],
    &[0xF1..=0xF3, TAIL, TAIL, TAIL],
    &[0xF4..=0xF4, 0x80..=0x8F, TAIL, TAIL],
];

/// The state that every non-ASCII character leads to, if they all lead to the same.
pub fn sole_target(dfa: &FirstMatch, state: StateId) -> Option<StateId> {
    // The automaton is minimal, so bytes that end up in one state go through the same states.
    let step = |state, bytes: &RangeInclusive<u8>| {
        let target = dfa.next(state, *bytes.start())?;
        bytes.clone().all(|byte| dfa.next(state, byte) == Some(target)).then_some(target)
    };
    let mut targets = SEQUENCES.iter().map(|sequence| sequence.iter().try_fold(state, step));
    let first = targets.next()??;
    targets.all(|target| target == Some(first)).then_some(first)
}

/// The states that non-ASCII characters lead to, if the way there is better left to a table.
pub fn targets_by_table(dfa: &FirstMatch, state: StateId) -> Option<Vec<StateId>> {
    let step = |states: &[StateId], bytes: RangeInclusive<u8>| {
        let classes = usize::from(dfa.classes[usize::from(*bytes.start())])
            ..=usize::from(dfa.classes[usize::from(*bytes.end())]);
        let mut next: Vec<StateId> = states
            .iter()
            .flat_map(|&state| &dfa.states[state].next[classes.clone()])
            .flatten()
            .copied()
            .gather();
        next.merge_sort();
        next.dedup();
        next
    };
    let mut inner = 0;
    let mut targets = Vec::new();
    for (first, tails) in [(0xC2..=0xDF, 1), (0xE0..=0xEF, 2), (0xF0..=0xF4, 3)] {
        let mut states = step(&[state], first);
        for _ in 0..tails {
            inner += states.len();
            states = step(&states, TAIL);
        }
        targets.add_all(states);
    }
    targets.merge_sort();
    targets.dedup();
    (inner > MAX_INNER_STATES).then_some(targets)
}
