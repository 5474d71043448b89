//! Evaluation in walks over the tree from left to right. One walk is enough for an L-attributed grammar.

use flm_gencore::{IndexVec, graph::components};
use yaccgen::attributes::{
    AttributeGrammar, AttributedRule, Occurrence, SymbolId, ordered::Partition,
};

use super::Partitions;

/// The equation of `to` reads `from`.
#[derive(Clone, Copy)]
pub struct Edge {
    /// A place in [`AttributeGrammar::rules`].
    pub rule: usize,
    pub from: Occurrence,
    pub to: Occurrence,
    is_backward: bool,
}

impl Edge {
    pub fn is_backward(&self) -> bool {
        self.is_backward
    }
}

/// Whether a walk comes to `to` before it comes to `from`.
pub fn is_backward(
    model: &AttributeGrammar,
    rule: &AttributedRule,
    from: Occurrence,
    to: Occurrence,
) -> bool {
    let rank = |it: Occurrence| {
        let is_synthesised = !model.is_inherited(it.attribute);
        let of_left_side = if is_synthesised { usize::MAX } else { 0 };
        (rule.slots[it.slot].position.map_or(of_left_side, |at| at + 1), is_synthesised)
    };
    rank(from) > rank(to)
}

/// The edges of all rules, in the order of their equations.
pub fn edges(model: &AttributeGrammar) -> impl Iterator<Item = Edge> {
    model.rules.iter().enumerate().flat_map(move |(number, rule)| {
        rule.equations.iter().flat_map(move |equation| {
            let to = equation.target;
            equation.reads.iter().map(move |&from| Edge {
                rule: number,
                from,
                to,
                is_backward: is_backward(model, rule, from, to),
            })
        })
    })
}

/// For each attribute of each symbol, the first pass that can compute it, from 1.
pub struct Passes(pub IndexVec<SymbolId, Vec<usize>>);

impl Passes {
    /// Fails with a backward edge whose source depends on its target. Each time round, that needs
    /// one pass more.
    pub fn of(model: &AttributeGrammar) -> Result<Self, Edge> {
        let mut firsts = IndexVec::<SymbolId, usize>::new();
        let mut count = 0;
        for symbol in model.symbols.iter() {
            firsts.push(count);
            count += symbol.attributes.len();
        }
        let vertex = |rule: usize, it: Occurrence| {
            let symbol = model.rules[rule].slots[it.slot].symbol;
            let place = model.symbols[symbol].attributes.iter().position(|&a| a == it.attribute);
            firsts[symbol] + place.expect("the symbol has it")
        };
        let edges: Vec<_> =
            edges(model).map(|it| (vertex(it.rule, it.from), vertex(it.rule, it.to), it)).collect();

        let mut successors = vec![Vec::new(); count];
        edges.iter().for_each(|&(from, to, _)| successors[from].push(to));
        let mut component_of = vec![0; count];
        for (number, members) in components(&successors).iter().enumerate() {
            members.iter().for_each(|&it| component_of[it] = number);
        }
        let mut on_cycles = edges.iter().filter(|it| component_of[it.0] == component_of[it.1]);
        if let Some(&(_, _, edge)) = on_cycles.find(|it| it.2.is_backward) {
            return Err(edge);
        }

        let mut pass = vec![1; count];
        let mut has_risen = true;
        while std::mem::take(&mut has_risen) {
            for &(from, to, edge) in &edges {
                let least = pass[from] + usize::from(edge.is_backward);
                has_risen |= pass[to] < least;
                pass[to] = pass[to].max(least);
            }
        }
        let symbols = model.symbols.enumerated();
        Ok(Self(
            symbols.map(|(id, it)| pass[firsts[id]..][..it.attributes.len()].to_vec()).collect(),
        ))
    }

    pub fn count(&self) -> usize {
        self.0.iter().flatten().copied().max().unwrap_or(1)
    }

    /// Each pass as one visit.
    pub fn partitions(&self) -> Partitions {
        let visits = self.count();
        let partition = |passes: &Vec<usize>| Partition {
            visits,
            visit_of: passes.iter().map(|pass| pass - 1).collect(),
        };
        self.0.iter().map(partition).collect()
    }
}
