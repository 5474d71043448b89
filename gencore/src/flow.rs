//! Rust has no `goto`. This turns any control-flow graph into labelled blocks and loops.
//!
//! The translation follows the dominator tree (Ramsey, "Beyond Relooper", ICFP 2022), so a jump is a
//! `break`, a `continue` or the target's own code, and costs nothing. Only a loop with several
//! entries, which no nesting can express, is entered through a state variable.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::{
    IndexVec,
    collections::{Gather, MergeSort},
    graph::components,
};

crate::index! {
    /// A piece of code that ends in jumps. Block 0 runs first.
    pub struct BlockId;
}

/// Beyond this depth of nesting all joins go through the state variable, which rustc finds easier.
const MAX_DEPTH: usize = 150;
/// Blocks with one way in are nested in their source up to this depth, and then follow it instead.
const MAX_CHAIN: usize = 8;

/// The statements that run the graph.
///
/// `successors` has an entry for each jump in a block's code, so a target may be there twice.
/// `code` is called once for each reachable block, with the statements that make each of its jumps,
/// and returns statements that never fall through. A block must not count on seeing the `let`s of
/// another, nor shadow a variable that others use.
pub fn structure(
    successors: &IndexVec<BlockId, Vec<BlockId>>,
    mut code: impl FnMut(BlockId, Vec<TokenStream>) -> TokenStream,
) -> TokenStream {
    let mut graph = FlowGraph::new(successors);
    let mut nesting = graph.nest();
    if nesting.depth() > MAX_DEPTH {
        graph = FlowGraph::new(successors);
        graph.flatten();
        nesting = graph.nest();
    }
    let mut finished: IndexVec<FlowNode, TokenStream> =
        IndexVec::filled(TokenStream::new(), graph.edges.len());
    for &node in nesting.order.iter().rev() {
        let jumps = graph.edges[node].iter().map(|edge| {
            let case =
                edge.case.map(Literal::usize_unsuffixed).map(|case| quote!(yy_state = #case;));
            let jump = if nesting.rank[edge.target] <= nesting.rank[node] {
                let label = label('l', edge.target);
                quote!(continue #label;)
            } else if nesting.is_join(edge.target) {
                let label = label('b', edge.target);
                quote!(break #label;)
            } else {
                std::mem::take(&mut finished[edge.target])
            };
            quote!(#case #jump)
        });
        let jumps = jumps.gather();
        let mut body = if node.index() < successors.len() {
            code(BlockId::new(node.index()), jumps)
        } else {
            dispatch(jumps)
        };
        for &join in &nesting.joins_under[node] {
            let label = label('b', join);
            let rest = std::mem::take(&mut finished[join]);
            body = quote!(#label: { #body } #rest);
        }
        if nesting.is_loop[node] {
            let label = label('l', node);
            body = quote!(#label: loop { #body });
        }
        finished[node] = body;
    }
    let body = &finished[graph.root];
    let has_dispatch = graph.edges.len() > successors.len() + 1;
    let state = has_dispatch.then(|| quote!(let mut yy_state: u32;));
    quote!(#state #body)
}

fn label(kind: char, node: FlowNode) -> TokenStream {
    format!("'{kind}{node}").parse().expect("a label is a token")
}

fn dispatch(mut jumps: Vec<TokenStream>) -> TokenStream {
    let last = jumps.pop().unwrap_or_default();
    if jumps.is_empty() {
        return last;
    }
    let cases = (0..jumps.len()).map(Literal::usize_unsuffixed);
    quote!(match yy_state { #(#cases => { #jumps })* _ => { #last } })
}

crate::index! {
    /// A node of the graph. The blocks come first, then the root, then the dispatchers: nodes that
    /// branch on the state variable.
    struct FlowNode;
}

#[derive(Clone, Copy)]
struct FlowEdge {
    target: FlowNode,
    /// Where the target is a dispatcher, which of its edges to go on with.
    case: Option<usize>,
}

impl FlowEdge {
    fn to(target: FlowNode) -> Self {
        Self { target, case: None }
    }
}

struct FlowGraph {
    edges: IndexVec<FlowNode, Vec<FlowEdge>>,
    root: FlowNode,
}

/// Where each node's code goes.
struct Nesting {
    /// The reachable nodes in reverse postorder.
    order: Vec<FlowNode>,
    rank: IndexVec<FlowNode, usize>,
    forward_edges_in: IndexVec<FlowNode, usize>,
    /// How many blocks the node's code would be nested in.
    chain: IndexVec<FlowNode, usize>,
    is_loop: IndexVec<FlowNode, bool>,
    dominator: IndexVec<FlowNode, FlowNode>,
    /// The joins that a node dominates immediately, in order.
    joins_under: IndexVec<FlowNode, Vec<FlowNode>>,
}

impl FlowGraph {
    fn new(successors: &IndexVec<BlockId, Vec<BlockId>>) -> Self {
        let edge = |block: &BlockId| FlowEdge::to(FlowNode::new(block.index()));
        let mut edges: IndexVec<FlowNode, Vec<FlowEdge>> =
            successors.iter().map(|targets| targets.iter().map(edge).gather()).gather();
        let root = edges.push(vec![FlowEdge::to(FlowNode::new(0))]);
        Self { edges, root }
    }

    fn reverse_postorder(&self) -> Vec<FlowNode> {
        let mut seen: IndexVec<FlowNode, bool> = IndexVec::filled(false, self.edges.len());
        let mut order = Vec::new();
        let mut path = vec![(self.root, 0)];
        while let Some((node, edge)) = path.pop() {
            let Some(&FlowEdge { target, .. }) = self.edges[node].get(edge) else {
                order.push(node);
                continue;
            };
            path.push((node, edge + 1));
            if !std::mem::replace(&mut seen[target], true) {
                path.push((target, 0));
            }
        }
        order.reverse();
        order
    }

    /// For each node, the source of each edge to it from another reachable node.
    fn predecessors(&self, reachable: &[FlowNode]) -> IndexVec<FlowNode, Vec<FlowNode>> {
        let mut predecessors: IndexVec<FlowNode, Vec<FlowNode>> =
            IndexVec::filled(Vec::new(), self.edges.len());
        for &node in reachable {
            for edge in self.edges[node].iter().filter(|edge| edge.target != node) {
                predecessors[edge.target].push(node);
            }
        }
        predecessors
    }

    /// Sends every edge to one of `entries`, but for self-loops, through a new dispatcher.
    fn add_dispatcher(&mut self, entries: &[FlowNode]) {
        let mut case_of: IndexVec<FlowNode, Option<usize>> =
            IndexVec::filled(None, self.edges.len());
        for (case, &entry) in entries.iter().enumerate() {
            case_of[entry] = Some(case);
        }
        let target = self.edges.next_index();
        for node in self.edges.indices() {
            for edge in &mut self.edges[node] {
                if edge.target != node && case_of[edge.target].is_some() {
                    *edge = FlowEdge { target, case: case_of[edge.target] };
                }
            }
        }
        self.edges.push(entries.iter().copied().map(FlowEdge::to).gather());
    }

    /// Gives every loop a single entry, from the outermost inward.
    fn make_reducible(&mut self) {
        let reachable = self.reverse_postorder();
        let predecessors = self.predecessors(&reachable);
        let mut regions = vec![reachable];
        while let Some(mut region) = regions.pop() {
            region.merge_sort();
            let within = |edge: &FlowEdge| region.binary_search(&edge.target).ok();
            let local: Vec<Vec<usize>> = region
                .iter()
                .map(|&node| self.edges[node].iter().filter_map(within).gather())
                .gather();
            for cycle in components(&local).into_iter().filter(|members| members.len() > 1) {
                let mut members: Vec<FlowNode> =
                    cycle.into_iter().map(|place| region[place]).gather();
                members.merge_sort();
                let (entries, inner): (Vec<FlowNode>, Vec<FlowNode>) =
                    members.iter().partition(|&&node| {
                        predecessors[node]
                            .iter()
                            .any(|source| members.binary_search(source).is_err())
                    });
                if entries.len() > 1 {
                    self.add_dispatcher(&entries);
                }
                regions.push(inner);
            }
        }
    }

    /// Puts all joins under one dispatcher.
    fn flatten(&mut self) {
        let mut entries = self.reverse_postorder();
        let predecessors = self.predecessors(&entries);
        entries.retain(|&node| predecessors[node].len() > 1);
        self.add_dispatcher(&entries);
    }

    fn nest(&mut self) -> Nesting {
        self.make_reducible();
        let size = self.edges.len();
        let mut nesting = Nesting {
            order: self.reverse_postorder(),
            rank: IndexVec::filled(0, size),
            forward_edges_in: IndexVec::filled(0, size),
            chain: IndexVec::filled(0, size),
            is_loop: IndexVec::filled(false, size),
            dominator: IndexVec::filled(self.root, size),
            joins_under: IndexVec::filled(Vec::new(), size),
        };
        for (rank, &node) in nesting.order.iter().enumerate() {
            nesting.rank[node] = rank;
        }
        // In a reducible graph, back edges do not change dominance, so one pass in order suffices.
        for node in nesting.order.clone() {
            if nesting.is_join(node) {
                nesting.joins_under[nesting.dominator[node]].push(node);
            }
            for edge in &self.edges[node] {
                nesting.add_edge(node, edge.target);
            }
        }
        nesting
    }
}

impl Nesting {
    fn is_join(&self, node: FlowNode) -> bool {
        self.forward_edges_in[node] > 1 || self.chain[node] > MAX_CHAIN
    }

    fn add_edge(&mut self, source: FlowNode, target: FlowNode) {
        if self.rank[target] <= self.rank[source] {
            self.is_loop[target] = true;
            return;
        }
        self.forward_edges_in[target] += 1;
        let mut common = source;
        let mut other =
            if self.forward_edges_in[target] > 1 { self.dominator[target] } else { source };
        while common != other {
            if self.rank[common] > self.rank[other] {
                common = self.dominator[common];
            } else {
                other = self.dominator[other];
            }
        }
        self.dominator[target] = common;
        self.chain[target] = self.chain[common] + usize::from(self.forward_edges_in[target] == 1);
    }

    /// An upper bound on how deeply the code nests.
    fn depth(&self) -> usize {
        let mut depth: IndexVec<FlowNode, usize> = IndexVec::filled(0, self.rank.len());
        for &node in &self.order[1..] {
            let parent = self.dominator[node];
            let around = self.joins_under[parent]
                .iter()
                .filter(|&&join| !self.is_join(node) || self.rank[join] > self.rank[node]);
            depth[node] = depth[parent]
                + around.count()
                + usize::from(self.is_loop[node])
                + usize::from(!self.is_join(node));
        }
        depth.iter().copied().max().unwrap_or(0)
    }
}
