//! Tomita's graph-structured stack: all stacks of a split parser, with their common parts shared.
//!
//! A node is a state at a place in the input, and an edge leads to the node beneath it. The nodes at
//! one place make a *level*. No level has two nodes for one state, which keeps the time polynomial.
//!
//! Empty rules make edges within a level, so a new edge can open paths from nodes that have been
//! dealt with already. To reduce along each path exactly once, the edges are taken in the order in
//! which they were made, and each takes care of the paths in which it is the newest.

use alloc::vec::Vec;
use core::mem;

use super::{
    Automaton, Frame,
    forest::{Forest, PhraseId, Source, id},
};
use crate::{
    Span,
    parse::{Word, tables::Move},
};

/// One split may take this many steps, and some more for each token, but never more than the most.
const FREE_STEPS: usize = 20_000_000;
const STEPS_PER_TOKEN: usize = 1000;
const MOST_STEPS: usize = 1 << 30;

/// The level of the nodes that were beneath the top when the parser split.
const BASE_LEVEL: u32 = 0;

id!(NodeId of Node);
id!(EdgeId of Edge);

/// The stack of the plain parser.
#[derive(Clone, Copy)]
pub(super) struct Base<'a> {
    pub frames: &'a [Frame],
    pub top: usize,
}

/// The limit on steps is reached.
pub(super) struct Exhausted;

pub(super) struct Node {
    state: u32,
    level: u32,
    /// Where a symbol on top of it begins.
    next_start: usize,
    /// For a node of the plain parser's stack, how many symbols lie beneath it.
    base_height: Option<usize>,
    /// The newest edge from it.
    outgoing: Option<EdgeId>,
    /// The newest edge to it.
    incoming: Option<EdgeId>,
    /// Whether one stack ends in it. That is known once its level is finished.
    is_single: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Edge {
    from: NodeId,
    to: NodeId,
    phrase: PhraseId,
    /// The next older edge with the same `from`.
    older_outgoing: Option<EdgeId>,
    /// The next older edge with the same `to`.
    older_incoming: Option<EdgeId>,
}

/// A state that a level begins with, and the symbol and the node beneath it.
type Arrival = (usize, Option<(PhraseId, NodeId)>);

pub(super) struct Graph<W: 'static> {
    pub automaton: Automaton<W>,
    pub forest: Forest,
    nodes: Vec<Node>,
    edges: Vec<Edge>,
    /// The symbols of the plain parser's stack that have been looked at, from the top down.
    pub base_phrases: Vec<PhraseId>,
    arrivals: Vec<Arrival>,
    /// The nodes that can shift the lookahead, and the state that each then reaches.
    shifts: Vec<(NodeId, usize)>,
    accepting: Option<NodeId>,
    level: u32,
    /// The nodes of the current level.
    current: Vec<NodeId>,
    first_edge: EdgeId,
    has_empty_edge: bool,
    /// From the end of the last token to the start of the lookahead.
    gap: [usize; 2],
    path: Vec<EdgeId>,
    steps: usize,
    max_steps: usize,
}

impl<W: Word> Graph<W> {
    #[inline]
    pub fn new(automaton: Automaton<W>) -> Self {
        Self {
            automaton,
            forest: Forest::default(),
            nodes: Vec::new(),
            edges: Vec::new(),
            base_phrases: Vec::new(),
            arrivals: Vec::new(),
            shifts: Vec::new(),
            accepting: None,
            level: BASE_LEVEL,
            current: Vec::new(),
            first_edge: EdgeId(0),
            has_empty_edge: false,
            gap: [0; 2],
            path: Vec::new(),
            steps: 0,
            max_steps: 0,
        }
    }

    /// Starts afresh with the one stack `base`.
    pub fn reset(&mut self, base: Base) {
        self.forest.clear();
        self.nodes.clear();
        self.edges.clear();
        self.base_phrases.clear();
        self.arrivals.clear();
        (self.level, self.steps, self.max_steps) = (BASE_LEVEL, 0, FREE_STEPS);
        let beneath = self.base_node(base, base.frames.len(), base.top);
        self.arrivals.push((base.top, beneath));
    }

    #[inline]
    pub fn spend(&mut self, steps: usize) -> Result<(), Exhausted> {
        self.steps += steps;
        if self.steps > self.max_steps { Err(Exhausted) } else { Ok(()) }
    }

