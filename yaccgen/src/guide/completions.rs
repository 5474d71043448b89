//! What recovery needs to finish any parse: the shortest text of each symbol, and each state's items.

use std::{cmp::Reverse, collections::BinaryHeap};

use flm_gencore::{
    Diagnostic, IndexVec,
    collections::{Collection, Gather},
};

use crate::{
    grammar::{Grammar, NontermId, RuleId, Symbol, TermId},
    lr::automaton::Automaton,
};

/// A made-up `error` says less than a few made-up tokens do.
const ERROR_COST: u32 = 50;
/// A made-up token that has no `%missing` value costs the parse its result.
const LOST_VALUE_COST: u32 = 20;
/// The shortest text of a symbol can double with each rule.
const MAX_NODES: u32 = 100_000;

/// The fields of `flm_support::parse::Completions`, which explains them.
#[derive(Debug)]
pub struct Completions {
    pub first_items: Vec<u32>,
    pub items: Vec<[u32; 2]>,
    pub costs: Vec<u32>,
    pub cheapest_rules: Vec<u32>,
}

/// What recovery can make up without following a rule.
pub(super) struct Supply {
    pub costs: IndexVec<TermId, u32>,
    /// The nonterminals that a `%missing` value can stand for.
    pub whole: Vec<NontermId>,
}

impl Supply {
    /// `lacks_value` tells the tokens whose value recovery cannot make up.
    pub fn new(grammar: &Grammar, lacks_value: &dyn Fn(TermId) -> bool) -> Self {
        let cost = |terminal| match terminal {
            _ if terminal <= TermId::UNKNOWN => ERROR_COST,
            _ if lacks_value(terminal) => LOST_VALUE_COST,
            _ => 1,
        };
        Self { costs: grammar.terminals.indices().map(cost).gather(), whole: Vec::new() }
    }
}

/// The cheapest way to make up a nonterminal.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Cheapest {
    cost: u32,
    /// The symbols in its derivation, which breaks ties in favour of a small tree.
    nodes: u32,
    /// Without a rule, it is the `%missing` value.
    rule: Option<RuleId>,
    nonterminal: NontermId,
}

impl Completions {
    /// Fails as [`Self::check`] does.
    pub(super) fn new(
        grammar: &Grammar,
        automaton: &Automaton,
        supply: &Supply,
    ) -> Result<Self, Diagnostic> {
        let cheapest = cheapest(grammar, supply);
        refuse_huge(grammar, &cheapest)?;
        let mut first_items = vec![0];
        let mut items = Vec::new();
        for state in &automaton.states {
            let kernel = state.kernel.iter().map(|&item| automaton.items[item]);
            items.add_all(kernel.map(|item| [item.rule.index() as u32, item.dot as u32]));
            first_items.push(items.len() as u32);
        }
        let costs = cheapest.iter().map(|it| it.map_or(0, |it| it.cost));
        let costs = supply.costs.iter().copied().chain(costs).gather();
        let rule = |it: Cheapest| it.rule.map_or(u32::MAX, |rule| rule.index() as u32);
        let cheapest_rules = cheapest.iter().map(|it| it.map_or(0, rule)).gather();
        Ok(Self { first_items, items, costs, cheapest_rules })
    }

    /// Refuses a tree grammar in which recovery might have to make up a huge text.
    pub(crate) fn check(grammar: &Grammar) -> Result<(), Diagnostic> {
        refuse_huge(grammar, &cheapest(grammar, &Supply::new(grammar, &|_| false)))
    }
}

fn refuse_huge(
    grammar: &Grammar,
    cheapest: &IndexVec<NontermId, Option<Cheapest>>,
) -> Result<(), Diagnostic> {
    let huge = cheapest.iter().flatten().filter(|it| it.nodes > MAX_NODES);
    let Some(smallest) = huge.min() else { return Ok(()) };
    let symbol = &grammar.nonterminals[smallest.nonterminal];
    let message = format!("the smallest `{}` has more than {MAX_NODES} symbols", symbol.name);
    Err(Diagnostic::error(message).at(symbol.span, "recovery would have to make up all of them"))
}

/// Knuth, "A generalization of Dijkstra's algorithm", IPL 6(1), 1977. A useless nonterminal has none.
fn cheapest(grammar: &Grammar, supply: &Supply) -> IndexVec<NontermId, Option<Cheapest>> {
    let mut uses: IndexVec<NontermId, Vec<RuleId>> =
        IndexVec::filled(Vec::new(), grammar.nonterminals.len());
    // For each rule, how many of its nonterminals are still open, and what the rest adds up to.
    let mut sums: IndexVec<RuleId, (usize, Cheapest)> =
        IndexVec::filled(Default::default(), grammar.rules.len());
    let mut ready = BinaryHeap::new();
    for &nonterminal in &supply.whole {
        ready.push(Reverse(Cheapest { cost: 1, nodes: 0, rule: None, nonterminal }));
    }
    for (id, rule) in grammar.live_rules() {
        let (open, sum) = &mut sums[id];
        *sum = Cheapest {
            cost: 0,
            nodes: rule.rhs.len() as u32,
            rule: Some(id),
            nonterminal: rule.lhs,
        };
        for &symbol in &rule.rhs {
            match symbol {
                Symbol::Term(terminal) => sum.cost += supply.costs[terminal],
                Symbol::Nonterm(inner) => {
                    uses[inner].push(id);
                    *open += 1;
                }
            }
        }
        ready.add_all((*open == 0).then_some(Reverse(*sum)));
    }
    let mut best = IndexVec::filled(None, grammar.nonterminals.len());
    while let Some(Reverse(found)) = ready.pop() {
        let lhs = found.nonterminal;
        if best[lhs].is_some() {
            continue;
        }
        best[lhs] = Some(found);
        for &user in &uses[lhs] {
            let (open, sum) = &mut sums[user];
            *open -= 1;
            sum.cost = sum.cost.saturating_add(found.cost);
            sum.nodes = sum.nodes.saturating_add(found.nodes);
            ready.add_all((*open == 0).then_some(Reverse(*sum)));
        }
    }
    best
}
