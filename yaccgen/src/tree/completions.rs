//! What recovery needs to finish any parse: the shortest text of each symbol, and each state's items.

use std::{cmp::Reverse, collections::BinaryHeap};

use flm_gencore::{Diagnostic, IndexVec};

use crate::{
    grammar::{Grammar, NontermId, RuleId, Symbol, TermId},
    lr::automaton::Automaton,
};

/// A made-up `error` says less than a few made-up tokens do.
const ERROR_COST: u32 = 50;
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

/// The cheapest way to make up a nonterminal.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Cheapest {
    cost: u32,
    /// The symbols in its derivation, which breaks ties in favour of a small tree.
    nodes: u32,
    rule: RuleId,
}

fn cost_of(terminal: TermId) -> u32 {
    if terminal <= TermId::UNKNOWN { ERROR_COST } else { 1 }
}

impl Completions {
    pub fn new(grammar: &Grammar, automaton: &Automaton) -> Self {
        let cheapest: Vec<Cheapest> =
            cheapest(grammar).iter().map(|it| it.unwrap_or_default()).collect();
        let mut first_items = vec![0];
        let mut items = Vec::new();
        for state in &automaton.states {
            let kernel = state.kernel.iter().map(|&item| automaton.items[item]);
            items.extend(kernel.map(|item| [item.rule.index() as u32, item.dot as u32]));
            first_items.push(items.len() as u32);
        }
        let costs =
            grammar.terminals.indices().map(cost_of).chain(cheapest.iter().map(|it| it.cost));
        let cheapest_rules = cheapest.iter().map(|it| it.rule.index() as u32).collect();
        Self { first_items, items, costs: costs.collect(), cheapest_rules }
    }

    /// Refuses a grammar in which recovery might have to make up a huge text.
    pub(crate) fn check(grammar: &Grammar) -> Result<(), Diagnostic> {
        let cheapest = cheapest(grammar);
        let huge = cheapest
            .enumerated()
            .filter_map(|(id, it)| Some((it.filter(|it| it.nodes > MAX_NODES)?, id)));
        let Some((_, id)) = huge.min() else { return Ok(()) };
        let symbol = &grammar.nonterminals[id];
        Err(Diagnostic::error(format!(
            "the smallest `{}` has more than {MAX_NODES} symbols",
            symbol.name
        ))
        .at(symbol.span, "recovery would have to make up all of them"))
    }
}

/// Knuth, "A generalization of Dijkstra's algorithm", IPL 6(1), 1977. A useless nonterminal has none.
fn cheapest(grammar: &Grammar) -> IndexVec<NontermId, Option<Cheapest>> {
    let mut uses: IndexVec<NontermId, Vec<RuleId>> =
        IndexVec::filled(Vec::new(), grammar.nonterminals.len());
    // For each rule, how many of its nonterminals are still open, and what the rest adds up to.
    let mut sums: IndexVec<RuleId, (usize, Cheapest)> =
        IndexVec::filled(Default::default(), grammar.rules.len());
    let mut ready = BinaryHeap::new();
    for (id, rule) in grammar.live_rules() {
        let (open, sum) = &mut sums[id];
        *sum = Cheapest { cost: 0, nodes: rule.rhs.len() as u32, rule: id };
        for &symbol in &rule.rhs {
            match symbol {
                Symbol::Term(terminal) => sum.cost += cost_of(terminal),
                Symbol::Nonterm(inner) => {
                    uses[inner].push(id);
                    *open += 1;
                }
            }
        }
        ready.extend((*open == 0).then_some(Reverse(*sum)));
    }
    let mut best = IndexVec::filled(None, grammar.nonterminals.len());
    while let Some(Reverse(found)) = ready.pop() {
        let lhs = grammar.rules[found.rule].lhs;
        if best[lhs].is_some() {
            continue;
        }
        best[lhs] = Some(found);
        for &user in &uses[lhs] {
            let (open, sum) = &mut sums[user];
            *open -= 1;
            sum.cost = sum.cost.saturating_add(found.cost);
            sum.nodes = sum.nodes.saturating_add(found.nodes);
            ready.extend((*open == 0).then_some(Reverse(*sum)));
        }
    }
    best
}