    /// Makes a level with all reductions on `terminal`, and tells whether any stack can take it.
    /// Another call before [`Self::shift`] tries another terminal in its place.
    pub fn reduce_all(
        &mut self,
        base: Base,
        terminal: usize,
        gap: [usize; 2],
    ) -> Result<bool, Exhausted> {
        self.open_level(gap);
        let (mut next_node, mut next_edge) = (0, self.first_edge);
        loop {
            if let Some(&node) = self.current.get(next_node) {
                next_node += 1;
                self.visit_node(node, terminal)?;
            } else if next_edge < EdgeId::next_in(&self.edges) {
                self.visit_edge(base, next_edge, terminal)?;
                next_edge.0 += 1;
            } else {
                break;
            }
        }
        // A node's first edge leads to an older node, so this order meets that one first.
        for &node in &self.current {
            let edge = self.nodes[node].outgoing.map(|edge| self.edges[edge]);
            self.nodes[node].is_single =
                edge.is_none_or(|it| it.older_outgoing.is_none() && self.nodes[it.to].is_single);
        }
        Ok(!self.shifts.is_empty() || self.accepting.is_some())
    }

    /// Shifts the token on all stacks that can take it, and gives up the others.
    pub fn shift(&mut self, token: PhraseId) {
        self.max_steps = (self.max_steps + STEPS_PER_TOKEN).min(MOST_STEPS);
        self.arrivals.clear();
        self.arrivals.extend(self.shifts.iter().map(|&(node, state)| (state, Some((token, node)))));
    }

    /// If one stack is left, lists the symbols that it has got since the split, from the bottom up.
    /// The result is how many symbols of the plain parser's stack lie beneath them, and the top state.
    pub fn only_stack(
        &self,
        phrases: &mut Vec<PhraseId>,
        frames: &mut Vec<Frame>,
    ) -> Option<(usize, usize)> {
        let below = |node: NodeId| {
            self.nodes[node].outgoing.map(|edge| (self.edges[edge].phrase, self.edges[edge].to))
        };
        let (top, mut next) = match (self.accepting, &self.arrivals[..]) {
            (Some(node), _) => (self.nodes[node].state as usize, below(node)),
            (None, &[only @ (_, Some((_, node)))]) if self.nodes[node].is_single => only,
            _ => return None,
        };
        phrases.clear();
        frames.clear();
        let mut kept = 0;
        while let Some((phrase, node)) = next {
            let Node { state, next_start, base_height, .. } = self.nodes[node];
            phrases.push(phrase);
            frames.push(Frame { beneath: state, start: next_start });
            kept = base_height.unwrap_or(0);
            next = below(node).filter(|_| base_height.is_none());
        }
        phrases.reverse();
        frames.reverse();
        Some((kept, top))
    }

    fn open_level(&mut self, gap: [usize; 2]) {
        self.level += 1;
        self.gap = gap;
        self.current.clear();
        self.shifts.clear();
        (self.accepting, self.has_empty_edge) = (None, false);
        self.first_edge = EdgeId::next_in(&self.edges);
        for place in 0..self.arrivals.len() {
            let (state, beneath) = self.arrivals[place];
            let node = self.node_for(state);
            if let Some((phrase, to)) = beneath {
                self.add_edge(node, to, phrase);
            }
        }
    }

    /// Does what needs no edge: shifting, accepting, and reducing empty rules.
    fn visit_node(&mut self, node: NodeId, terminal: usize) -> Result<(), Exhausted> {
        for action in self.automaton.moves(self.nodes[node].state as usize, terminal) {
            match action {
                Move::Shift(state) => self.shifts.push((node, state)),
                Move::Accept => self.accepting = Some(node),
                Move::Reduce(rule) if self.automaton.tables.reduced(rule).length == 0 => {
                    self.reduce(rule, &[], node);
                }
                Move::Reduce(_) | Move::Error => {}
            }
        }
        self.spend(self.current.len())
    }

    /// Reduces along the paths in which this edge is the newest.
    fn visit_edge(&mut self, base: Base, edge: EdgeId, terminal: usize) -> Result<(), Exhausted> {
        let from = self.edges[edge].from;
        if !self.is_current(from) {
            return Ok(());
        }
        // Nodes that are added meanwhile have only newer edges.
        let any_node = self.has_empty_edge;
        for place in 0..if any_node { self.current.len() } else { 1 } {
            let node = if any_node { self.current[place] } else { from };
            for action in self.automaton.moves(self.nodes[node].state as usize, terminal) {
                if let Move::Reduce(rule) = action {
                    self.reduce_along_paths(base, node, rule, edge)?;
                }
            }
        }
        Ok(())
    }

