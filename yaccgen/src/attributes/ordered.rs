//! Cuts each symbol's attributes into visits, in an order that suits every rule with that symbol.
//!
//! In Knuth's binary numbers, the `scale` of the fraction needs its `length`, and its `value` needs
//! the `scale`. So a node of `bits` gets two visits. The first brings nothing and returns `length`;
//! the second brings `scale` and returns `value`.
//!
//! Kastens, "Ordered attributed grammars", Acta Informatica 13, 1980.

use flm_gencore::{IndexVec, collections::Gather};

use super::{
    AttributeGrammar, AttributeId, SymbolId,
    graph::{Relation, RuleCycle, RuleGraph},
};

/// The visits of one symbol. There is at least one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Partition {
    pub visits: usize,
    /// For each of the symbol's attributes, the visit that brings or returns it, from 0.
    pub visit_of: Vec<usize>,
}

/// Why a grammar is not ordered.
#[derive(Debug)]
pub enum Unordered {
    /// The symbol's rules and uses demand opposite orders, so no partition at all will do.
    Induced(RuleCycle),
    /// These partitions give a cycle, though others may not.
    Partitioned(IndexVec<SymbolId, Partition>, RuleCycle),
}

pub fn partitions(grammar: &AttributeGrammar) -> Result<IndexVec<SymbolId, Partition>, Unordered> {
    let induced = induced(grammar).map_err(Unordered::Induced)?;
    let symbols = grammar.symbols.enumerated();
    let all: IndexVec<_, _> =
        symbols.map(|(id, symbol)| partition(grammar, &symbol.attributes, &induced[id])).gather();
    match cycle_under(grammar, &all) {
        None => Ok(all),
        Some(cycle) => Err(Unordered::Partitioned(all, cycle)),
    }
}

/// For each symbol, the dependencies among its attributes that any of its rules or uses induces.
pub fn induced(grammar: &AttributeGrammar) -> Result<IndexVec<SymbolId, Relation>, RuleCycle> {
    let mut induced: IndexVec<SymbolId, Relation> =
        grammar.symbols.iter().map(|it| Relation::empty(it.attributes.len())).gather();
    // A rule is looked at again only if one of its symbols has changed since.
    let mut changed_in: IndexVec<SymbolId, usize> = IndexVec::filled(0, induced.len());
    let mut round = 0;
    while changed_in.contains(&round) {
        round += 1;
        for (number, rule) in grammar.rules.iter().enumerate() {
            if rule.slots.iter().all(|slot| changed_in[slot.symbol] + 1 < round) {
                continue;
            }
            let mut graph = RuleGraph::new(grammar, rule);
            rule.slots.enumerated().for_each(|(id, slot)| graph.add(id, &induced[slot.symbol]));
            if let Some(occurrences) = graph.cycle() {
                return Err(RuleCycle { rule: number, occurrences });
            }
            for (id, slot) in rule.slots.enumerated() {
                if induced[slot.symbol].unite(&graph.paths_at(id)) {
                    changed_in[slot.symbol] = round;
                }
            }
        }
    }
    Ok(induced)
}

/// Fills the groups from the last backwards, so that each attribute is computed as late as it can be.
fn partition(grammar: &AttributeGrammar, own: &[AttributeId], induced: &Relation) -> Partition {
    let mut from_last: Vec<Option<usize>> = vec![None; own.len()];
    let mut visits = 0;
    while visits == 0 || from_last.contains(&None) {
        for takes_inherited in [false, true] {
            while let Some(place) = (0..own.len()).find(|&place| {
                from_last[place].is_none()
                    && grammar.is_inherited(own[place]) == takes_inherited
                    && (0..own.len()).all(|it| !induced.has(place, it) || from_last[it].is_some())
            }) {
                from_last[place] = Some(visits);
            }
        }
        visits += 1;
    }
    Partition { visits, visit_of: from_last.iter().flatten().map(|it| visits - 1 - it).gather() }
}

/// A cycle that some rule gets if each group of attributes comes after the one before.
pub fn cycle_under(
    grammar: &AttributeGrammar,
    partitions: &IndexVec<SymbolId, Partition>,
) -> Option<RuleCycle> {
    let order = |(id, partition): (SymbolId, &Partition)| {
        let own = &grammar.symbols[id].attributes;
        let group = |place: usize| (partition.visit_of[place], !grammar.is_inherited(own[place]));
        Relation::of(own.len(), &|from, to| group(from) < group(to))
    };
    let orders: IndexVec<SymbolId, Relation> = partitions.enumerated().map(order).gather();
    grammar.rules.iter().enumerate().find_map(|(number, rule)| {
        let mut graph = RuleGraph::new(grammar, rule);
        rule.slots.enumerated().for_each(|(id, slot)| graph.add(id, &orders[slot.symbol]));
        Some(RuleCycle { rule: number, occurrences: graph.cycle()? })
    })
}
