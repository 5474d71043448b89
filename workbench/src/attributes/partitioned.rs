//! Searches for partitions that suit every rule. That is NP-complete, so the work has a limit.
//!
//! A partition says of each inherited and each synthesised attribute of a symbol which comes first.
//! The search starts from the orders that the rules induce, and tries the partitions with the fewest
//! visits. If a rule then has a cycle, it takes a pair of that rule which is still open, and tries
//! both of its orders, each with all that follows from it.

use flm_gencore::IndexVec;
use yaccgen::attributes::{
    AttributeGrammar, AttributedRule, SymbolId,
    graph::{Relation, RuleCycle, RuleGraph},
    ordered::{self, Partition},
};

use super::{Partitions, Relations};

/// In edges that are looked at.
pub const MAX_WORK: usize = 50_000_000;

pub enum Outcome {
    Found(Partitions),
    Impossible,
    NotReached,
}

/// Two attributes of a symbol, by their places in its list, in the order in which they are to come.
#[derive(Clone, Copy)]
struct Choice {
    symbol: SymbolId,
    first: usize,
    second: usize,
}

struct Search<'a> {
    model: &'a AttributeGrammar,
    /// For each symbol, the rules that have it on either side.
    rules_with: IndexVec<SymbolId, Vec<usize>>,
    work: usize,
}

pub fn search(model: &AttributeGrammar, max_work: usize) -> Outcome {
    let Ok(induced) = ordered::induced(model) else {
        return Outcome::Impossible;
    };
    let mut rules_with = IndexVec::<SymbolId, _>::filled(Vec::new(), model.symbols.len());
    for (number, rule) in model.rules.iter().enumerate() {
        rule.slots.iter().for_each(|slot| rules_with[slot.symbol].push(number));
    }
    let mut search = Search { model, rules_with, work: 0 };
    let size_of_all: usize = model.rules.iter().map(|rule| search.size(rule)).sum();
    let mut open = vec![(induced, None)];
    while let Some((mut orders, choice)) = open.pop() {
        if search.work > max_work {
            return Outcome::NotReached;
        }
        search.work += size_of_all;
        if choice.is_some_and(|choice| !search.choose(&mut orders, choice)) {
            continue;
        }
        let partitions = orders.enumerated().map(|(id, it)| search.earliest(id, it)).collect();
        let Some(cycle) = ordered::cycle_under(model, &partitions) else {
            return Outcome::Found(partitions);
        };
        let choice = search.open_pair(&orders, &cycle);
        open.push((orders.clone(), Some(choice)));
        open.push((orders, Some(Choice { first: choice.second, second: choice.first, ..choice })));
    }
    Outcome::Impossible
}

impl Search<'_> {
    /// About as many edges as the rule's graph has with an order at each slot.
    fn size(&self, rule: &AttributedRule) -> usize {
        rule.slots.indices().map(|it| (self.model.attributes_at(rule, it).len() + 2).pow(2)).sum()
    }

    /// Adds the choice and all that it induces. Tells whether no rule has a cycle then.
    fn choose(&mut self, orders: &mut Relations, choice: Choice) -> bool {
        let size = self.model.symbols[choice.symbol].attributes.len();
        let pair = Relation::of(size, &|from, to| (from, to) == (choice.first, choice.second));
        orders[choice.symbol].unite(&pair);
        let mut changed = vec![choice.symbol];
        while let Some(symbol) = changed.pop() {
            for &number in &self.rules_with[symbol] {
                let rule = &self.model.rules[number];
                let mut graph = RuleGraph::new(self.model, rule);
                self.work += graph.size() * self.size(rule);
                rule.slots.enumerated().for_each(|(id, slot)| graph.add(id, &orders[slot.symbol]));
                if graph.cycle().is_some() {
                    return false;
                }
                for (id, slot) in rule.slots.enumerated() {
                    let has_grown = orders[slot.symbol].unite(&graph.paths_at(id));
                    if has_grown && !changed.contains(&slot.symbol) {
                        changed.push(slot.symbol);
                    }
                }
            }
        }
        true
    }

    fn is_inherited(&self, symbol: SymbolId, place: usize) -> bool {
        self.model.is_inherited(self.model.symbols[symbol].attributes[place])
    }

    /// Puts each attribute in the first visit that `order` allows.
    fn earliest(&self, symbol: SymbolId, order: &Relation) -> Partition {
        let mut visit_of = vec![0; self.model.symbols[symbol].attributes.len()];
        let mut pairs = order.pairs();
        // The order is transitive, so what comes later has more predecessors.
        let mut predecessors = visit_of.clone();
        pairs.iter().for_each(|&(_, to)| predecessors[to] += 1);
        pairs.sort_by_key(|&(_, to)| predecessors[to]);
        for (from, to) in pairs {
            let needs_next = !self.is_inherited(symbol, from) && self.is_inherited(symbol, to);
            visit_of[to] = visit_of[to].max(visit_of[from] + usize::from(needs_next));
        }
        Partition { visits: visit_of.iter().max().map_or(1, |last| last + 1), visit_of }
    }

    /// An inherited and a synthesised attribute that have no order yet, on the cycle if possible.
    fn open_pair(&self, orders: &Relations, cycle: &RuleCycle) -> Choice {
        let rule = &self.model.rules[cycle.rule];
        let graph = RuleGraph::new(self.model, rule);
        let steps = cycle.occurrences.windows(2).filter(|ends| ends[0].slot == ends[1].slot);
        let on_cycle = steps.map(|ends| Choice {
            symbol: rule.slots[ends[0].slot].symbol,
            first: graph.place(ends[0]),
            second: graph.place(ends[1]),
        });
        let in_rule = rule.slots.iter().map(|slot| slot.symbol).flat_map(|symbol| {
            let size = self.model.symbols[symbol].attributes.len();
            (0..size * size).map(move |at| Choice { symbol, first: at / size, second: at % size })
        });
        let is_open = |&Choice { symbol, first, second }: &Choice| {
            self.is_inherited(symbol, first) != self.is_inherited(symbol, second)
                && !orders[symbol].has(first, second)
                && !orders[symbol].has(second, first)
        };
        let found = on_cycle.chain(in_rule).find(is_open);
        found.expect("without an open pair, the partitions add no path to the rule's acyclic graph")
    }
}
