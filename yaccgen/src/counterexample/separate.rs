//! A short derivation from a start symbol in which one choice of a conflict is the right one.
//!
//! An A* search walks from the conflict back to a start state. Until the token has been seen to
//! follow, it only climbs into rules whose rest can begin with the token or is nullable.

use std::{
    cmp::Reverse,
    collections::{BinaryHeap, VecDeque},
};

use flm_gencore::collections::{Collection, Gather, Map, Set};

use super::{Choice, Derivation, Missing, Site, Steps, derivation::Growing, graph::Graph};
use crate::{
    grammar::{NontermId, Symbol, TermId},
    lr::automaton::{ItemId, StateId},
};

/// The cost of a symbol before the dot. One after it costs 1.
const PREFIX_COST: usize = 4;

pub(super) struct Found {
    pub(super) derivation: Derivation,
    /// The parser's stack at the conflict, top first.
    pub(super) states: Vec<StateId>,
}

#[derive(Clone, Copy)]
struct Ascent {
    state: StateId,
    item: ItemId,
    needs_token: bool,
    /// How many symbols lie between here and the conflict.
    distance: usize,
    cost: usize,
    previous: Option<usize>,
}

/// If `along` is given, the derivation must lead to exactly that stack of states.
pub(super) fn search(
    graph: &Graph,
    site: Site,
    choice: Choice,
    along: Option<&[StateId]>,
    steps: &mut Steps,
) -> Result<Found, Missing> {
    let start = |item| Ascent {
        state: site.state,
        item,
        needs_token: choice != Choice::Shift,
        distance: 0,
        cost: graph.rest(item).len(),
        previous: None,
    };
    let mut nodes: Vec<Ascent> = graph.items_for(site, choice).into_iter().map(start).gather();
    let mut queue = BinaryHeap::new();
    let mut queued = 0;
    let mut seen = Set::new();
    loop {
        steps.spend(nodes.len() - queued)?;
        for (id, node) in nodes.iter().enumerate().skip(queued) {
            let to_go = along.map_or(graph.depth[node.state], |all| all.len() - node.distance);
            queue.push((Reverse(node.cost + PREFIX_COST * to_go), id));
        }
        queued = nodes.len();
        let (_, id) = queue.pop().ok_or(Missing::Impossible)?;
        let node = nodes[id];
        let place = along.map_or(node.state.index(), |_| node.distance);
        if !seen.insert((place, node.item, node.needs_token)) {
            continue;
        }
        if graph.item(node.item).dot > 0 {
            nodes.add_all(retreats(graph, node, id, along));
        } else if graph.lhs(node.item) != NontermId::ACCEPT {
            let parents = graph.parents(node.state, node.item);
            steps.spend(parents.len())?;
            let climb = |parent| climb(graph, node, id, parent, site.token);
            nodes.add_all(parents.into_iter().filter_map(climb));
        } else if !node.needs_token {
            return derive(graph, &nodes, id, site.token, steps);
        }
    }
}

fn retreats(graph: &Graph, node: Ascent, id: usize, along: Option<&[StateId]>) -> Vec<Ascent> {
    let all = &graph.predecessors[node.state];
    let states = match along {
        Some(states) => &states[node.distance + 1..=node.distance + 1],
        None if node.needs_token => all,
        // Every predecessor has the item, so take the one nearest to a start state.
        None => &all[..all.len().min(1)],
    };
    let retreat = |&state| Ascent {
        state,
        item: node.item.retreated(),
        distance: node.distance + 1,
        cost: node.cost + PREFIX_COST,
        previous: Some(id),
        ..node
    };
    states.iter().map(retreat).gather()
}

fn climb(graph: &Graph, node: Ascent, id: usize, parent: ItemId, token: TermId) -> Option<Ascent> {
    let rest = graph.rest(parent.advanced());
    let mut needs_token = node.needs_token;
    for &symbol in rest {
        needs_token &= !graph.can_begin(symbol, token);
        if !needs_token {
            break;
        }
        if !graph.is_nullable(symbol) {
            return None;
        }
    }
    Some(Ascent {
        item: parent,
        needs_token,
        cost: node.cost + rest.len(),
        previous: Some(id),
        ..node
    })
}

fn derive(
    graph: &Graph,
    nodes: &[Ascent],
    last: usize,
    token: TermId,
    steps: &mut Steps,
) -> Result<Found, Missing> {
    let mut path: Vec<Ascent> =
        std::iter::successors(Some(nodes[last]), |node| Some(nodes[node.previous?])).gather();
    path.reverse();
    let mut tree = Growing::new(graph.grammar, graph.item(path[0].item));
    let mut states = vec![path[0].state];
    for node in &path[1..] {
        if node.distance == states.len() {
            states.push(node.state);
        } else {
            tree.climb(graph.item(node.item));
        }
    }
    while let Some(Symbol::Nonterm(head)) = tree.head() {
        if graph.can_begin(Symbol::Nonterm(head), token) {
            for item in descent(graph, head, token, steps)? {
                tree.expand(graph.item(item).rule);
                derive_empty(graph, &mut tree, graph.item(item).dot, steps)?;
            }
        } else {
            derive_empty(graph, &mut tree, 1, steps)?;
        }
    }
    let derivation = tree.finish();
    Ok(Found { derivation, states })
}

/// Derives nothing from the next `count` symbols, which are nullable.
fn derive_empty(
    graph: &Graph,
    tree: &mut Growing,
    mut count: usize,
    steps: &mut Steps,
) -> Result<(), Missing> {
    while count > 0
        && let Some(Symbol::Nonterm(head)) = tree.head()
        && let Some(rule) = graph.empty_rule[head]
    {
        let length = graph.grammar.rules[rule].rhs.len();
        steps.spend(1 + length)?;
        tree.expand(rule);
        count = count - 1 + length;
    }
    Ok(())
}

/// The shortest chain of items from `top` down to `token`, with only nullables before their dots.
fn descent(
    graph: &Graph,
    top: NontermId,
    token: TermId,
    steps: &mut Steps,
) -> Result<Vec<ItemId>, Missing> {
    let mut reached_by = Map::from([(Symbol::Nonterm(top), None)]);
    let mut queue = VecDeque::from([top]);
    while !reached_by.contains_key(&Symbol::Term(token)) {
        let nonterminal = queue.pop_front().ok_or(Missing::Impossible)?;
        for &rule in &graph.grammar.nonterminals[nonterminal].rules {
            let mut item = graph.first_item(rule);
            while let Some(symbol) = graph.item(item).next {
                steps.spend(1)?;
                if graph.can_begin(symbol, token) && !reached_by.contains_key(&symbol) {
                    reached_by.insert(symbol, Some(item));
                    if let Symbol::Nonterm(inner) = symbol {
                        queue.push_back(inner);
                    }
                }
                if !graph.is_nullable(symbol) {
                    break;
                }
                item = item.advanced();
            }
        }
    }
    let above = |&item: &ItemId| reached_by[&Symbol::Nonterm(graph.lhs(item))];
    let mut chain: Vec<_> = std::iter::successors(reached_by[&Symbol::Term(token)], above).gather();
    chain.reverse();
    Ok(chain)
}
