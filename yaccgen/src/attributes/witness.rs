//! The trees that Knuth's test builds, with the length and the tokens of their sentences.

use flm_gencore::{
    IndexVec,
    collections::{Collection, Gather},
    index,
};

use super::{AttributeGrammar, AttributedRule, Phrase, SlotId, SymbolId, graph::Relation};
use crate::grammar::TermId;

index! {
    /// A tree comes after its subtrees.
    pub struct TreeId;
}

/// The children of each slot.
type Slots = IndexVec<SlotId, Vec<TreeId>>;

pub struct Derivation {
    /// Its place in [`AttributeGrammar::rules`].
    pub rule: usize,
    /// The children that matter. Any others that the rule needs are shortest trees.
    pub children: Slots,
    pub relation: Relation,
    pub length: usize,
    parts: Vec<Part>,
}

#[derive(Clone, Copy)]
enum Part {
    Token(TermId),
    Tree(TreeId),
}

pub struct Derivations {
    all: IndexVec<TreeId, Derivation>,
    shortest: IndexVec<SymbolId, Option<TreeId>>,
}

impl std::ops::Index<TreeId> for Derivations {
    type Output = Derivation;

    fn index(&self, id: TreeId) -> &Derivation {
        &self.all[id]
    }
}

impl Derivations {
    /// Starts with a shortest tree for each symbol.
    pub(super) fn shortest(grammar: &AttributeGrammar) -> Self {
        let shortest = IndexVec::filled(None, grammar.symbols.len());
        let mut trees = Self { all: IndexVec::new(), shortest };
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for (number, rule) in grammar.rules.iter().enumerate() {
                if let Some(id) = trees.shorter(grammar, number, None, trees.shortest[rule.lhs()]) {
                    trees.shortest[rule.lhs()] = Some(id);
                    has_changed = true;
                }
            }
        }
        trees
    }

    pub(super) fn next_id(&self) -> TreeId {
        self.all.next_index()
    }

    pub(super) fn add(&mut self, tree: Derivation) -> TreeId {
        self.all.push(tree)
    }

    /// A shortest tree of the rule that has these children, unless there is none.
    pub(super) fn derive(
        &self,
        grammar: &AttributeGrammar,
        number: usize,
        children: Slots,
        relation: Relation,
    ) -> Option<Derivation> {
        let rule = &grammar.rules[number];
        let mut waiting = children.clone();
        let parts = self.fill(rule, &rule.phrase, &mut waiting)?;
        let length = self.length(&parts);
        let has_all = waiting.iter().all(Vec::is_empty);
        has_all.then_some(Derivation { rule: number, children, relation, length, parts })
    }

    /// Adds a tree of the rule with at most one given child, if it is shorter than `best`.
    fn shorter(
        &mut self,
        grammar: &AttributeGrammar,
        number: usize,
        child: Option<(SlotId, TreeId)>,
        best: Option<TreeId>,
    ) -> Option<TreeId> {
        let mut children: Slots = IndexVec::filled(Vec::new(), grammar.rules[number].slots.len());
        if let Some((slot, tree)) = child {
            children[slot].push(tree);
        }
        let tree = self.derive(grammar, number, children, Relation::empty(0))?;
        best.is_none_or(|best| tree.length < self[best].length).then(|| self.add(tree))
    }

    /// The one of `subtrees` that lies in the shortest tree of a start symbol, and that tree.
    pub(super) fn in_shortest_context(
        &mut self,
        grammar: &AttributeGrammar,
        subtrees: &[TreeId],
    ) -> (TreeId, TreeId) {
        // For each symbol, one of the subtrees and a tree around it.
        let mut best: IndexVec<SymbolId, Option<(TreeId, TreeId)>> =
            IndexVec::filled(None, grammar.symbols.len());
        for &id in subtrees {
            let best = &mut best[grammar.rules[self[id].rule].lhs()];
            if best.is_none_or(|(_, known)| self[id].length < self[known].length) {
                *best = Some((id, id));
            }
        }
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for (number, rule) in grammar.rules.iter().enumerate() {
                for slot in rule.right_slots() {
                    let Some((inner, child)) = best[rule.slots[slot].symbol] else { continue };
                    let known = best[rule.lhs()].map(|(_, whole)| whole);
                    if let Some(whole) = self.shorter(grammar, number, Some((slot, child)), known) {
                        best[rule.lhs()] = Some((inner, whole));
                        has_changed = true;
                    }
                }
            }
        }
        let of_starts = grammar.starts.iter().filter_map(|&start| best[start]);
        of_starts.min_by_key(|&(_, whole)| self[whole].length).unwrap_or((subtrees[0], subtrees[0]))
    }

    /// The first `limit` tokens of a tree's sentence.
    pub fn sentence(&self, tree: TreeId, limit: usize) -> Vec<TermId> {
        let mut tokens = Vec::new();
        let mut open = vec![Part::Tree(tree)];
        while let Some(part) = open.pop().filter(|_| tokens.len() < limit) {
            match part {
                Part::Token(token) => tokens.push(token),
                // An empty sentence can have a tree of exponential size.
                Part::Tree(id) if self[id].length == 0 => {}
                Part::Tree(id) => open.add_all(self[id].parts.iter().rev().copied()),
            }
        }
        tokens
    }

    fn length(&self, parts: &[Part]) -> usize {
        parts.iter().fold(0, |sum: usize, part| match *part {
            Part::Token(_) => sum.saturating_add(1),
            Part::Tree(id) => sum.saturating_add(self[id].length),
        })
    }

    /// Children that match `phrase`: as many of the `waiting` ones as fit, and else the shortest.
    fn fill(
        &self,
        rule: &AttributedRule,
        phrase: &Phrase,
        waiting: &mut Slots,
    ) -> Option<Vec<Part>> {
        let count = |slots: &Slots| slots.iter().map(Vec::len).sum::<usize>();
        let mut parts = Vec::new();
        match phrase {
            Phrase::Token(token) => parts.push(Part::Token(*token)),
            Phrase::Slot(slot) => {
                let tree = waiting[*slot].pop().or(self.shortest[rule.slots[*slot].symbol])?;
                parts.push(Part::Tree(tree));
            }
            Phrase::Sequence(all) => {
                for phrase in all {
                    parts.append(&mut self.fill(rule, phrase, waiting)?);
                }
            }
            Phrase::Choice(all) => {
                let tried: Vec<_> =
                    all.iter().filter_map(|it| self.attempt(rule, it, waiting)).gather();
                let best =
                    tried.into_iter().min_by_key(|(parts, left)| (count(left), self.length(parts)));
                (parts, *waiting) = best?;
            }
            Phrase::Repeat(item) => {
                while let Some((mut more, left)) = self
                    .attempt(rule, item, waiting)
                    .filter(|(_, left)| count(left) < count(waiting))
                {
                    parts.append(&mut more);
                    *waiting = left;
                }
            }
        }
        Some(parts)
    }

    /// What [`Self::fill`] would give, and leave waiting.
    fn attempt(
        &self,
        rule: &AttributedRule,
        phrase: &Phrase,
        waiting: &Slots,
    ) -> Option<(Vec<Part>, Slots)> {
        let mut left = waiting.clone();
        Some((self.fill(rule, phrase, &mut left)?, left))
    }
}
