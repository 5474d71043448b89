//! Looks for one sequence of symbols with a derivation for either choice of a conflict.
//!
//! Two derivations grow outwards from the conflict, cheapest pair first. To the left they walk back
//! through the same states, so they share a prefix. To the right each owes the rest of the rules it
//! has entered, and nonterminals are expanded only where the two debts differ. They unify when
//! nothing is owed and both are the same nonterminal.

use std::{cmp::Reverse, collections::BinaryHeap};

use flm_gencore::collections::{Collection, Gather, Set};

use super::{Choice, Derivation, Missing, Site, Steps, derivation::Growing, graph::Graph};
use crate::{
    grammar::{RuleId, Symbol},
    lr::automaton::{ItemId, StateId},
};

#[derive(Clone)]
struct Side {
    /// The outermost rule, with the dot where the shared prefix begins so far.
    item: ItemId,
    /// The unmatched rests of rules, the next one last. None is empty.
    owed: Vec<ItemId>,
}

#[derive(Clone)]
struct Pair {
    state: StateId,
    sides: [Side; 2],
    /// The conflict's token has been matched.
    has_token: bool,
    cost: usize,
}

/// How a pair came about. A number says which side moved.
#[derive(Clone, Copy)]
enum Extension {
    Start([ItemId; 2]),
    Retreat,
    Match,
    Climb(usize, ItemId),
    Expand(usize, RuleId),
}

struct Attempt {
    /// Taken when the node is visited.
    pair: Option<Pair>,
    by: Extension,
    previous: Option<usize>,
}

struct Search<'a> {
    graph: &'a Graph<'a>,
    site: Site,
    steps: &'a mut Steps,
    nodes: Vec<Attempt>,
    /// Among pairs of equal cost the newest comes first, so the search goes depth first.
    queue: BinaryHeap<(Reverse<usize>, usize)>,
    seen: Set<u64>,
    current: Option<usize>,
}

pub(super) fn search(
    graph: &Graph,
    site: Site,
    choices: [Choice; 2],
    steps: &mut Steps,
) -> Result<[Derivation; 2], Missing> {
    let mut search = Search {
        graph,
        site,
        steps,
        nodes: Vec::new(),
        queue: BinaryHeap::new(),
        seen: Set::new(),
        current: None,
    };
    for first in graph.items_for(site, choices[0]) {
        for second in graph.items_for(site, choices[1]) {
            search.start([first, second])?;
        }
    }
    while let Some((_, id)) = search.queue.pop() {
        search.current = Some(id);
        let pair = search.nodes[id].pair.take().expect("queued only once");
        if search.is_unified(&pair) {
            return Ok(search.derivations(id));
        }
        search.visit(&pair)?;
    }
    Err(Missing::Impossible)
}

