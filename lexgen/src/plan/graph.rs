//! The automaton as code sees it: a run for each self-loop, and one edge for each successor.
//!
//! Over `&str`, a state that treats all non-ASCII characters alike has no UTF-8 states behind it.

use std::ops::RangeInclusive;

use flm_gencore::IndexVec;

use super::ByteSet;
use crate::{
    automaton::{FirstMatch, StateId},
    spec::{RuleId, Unit},
};

/// The states that the starts reach.
pub struct Graph {
    /// Indexed like the automaton's states, with the entries appended. Unreachable ones are empty.
    pub states: IndexVec<StateId, Vertex>,
    /// For each start, a state that nothing leads back to.
    pub entries: Vec<StateId>,
}

#[derive(Clone, Default)]
pub struct Vertex {
    pub accept: Option<RuleId>,
    /// The bytes that keep the scanner in this state.
    pub run: Option<ByteSet>,
    pub edges: Vec<Edge>,
    /// The number of edges that lead here.
    pub in_degree: usize,
}

#[derive(Clone)]
pub struct Edge {
    pub bytes: ByteSet,
    pub target: StateId,
    /// Whether the edge consumes the whole character that the byte begins.
    pub whole_char: bool,
}

impl Graph {
    pub fn new(dfa: &FirstMatch, unit: Unit) -> Self {
        let ids = || dfa.states.indices();
        let wide =
            ids().map(|state| after_any_wide_char(dfa, state).filter(|_| unit == Unit::Char));
        let wide: Vec<_> = wide.collect();
        let mut states: IndexVec<_, _> = ids().map(|_| Vertex::default()).collect();
        let mut entry_of = vec![None; dfa.states.len()];
        let mut pending = Vec::new();
        let mut entries = Vec::new();
        for &start in &dfa.starts {
            entries.push(*entry_of[start.index()].get_or_insert_with(|| {
                let entry = states.push(Vertex::default());
                pending.push((entry, start));
                entry
            }));
        }
        while let Some((id, state)) = pending.pop() {
            let mut edges = edges(dfa, state, &wide);
            let self_loop = edges.iter().position(|edge| edge.target == id);
            states[id].run = self_loop.map(|index| edges.remove(index).bytes);
            states[id].accept = dfa.states[state].accept;
            for edge in &edges {
                states[edge.target].in_degree += 1;
                if states[edge.target].in_degree == 1 {
                    pending.push((edge.target, edge.target));
                }
            }
            states[id].edges = edges;
        }
        Self { states, entries }
    }
}

/// The edges of `state`, given where each state goes on any non-ASCII character.
fn edges(dfa: &FirstMatch, state: StateId, wide: &[Option<StateId>]) -> Vec<Edge> {
    let mut edges: Vec<Edge> = Vec::new();
    for byte in 0..=u8::MAX {
        let (target, whole_char) = match (wide[state.index()], dfa.next(state, byte)) {
            // A target that runs over all of non-ASCII swallows the rest of the character itself.
            (Some(target), _) if !byte.is_ascii() => (target, wide[target.index()] != Some(target)),
            (_, Some(target)) => (target, false),
            (_, None) => continue,
        };
        match edges
            .iter_mut()
            .rfind(|edge| edge.target == target && edge.whole_char == whole_char)
        {
            Some(edge) => edge.bytes.insert(byte),
            None => edges.push(Edge {
                bytes: ByteSet::of(byte),
                target,
                whole_char,
            }),
        }
    }
    edges
}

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
fn after_any_wide_char(dfa: &FirstMatch, state: StateId) -> Option<StateId> {
    // The automaton is minimal, so bytes that end up in one state go through the same states.
    let step = |state, bytes: &RangeInclusive<u8>| {
        let target = dfa.next(state, *bytes.start())?;
        bytes
            .clone()
            .all(|byte| dfa.next(state, byte) == Some(target))
            .then_some(target)
    };
    let mut targets = SEQUENCES
        .iter()
        .map(|sequence| sequence.iter().try_fold(state, step));
    let first = targets.next()??;
    targets.all(|target| target == Some(first)).then_some(first)
}
