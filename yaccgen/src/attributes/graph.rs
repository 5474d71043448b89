//! What depends on what within one rule, and the relations that summarise it for one symbol.

use flm_gencore::{collections::Gather, graph::components};

use super::{AttributeGrammar, AttributedRule, Occurrence, SlotId};

/// Pairs of one symbol's attributes, by their places in its list. The second depends on the first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Relation {
    size: usize,
    holds: Vec<bool>,
}

impl Relation {
    pub fn empty(size: usize) -> Self {
        Self::of(size, &|_, _| false)
    }

    pub fn of(size: usize, holds: &dyn Fn(usize, usize) -> bool) -> Self {
        Self { size, holds: (0..size * size).map(|at| holds(at / size, at % size)).gather() }
    }

    pub fn has(&self, from: usize, to: usize) -> bool {
        self.holds[from * self.size + to]
    }

    pub fn pairs(&self) -> Vec<(usize, usize)> {
        let places = (0..self.holds.len()).filter(|&at| self.holds[at]);
        places.map(|at| (at / self.size, at % self.size)).gather()
    }

    pub fn contains(&self, other: &Self) -> bool {
        (0..self.holds.len()).all(|at| self.holds[at] || !other.holds[at])
    }

    /// Adds the pairs of `other`, and tells whether any was new.
    pub fn unite(&mut self, other: &Self) -> bool {
        let grows = !self.contains(other);
        (0..self.holds.len()).for_each(|at| self.holds[at] |= other.holds[at]);
        grows
    }
}

/// A rule's occurrences, with an edge from each to those that depend on it.
#[derive(Clone)]
pub struct RuleGraph<'a> {
    grammar: &'a AttributeGrammar,
    rule: &'a AttributedRule,
    /// Slot by slot.
    occurrences: Vec<Occurrence>,
    /// For each slot the number of its first occurrence, and then their count.
    firsts: Vec<usize>,
    successors: Vec<Vec<usize>>,
}

impl<'a> RuleGraph<'a> {
    /// The graph with only the edges of the rule's equations.
    pub fn new(grammar: &'a AttributeGrammar, rule: &'a AttributedRule) -> Self {
        let mut occurrences = Vec::new();
        let mut firsts = vec![0];
        for slot in rule.slots.indices() {
            for &attribute in grammar.attributes_at(rule, slot) {
                occurrences.push(Occurrence { slot, attribute });
            }
            firsts.push(occurrences.len());
        }
        let successors = vec![Vec::new(); occurrences.len()];
        let mut graph = Self { grammar, rule, occurrences, firsts, successors };
        for equation in &rule.equations {
            let target = graph.number(equation.target);
            for &read in &equation.reads {
                let read = graph.number(read);
                graph.successors[read].push(target);
            }
        }
        graph
    }

    fn number(&self, occurrence: Occurrence) -> usize {
        self.firsts[occurrence.slot.index()] + self.place(occurrence)
    }

    /// The place of the occurrence's attribute in its symbol's list.
    pub fn place(&self, occurrence: Occurrence) -> usize {
        let own = self.grammar.attributes_at(self.rule, occurrence.slot);
        own.iter().position(|&it| it == occurrence.attribute).expect("the symbol has it")
    }

    /// A measure of the work that a search takes.
    pub fn size(&self) -> usize {
        self.occurrences.len() + 1
    }

    pub fn add(&mut self, slot: SlotId, relation: &Relation) {
        let first = self.firsts[slot.index()];
        for (from, to) in relation.pairs() {
            self.successors[first + from].push(first + to);
        }
    }

    /// Removes the edges from a slot that has no children, and so no instances.
    pub fn cut_off(&mut self, slot: SlotId) {
        let numbers = self.firsts[slot.index()]..self.firsts[slot.index() + 1];
        self.successors[numbers].iter_mut().for_each(Vec::clear);
    }

    /// For each occurrence that a path from `start` reaches, the one before it on a shortest path.
    fn search(&self, start: usize) -> Vec<Option<usize>> {
        let mut before = vec![None; self.occurrences.len()];
        let mut queue = vec![start];
        let mut done = 0;
        while let Some(&from) = queue.get(done) {
            done += 1;
            for &to in &self.successors[from] {
                if before[to].is_none() {
                    before[to] = Some(from);
                    queue.push(to);
                }
            }
        }
        before
    }

    /// All the paths from one occurrence at the slot to another.
    pub fn paths_at(&self, slot: SlotId) -> Relation {
        let first = self.firsts[slot.index()];
        let size = self.firsts[slot.index() + 1] - first;
        let reached: Vec<_> = (first..first + size).map(|from| self.search(from)).gather();
        Relation::of(size, &|from, to| reached[from][first + to].is_some())
    }

    /// The paths from the left side's inherited attributes to its synthesised ones.
    pub fn paths_through(&self) -> Relation {
        let own = self.grammar.attributes_at(self.rule, SlotId::LEFT);
        let is_inherited = |place: usize| self.grammar.is_inherited(own[place]);
        let all = self.paths_at(SlotId::LEFT);
        Relation::of(own.len(), &|from, to| {
            is_inherited(from) && !is_inherited(to) && all.has(from, to)
        })
    }

    /// A shortest path with both its ends, or nothing if there is none. It has at least one edge.
    pub fn path(&self, from: Occurrence, to: Occurrence) -> Vec<Occurrence> {
        let start = self.number(from);
        let before = self.search(start);
        let mut path = vec![to];
        let mut at = self.number(to);
        while let Some(earlier) = before[at] {
            path.insert(0, self.occurrences[earlier]);
            if earlier == start {
                return path;
            }
            at = earlier;
        }
        Vec::new()
    }

    /// A cycle, which ends with the occurrence that it starts with.
    pub fn cycle(&self) -> Option<Vec<Occurrence>> {
        let is_cyclic = |it: &&Vec<usize>| it.len() > 1 || self.successors[it[0]].contains(&it[0]);
        let first = *components(&self.successors).iter().find(is_cyclic)?.iter().min()?;
        Some(self.path(self.occurrences[first], self.occurrences[first]))
    }
}

/// A cycle in the graph of the rule at this place in [`AttributeGrammar::rules`].
#[derive(Clone, Debug)]
pub struct RuleCycle {
    pub rule: usize,
    pub occurrences: Vec<Occurrence>,
}
