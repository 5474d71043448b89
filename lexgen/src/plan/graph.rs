//! The automaton as code sees it: a run for each self-loop, and one edge for each successor.
//!
//! Over `&str`, the automaton has states for the middle of a UTF-8 character. They are left out
//! after a state that treats all non-ASCII characters alike. They are also left out where there would
//! be many, and the code then steps over one character with the table.

use flm_gencore::{
    IndexVec,
    collections::{Collection, Gather},
};

use super::{ByteSet, wide};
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
    /// If the table steps over this state's non-ASCII characters, its number in the table. The
    /// results of that step are the `whole_char` edges.
    pub in_table: Option<StateId>,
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
    /// The graph, unless it would have more than `limit` states.
    pub fn new(dfa: &FirstMatch, unit: Unit, limit: usize) -> Option<Self> {
        let ids = || dfa.states.indices();
        let sole_target = |state| {
            if unit == Unit::Char { wide::sole_target(dfa, state) } else { None }
        };
        let mut states: IndexVec<_, _> = ids().map(|_| Vertex::default()).gather();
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
        let mut visited = 0;
        while let Some((id, state)) = pending.pop() {
            visited += 1;
            if visited > limit {
                return None;
            }
            let sole =
                sole_target(state).map(|target| (target, sole_target(target) != Some(target)));
            let by_table = if unit == Unit::Char && sole.is_none() {
                wide::targets_by_table(dfa, state)
            } else {
                None
            };
            let mut edges =
                edges(dfa, state, sole, if by_table.is_some() { 0x7F } else { u8::MAX });
            let self_loop = edges.iter().position(|edge| edge.target == id);
            states[id].run = self_loop.map(|index| edges.remove(index).bytes);
            states[id].in_table = by_table.is_some().then_some(state);
            edges.add_all(by_table.into_iter().flatten().map(|target| Edge {
                bytes: ByteSet::NON_ASCII,
                target,
                whole_char: true,
            }));
            states[id].accept = dfa.states[state].accept;
            for edge in &edges {
                states[edge.target].in_degree += 1;
                if states[edge.target].in_degree == 1 {
                    pending.push((edge.target, edge.target));
                }
            }
            states[id].edges = edges;
        }
        Some(Self { states, entries })
    }
}

/// The edges of `state` on the bytes up to `last`. `sole` is the state that all non-ASCII
/// characters lead to, if there is one,
/// and whether the edge must consume the whole character. It need not if the target's run skips
/// the remaining bytes anyway.
fn edges(dfa: &FirstMatch, state: StateId, sole: Option<(StateId, bool)>, last: u8) -> Vec<Edge> {
    let mut edges: Vec<Edge> = Vec::new();
    for byte in 0..=last {
        let (target, whole_char) = match (sole, dfa.next(state, byte)) {
            (Some(sole), _) if !byte.is_ascii() => sole,
            (_, Some(target)) => (target, false),
            (_, None) => continue,
        };
        match edges.iter_mut().rfind(|edge| edge.target == target && edge.whole_char == whole_char)
        {
            Some(edge) => edge.bytes.insert(byte),
            None => edges.push(Edge { bytes: ByteSet::of(byte), target, whole_char }),
        }
    }
    edges
}
