//! Decides whether any tree has a cycle among its instances.
//!
//! Seen from its parent, a subtree is only a relation: which synthesised attributes of its root depend
//! on which inherited ones. A symbol has finitely many such relations, and the test finds them all.
//! There can be exponentially many, so the work has a limit.
//!
//! Knuth, "Semantics of context-free languages: correction", Mathematical Systems Theory 5(1), 1971.

use flm_gencore::{IndexVec, collections::Gather};

use super::{
    AttributeGrammar, SlotId, SymbolId,
    graph::{Relation, RuleCycle, RuleGraph},
    witness::{Derivations, TreeId},
};
use crate::tree::Count;

/// About a second's work in an unoptimised build.
pub const MAX_WORK: usize = 400_000;

pub enum Verdict {
    /// For each symbol, those of its relations that no other contains.
    NonCircular(IndexVec<SymbolId, Vec<Relation>>),
    Circular(Circle),
    /// The work limit was reached.
    Unknown,
}

/// A tree with a cycle.
pub struct Circle {
    pub trees: Derivations,
    /// The subtree whose root's rule closes the cycle.
    pub closing: TreeId,
    /// That subtree in a shortest context.
    pub whole: TreeId,
    /// Whether no sentence with a cycle is shorter. The search for it has a limit too.
    pub is_shortest: bool,
}

/// The polynomial test, which merges all relations of a symbol. It gives those if there is no cycle.
pub fn strongly_non_circular(
    grammar: &AttributeGrammar,
) -> Result<IndexVec<SymbolId, Relation>, RuleCycle> {
    let mut merged: IndexVec<SymbolId, Relation> =
        grammar.symbols.iter().map(|it| Relation::empty(it.attributes.len())).gather();
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        for (number, rule) in grammar.rules.iter().enumerate() {
            let mut graph = RuleGraph::new(grammar, rule);
            rule.right_slots().for_each(|slot| graph.add(slot, &merged[rule.slots[slot].symbol]));
            if let Some(occurrences) = graph.cycle() {
                return Err(RuleCycle { rule: number, occurrences });
            }
            has_grown |= merged[rule.lhs()].unite(&graph.paths_through());
        }
    }
    Ok(merged)
}

/// The exact test.
pub fn test(grammar: &AttributeGrammar, max_work: usize) -> Verdict {
    let mut search = Search::new(grammar, max_work, false);
    let is_finished = search.run().is_some();
    if search.closing.is_empty() {
        let relations = |all: &Vec<Subtrees>| all.iter().map(|it| it.relation.clone()).gather();
        let relations = search.found.iter().map(relations).gather();
        return if is_finished { Verdict::NonCircular(relations) } else { Verdict::Unknown };
    }
    let mut weighed = Search::new(grammar, max_work, true);
    let is_shortest = weighed.run().is_some();
    let Search { mut trees, closing, .. } = if is_shortest { weighed } else { search };
    let (closing, whole) = trees.in_shortest_context(grammar, &closing);
    Verdict::Circular(Circle { trees, closing, whole, is_shortest })
}

/// The children of one slot, and the union of their relations.
#[derive(Clone)]
struct Subtrees {
    relation: Relation,
    trees: Vec<TreeId>,
    length: usize,
}

struct Search<'a> {
    grammar: &'a AttributeGrammar,
    /// Whether to go on after the first cycle, and keep a smaller relation for its shorter text.
    seeks_shortest: bool,
    work_left: usize,
    trees: Derivations,
    /// For each symbol, one tree for each relation.
    found: IndexVec<SymbolId, Vec<Subtrees>>,
    /// The trees whose root's rule closes a cycle.
    closing: Vec<TreeId>,
}

/// A method that gives `None` ends the search early.
impl<'a> Search<'a> {
    fn new(grammar: &'a AttributeGrammar, work_left: usize, seeks_shortest: bool) -> Self {
        let found = IndexVec::filled(Vec::new(), grammar.symbols.len());
        let trees = Derivations::shortest(grammar);
        Self { grammar, seeks_shortest, work_left, trees, found, closing: Vec::new() }
    }

