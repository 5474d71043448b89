//! The rows in which the table of IELR(1) can differ from that of LALR(1).
//!
//! A state's LALR(1) lookaheads are the union of those of its copies. So a state with one copy keeps
//! its row, and only the others need lookaheads. These are traced backwards from the reductions,
//! which visits a small part of a large automaton.

use flm_gencore::{
    IndexVec,
    collections::{Gather, Map},
};

use super::{
    automaton::{Automaton, Copies, StateId},
    flow::{Flow, Source},
    table::Row,
};
use crate::{
    grammar::Grammar,
    term_set::{TermSet, close_over},
};

/// A row for each copy that has a choice to make and is not its core's only one. The targets in a row
/// are cores.
pub(super) fn split_rows(
    grammar: &Grammar,
    lr0: &Automaton,
    flow: &Flow,
    copies: &Copies,
) -> Map<StateId, Row> {
    let mut copies_of = IndexVec::filled(Vec::new(), lr0.states.len());
    for (id, copy) in copies.enumerated() {
        copies_of[copy.core].push(id);
    }
    let mut graph = Graph {
        lr0,
        flow,
        copies,
        copies_of: &copies_of,
        no_terminals: TermSet::new(grammar.terminals.len()),
        sets: Vec::new(),
        edges: Vec::new(),
        kernel_nodes: Map::new(),
        pending: Vec::new(),
    };
    let mut first_nodes = Vec::new();
    for (id, copy) in copies.enumerated() {
        let state = &lr0.states[copy.core];
        if copies_of[copy.core].len() > 1 && state.is_inadequate() {
            let first = graph.sets.len();
            first_nodes.push((id, first));
            for _ in &state.reductions {
                graph.add_node();
            }
            for (place, &rule) in state.reductions.iter().enumerate() {
                graph.connect(first + place, id, flow.source_of_reduction(copy.core, rule));
            }
        }
    }
    while let Some((node, copy, position)) = graph.pending.pop() {
        graph.trace(node, copy, position);
    }
    close_over(&graph.edges, &mut graph.sets);
    let row = |&(id, first): &(StateId, usize)| {
        let state = &lr0.states[copies[id].core];
        (id, Row::new(grammar, state, &graph.sets[first..first + state.reductions.len()]))
    };
    first_nodes.iter().map(row).gather()
}

/// A node is a reduction or a kernel item of a copy. It has the lookaheads of all that it reaches.
struct Graph<'a> {
    lr0: &'a Automaton,
    flow: &'a Flow<'a>,
    copies: &'a Copies,
    copies_of: &'a IndexVec<StateId, Vec<StateId>>,
    no_terminals: TermSet,
    sets: Vec<TermSet>,
    edges: Vec<Vec<usize>>,
    kernel_nodes: Map<(StateId, usize), usize>,
    /// The nodes that have no edges yet, each with its copy and its position in the kernel.
    pending: Vec<(usize, StateId, usize)>,
}

impl Graph<'_> {
    fn add_node(&mut self) {
        self.sets.push(self.no_terminals.clone());
        self.edges.push(Vec::new());
    }

    /// Connects a kernel item to its sources in the predecessors of its copy.
    fn trace(&mut self, node: usize, copy: StateId, position: usize) {
        let core = self.copies[copy].core;
        let item = self.lr0.states[core].kernel[position];
        // No transition leads to a start state.
        let Some(symbol) = self.lr0.states[core].symbol else { return };
        for &core_before in self.flow.predecessors(core) {
            let source = self.flow.source_before(core_before, item);
            let transition = self.lr0.states[core_before].transition(symbol);
            let transition = transition.expect("a predecessor has the transition");
            for &before in &self.copies_of[core_before] {
                if self.copies[before].successors[transition] == copy {
                    self.connect(node, before, source);
                }
            }
        }
    }

    fn connect(&mut self, node: usize, copy: StateId, source: Source) {
        let positions = match &source {
            Source::Kernel(position) => std::slice::from_ref(position),
            &Source::Goto(goto) => {
                self.sets[node].union_with(&self.flow.always[goto]);
                &self.flow.inherited[goto]
            }
        };
        for &position in positions {
            let next = self.sets.len();
            let target = *self.kernel_nodes.entry((copy, position)).or_insert(next);
            if target == next {
                self.add_node();
                self.pending.push((next, copy, position));
            }
            self.edges[node].push(target);
        }
    }
}