    fn reduce_along_paths(
        &mut self,
        base: Base,
        start: NodeId,
        rule: usize,
        newest: EdgeId,
    ) -> Result<(), Exhausted> {
        let length = self.automaton.tables.reduced(rule).length;
        if length == 0 {
            return Ok(());
        }
        // Without an empty edge before it, the newest edge can only be the first of a path.
        let must_be_first = !self.has_empty_edge;
        let mut path = mem::take(&mut self.path);
        let mut candidate = if must_be_first { Some(newest) } else { self.nodes[start].outgoing };
        loop {
            if let Some(id) = candidate {
                self.spend(1)?;
                let Edge { from, to, .. } = self.edges[id];
                path.push(id);
                let has_newest = path.contains(&newest);
                let is_newer = id > newest && self.is_current(from);
                if !is_newer && path.len() < length && (has_newest || self.is_current(to)) {
                    candidate = self.outgoing(base, to);
                    continue;
                }
                if !is_newer && path.len() == length && has_newest {
                    self.spend(length)?;
                    self.reduce(rule, &path, to);
                }
            }
            let Some(tried) = path.pop() else { break };
            let is_fixed = must_be_first && path.is_empty();
            candidate = self.edges[tried].older_outgoing.filter(|_| !is_fixed);
        }
        self.path = path;
        Ok(())
    }

    /// Puts the rule's nonterminal on `beneath`, to which the path over its symbols has led.
    fn reduce(&mut self, rule: usize, path: &[EdgeId], beneath: NodeId) {
        let tables = self.automaton.tables;
        let nonterminal = tables.reduced(rule).nonterminal;
        let parts = path.iter().rev().map(|&edge| self.edges[edge].phrase);
        let reading = self.forest.add_reading(rule, parts);
        let node = self.node_for(tables.goto(self.nodes[beneath].state as usize, nonterminal));
        let mut known = self.nodes[beneath].incoming;
        while let Some(edge) = known.filter(|&it| it >= self.first_edge).map(|it| self.edges[it]) {
            if edge.from == node {
                return self.forest.add_rival(edge.phrase, reading);
            }
            known = edge.older_incoming;
        }
        let is_empty = self.is_current(beneath);
        self.has_empty_edge |= is_empty;
        let span = Span::new(self.nodes[beneath].next_start.min(self.gap[0]), self.gap[0]);
        let symbol = tables.names.len() + nonterminal;
        let phrase = self.forest.add(symbol, Source::Readings(reading), span, is_empty);
        self.add_edge(node, beneath, phrase);
    }

    #[inline]
    fn is_current(&self, node: NodeId) -> bool {
        self.nodes[node].level == self.level
    }

    /// The node of the current level for a state, which is new if need be.
    fn node_for(&mut self, state: usize) -> NodeId {
        let known = self.current.iter().find(|&&node| self.nodes[node].state as usize == state);
        known.copied().unwrap_or_else(|| {
            let node = self.add_node(state as u32, self.gap[1], None);
            self.current.push(node);
            node
        })
    }

    fn add_node(&mut self, state: u32, next_start: usize, base_height: Option<usize>) -> NodeId {
        let id = NodeId::next_in(&self.nodes);
        let level = if base_height.is_some() { BASE_LEVEL } else { self.level };
        let (outgoing, incoming, is_single) = (None, None, true);
        self.nodes.push(Node {
            state,
            level,
            next_start,
            base_height,
            outgoing,
            incoming,
            is_single,
        });
        id
    }

    fn add_edge(&mut self, from: NodeId, to: NodeId, phrase: PhraseId) {
        let id = EdgeId::next_in(&self.edges);
        let older_outgoing = self.nodes[from].outgoing.replace(id);
        let older_incoming = self.nodes[to].incoming.replace(id);
        self.edges.push(Edge { from, to, phrase, older_outgoing, older_incoming });
    }

    /// The newest edge from a node. The plain parser's stack is copied only as far as paths reach.
    fn outgoing(&mut self, base: Base, node: NodeId) -> Option<EdgeId> {
        if let Node { outgoing: None, base_height: Some(height), state, .. } = self.nodes[node] {
            let (phrase, to) = self.base_node(base, height, state as usize)?;
            self.add_edge(node, to, phrase);
        }
        self.nodes[node].outgoing
    }

    /// Copies the topmost of `height` symbols, which leads to `state`, and the node beneath it.
    fn base_node(&mut self, base: Base, height: usize, state: usize) -> Option<(PhraseId, NodeId)> {
        let height = height.checked_sub(1)?;
        let Frame { beneath, start } = base.frames[height];
        let symbol = self.automaton.tables.symbols[state].get();
        let phrase = self.forest.add(symbol, Source::Stack, Span::new(start, start), false);
        self.base_phrases.push(phrase);
        Some((phrase, self.add_node(beneath, start, Some(height))))
    }
}