    fn run(&mut self) -> Option<()> {
        // For each rule, the first tree that it has not been tried with.
        let mut first_new = vec![None; self.grammar.rules.len()];
        loop {
            let before = self.trees.next_id();
            for (rule, first_new) in first_new.iter_mut().enumerate() {
                self.try_rule(rule, first_new.replace(self.trees.next_id()))?;
            }
            if self.trees.next_id() == before {
                return Some(());
            }
        }
    }

    /// Tries each choice of children that has a tree from `first_new` on, or all if that is `None`.
    fn try_rule(&mut self, number: usize, first_new: Option<TreeId>) -> Option<()> {
        let rule = &self.grammar.rules[number];
        let mut options = Vec::new();
        for slot in rule.right_slots() {
            options.push(self.options(rule.slots[slot].symbol, rule.slots[slot].children.count)?);
        }
        if options.iter().any(Vec::is_empty) {
            return Some(());
        }
        let mut picks = vec![0; options.len()];
        loop {
            self.spend(1)?;
            let picked: Vec<&Subtrees> =
                picks.iter().zip(&options).map(|(&at, all)| &all[at]).gather();
            if first_new.is_none()
                || picked.iter().flat_map(|it| &it.trees).any(|&it| Some(it) >= first_new)
            {
                self.combine(number, &picked)?;
            }
            let Some(next) = (0..picks.len()).find(|&at| picks[at] + 1 < options[at].len()) else {
                return Some(());
            };
            picks[..next].fill(0);
            picks[next] += 1;
        }
    }

    /// What can fill a slot. Its children share their equations, so a repetition has the union of
    /// their relations.
    fn options(&mut self, symbol: SymbolId, count: Count) -> Option<Vec<Subtrees>> {
        if count == Count::One {
            return Some(self.found[symbol].clone());
        }
        let relation = Relation::empty(self.grammar.symbols[symbol].attributes.len());
        let mut options = vec![Subtrees { relation, trees: Vec::new(), length: 0 }];
        for item in self.found[symbol].clone() {
            let heads = if count == Count::Many { options.clone() } else { Vec::new() };
            for mut list in heads.into_iter().filter(|it| !it.trees.is_empty()) {
                self.spend(options.len())?;
                list.relation.unite(&item.relation);
                list.trees.push(item.trees[0]);
                list.length = list.length.saturating_add(item.length);
                keep(&mut options, list, self.seeks_shortest);
            }
            // Even with an empty relation a child matters, since the slot's own equations need one.
            options.push(item);
        }
        Some(options)
    }

    fn combine(&mut self, number: usize, picked: &[&Subtrees]) -> Option<()> {
        let rule = &self.grammar.rules[number];
        let mut graph = RuleGraph::new(self.grammar, rule);
        self.spend(graph.size() + self.found[rule.lhs()].len())?;
        let mut children: IndexVec<SlotId, Vec<TreeId>> = vec![Vec::new()].into();
        for subtrees in picked {
            let slot = children.push(subtrees.trees.clone());
            if subtrees.trees.is_empty() {
                graph.cut_off(slot);
            }
            graph.add(slot, &subtrees.relation);
        }
        let relation = graph.paths_through();
        let Some(tree) = self.trees.derive(self.grammar, number, children, relation.clone()) else {
            return Some(());
        };
        let length = tree.length;
        if graph.cycle().is_some() {
            self.closing.push(self.trees.add(tree));
            return self.seeks_shortest.then_some(());
        }
        let subtrees = Subtrees { relation, trees: vec![self.trees.next_id()], length };
        if keep(&mut self.found[rule.lhs()], subtrees, self.seeks_shortest) {
            self.trees.add(tree);
        }
        Some(())
    }

    fn spend(&mut self, work: usize) -> Option<()> {
        self.work_left = self.work_left.checked_sub(work)?;
        Some(())
    }
}

/// Adds `new` unless another makes it needless, and drops those that it makes needless. More
/// dependencies can only give more cycles.
fn keep(all: &mut Vec<Subtrees>, new: Subtrees, minds_length: bool) -> bool {
    let outdoes = |one: &Subtrees, other: &Subtrees| {
        one.relation.contains(&other.relation)
            && (!minds_length || one.length <= other.length)
            && one.trees.is_empty() == other.trees.is_empty()
    };
    let is_needed = !all.iter().any(|known| outdoes(known, &new));
    if is_needed {
        all.retain(|known| !outdoes(&new, known));
        all.push(new);
    }
    is_needed
}