impl Search<'_> {
    fn start(&mut self, items: [ItemId; 2]) -> Result<(), Missing> {
        let sides = items.map(|item| Side {
            item,
            owed: self.graph.item(item).next.map(|_| item).into_iter().gather(),
        });
        let pair = Pair { state: self.site.state, sides, has_token: false, cost: 0 };
        self.offer(pair, Extension::Start(items), 0)
    }

    fn head(&self, side: &Side) -> Option<Symbol> {
        self.graph.item(*side.owed.last()?).next
    }

    fn dot(&self, side: &Side) -> usize {
        self.graph.item(side.item).dot
    }

    fn is_unified(&self, pair: &Pair) -> bool {
        let [one, other] = &pair.sides;
        let is_whole = |side: &Side| side.owed.is_empty() && self.dot(side) == 0;
        pair.has_token
            && is_whole(one)
            && is_whole(other)
            && self.graph.lhs(one.item) == self.graph.lhs(other.item)
    }

    fn visit(&mut self, pair: &Pair) -> Result<(), Missing> {
        let heads = [self.head(&pair.sides[0]), self.head(&pair.sides[1])];
        if let [Some(one), Some(other)] = heads {
            if one == other && (pair.has_token || one == Symbol::Term(self.site.token)) {
                let mut next = pair.clone();
                next.has_token = true;
                for side in &mut next.sides {
                    self.pay(side);
                }
                self.offer(next, Extension::Match, 1)?;
                if !self.graph.is_nullable(one) {
                    return Ok(());
                }
            }
            self.expand(pair, 0, one)?;
            return self.expand(pair, 1, other);
        }
        for (side, head) in heads.into_iter().enumerate() {
            if let Some(head) = head.filter(|&head| self.graph.is_nullable(head)) {
                self.derive_empty(pair, side, head)?;
            }
        }
        self.widen(pair)
    }

    /// A side with no symbols left to match climbs into an enclosing rule. That may lengthen the
    /// shared prefix, which moves the other side too.
    fn widen(&mut self, pair: &Pair) -> Result<(), Missing> {
        let is_at_start = [0, 1].map(|side| self.dot(&pair.sides[side]) == 0);
        if is_at_start == [false; 2] {
            for &state in &self.graph.predecessors[pair.state] {
                let mut next = pair.clone();
                next.state = state;
                for side in &mut next.sides {
                    side.item = side.item.retreated();
                }
                self.offer(next, Extension::Retreat, 1)?;
            }
        }
        for side in [0, 1] {
            let must_wait = is_at_start[1 - side] && !pair.sides[side].owed.is_empty();
            if is_at_start[side] && !must_wait {
                self.climb(pair, side)?;
            }
        }
        Ok(())
    }

    fn climb(&mut self, pair: &Pair, side: usize) -> Result<(), Missing> {
        for parent in self.graph.parents(pair.state, pair.sides[side].item) {
            let mut next = pair.clone();
            next.sides[side].item = parent;
            if self.graph.item(parent.advanced()).next.is_some() {
                next.sides[side].owed.insert(0, parent.advanced());
            }
            self.offer(next, Extension::Climb(side, parent), 1)?;
        }
        Ok(())
    }

    fn expand(&mut self, pair: &Pair, side: usize, head: Symbol) -> Result<(), Missing> {
        if let Symbol::Nonterm(head) = head {
            for &rule in &self.graph.grammar.nonterminals[head].rules {
                self.apply(pair, side, rule)?;
            }
        }
        Ok(())
    }

    fn derive_empty(&mut self, pair: &Pair, side: usize, head: Symbol) -> Result<(), Missing> {
        if let Symbol::Nonterm(head) = head
            && let Some(rule) = self.graph.empty_rule[head]
        {
            self.apply(pair, side, rule)?;
        }
        Ok(())
    }

    fn apply(&mut self, pair: &Pair, side: usize, rule: RuleId) -> Result<(), Missing> {
        let mut next = pair.clone();
        self.pay(&mut next.sides[side]);
        let item = self.graph.first_item(rule);
        if self.graph.item(item).next.is_some() {
            next.sides[side].owed.push(item);
        }
        self.offer(next, Extension::Expand(side, rule), 1)
    }

    /// Takes the head off what a side owes.
    fn pay(&self, side: &mut Side) {
        let rest = side.owed.pop().map(ItemId::advanced);
        side.owed.add_all(rest.filter(|&rest| self.graph.item(rest).next.is_some()));
    }

    /// Whether the two heads can still turn out to be the same, and the token if that is due.
    fn is_viable(&self, pair: &Pair) -> bool {
        let graph = self.graph;
        let firm = |side| self.head(side).filter(|&head| !graph.is_nullable(head));
        let one = firm(&pair.sides[0]);
        let other = firm(&pair.sides[1]);
        if !pair.has_token {
            let fits = |head| graph.can_begin(head, self.site.token);
            return one.is_none_or(fits) && other.is_none_or(fits);
        }
        one.zip(other).is_none_or(|(one, other)| graph.can_begin_alike(one, other))
    }

    fn offer(&mut self, mut pair: Pair, by: Extension, cost: usize) -> Result<(), Missing> {
        let [one, other] = &pair.sides;
        self.steps.spend(1 + (one.owed.len() + other.owed.len()) / 4)?;
        if !self.is_viable(&pair) || !self.seen.insert(fingerprint(&pair)) {
            return Ok(());
        }
        // The symbols still to match count double. That finds short examples much sooner, if not
        // the shortest.
        let mut left = self.dot(one).max(self.dot(other));
        for &rest in one.owed.iter().chain(&other.owed) {
            left += self.graph.rest(rest).len();
        }
        pair.cost += cost;
        self.queue.push((Reverse(pair.cost + 2 * left), self.nodes.len()));
        self.nodes.push(Attempt { pair: Some(pair), by, previous: self.current });
        Ok(())
    }

    /// Plays the moves that led to a node again, this time building the trees.
    fn derivations(&self, last: usize) -> [Derivation; 2] {
        let path = std::iter::successors(Some(last), |&id| self.nodes[id].previous);
        let mut moves: Vec<Extension> = path.map(|id| self.nodes[id].by).gather();
        let Some(Extension::Start(items)) = moves.pop() else {
            unreachable!("only a start has no previous node");
        };
        let mut trees = items.map(|item| Growing::new(self.graph.grammar, self.graph.item(item)));
        for step in moves.into_iter().rev() {
            match step {
                Extension::Start(_) | Extension::Retreat => {}
                Extension::Match => trees.iter_mut().for_each(Growing::keep),
                Extension::Climb(side, parent) => trees[side].climb(self.graph.item(parent)),
                Extension::Expand(side, rule) => trees[side].expand(rule),
            }
        }
        trees.map(Growing::finish)
    }
}

/// The hash by which a pair is remembered as seen. A collision can lose an example, but not make a
/// wrong one.
fn fingerprint(pair: &Pair) -> u64 {
    let mut hash = u64::from(pair.has_token);
    let mut mix = |value: usize| {
        hash = (hash.rotate_left(23) ^ value as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    };
    mix(2 * pair.state.index());
    for side in &pair.sides {
        mix(side.item.index());
        mix(side.owed.len());
        for rest in &side.owed {
            mix(rest.index());
        }
    }
    hash
}
