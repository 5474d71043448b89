//! The automaton read backwards, from an item in a state to the items that led to it.

use std::collections::VecDeque;

use flm_gencore::{IndexVec, collections::Gather};

use super::{Choice, Site};
use crate::{
    grammar::{Grammar, NontermId, RuleId, Symbol, TermId},
    lr::automaton::{Automaton, Item, ItemId, State, StateId},
    sets::Sets,
};

pub(super) struct Graph<'a> {
    pub(super) grammar: &'a Grammar,
    automaton: &'a Automaton,
    pub(super) sets: Sets,
    /// For each state, its predecessors, with the one nearest to a start state first.
    pub(super) predecessors: IndexVec<StateId, Vec<StateId>>,
    /// The length of the shortest prefix that leads to each state.
    pub(super) depth: IndexVec<StateId, usize>,
    /// For each nullable nonterminal, a rule by which it derives the empty string without a cycle.
    pub(super) empty_rule: IndexVec<NontermId, Option<RuleId>>,
}

impl<'a> Graph<'a> {
    pub(super) fn new(grammar: &'a Grammar, automaton: &'a Automaton) -> Self {
        let mut predecessors = IndexVec::filled(Vec::new(), automaton.states.len());
        let mut depth = IndexVec::filled(0, automaton.states.len());
        let mut queue: VecDeque<StateId> = StateId::starts(grammar).gather();
        while let Some(state) = queue.pop_front() {
            for next in automaton.states[state].successors() {
                let known: &mut Vec<StateId> = &mut predecessors[next];
                if known.is_empty() {
                    depth[next] = depth[state] + 1;
                    queue.push_back(next);
                }
                known.push(state);
            }
        }
        Self {
            grammar,
            automaton,
            sets: Sets::new(grammar),
            predecessors,
            depth,
            empty_rule: grammar.deriving_by(|_| false),
        }
    }

    pub(super) fn item(&self, item: ItemId) -> Item {
        self.automaton.items[item]
    }

    pub(super) fn state(&self, state: StateId) -> &'a State {
        &self.automaton.states[state]
    }

    pub(super) fn first_item(&self, rule: RuleId) -> ItemId {
        self.automaton.items.first(rule)
    }

    pub(super) fn lhs(&self, item: ItemId) -> NontermId {
        self.grammar.rules[self.item(item).rule].lhs
    }

    /// The symbols from the dot on.
    pub(super) fn rest(&self, item: ItemId) -> &'a [Symbol] {
        let Item { rule, dot, .. } = self.item(item);
        &self.grammar.rules[rule].rhs[dot..]
    }

    /// The items of the conflict's state that call for `choice`.
    pub(super) fn items_for(&self, site: Site, choice: Choice) -> Vec<ItemId> {
        match choice {
            Choice::Shift => self.automaton.items_before(site.state, Symbol::Term(site.token)),
            Choice::Reduce(rule) => {
                let length = self.grammar.rules[rule].rhs.len();
                vec![ItemId::new(self.first_item(rule).index() + length)]
            }
        }
    }

    /// The items of `state` that wait for the left side of `item`.
    pub(super) fn parents(&self, state: StateId, item: ItemId) -> Vec<ItemId> {
        self.automaton.items_before(state, Symbol::Nonterm(self.lhs(item)))
    }

    pub(super) fn is_nullable(&self, symbol: Symbol) -> bool {
        symbol.is_among(&self.sets.nullable)
    }

    pub(super) fn can_begin(&self, symbol: Symbol, token: TermId) -> bool {
        match symbol {
            Symbol::Term(terminal) => terminal == token,
            Symbol::Nonterm(nonterminal) => self.sets.first[nonterminal].contains(token),
        }
    }

    /// Whether two symbols can begin with the same token.
    pub(super) fn can_begin_alike(&self, one: Symbol, other: Symbol) -> bool {
        match (one, other) {
            (Symbol::Term(token), symbol) | (symbol, Symbol::Term(token)) => {
                self.can_begin(symbol, token)
            }
            (Symbol::Nonterm(one), Symbol::Nonterm(other)) => {
                let mut common = self.sets.first[one].clone();
                common.intersect_with(&self.sets.first[other]);
                !common.is_empty()
            }
        }
    }
}
