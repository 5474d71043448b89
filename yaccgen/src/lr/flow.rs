//! How lookaheads pass through one state: from its kernel items to the items of its closure.
//!
//! These are `always_follows` and `follow_kernel_items` of Denny and Malloy. They depend on the
//! core alone, so copies of a state need no closure of their own.

use std::cell::OnceCell;

use flm_gencore::{IndexVec, collections::Gather};

use super::{
    automaton::{Automaton, ItemId, State, StateId},
    lalr::{GotoId, Gotos},
};
use crate::{
    grammar::{Grammar, NontermId, RuleId, Symbol},
    term_set::{TermSet, close_over},
};

/// Where an item of a state has its lookaheads from.
#[derive(Clone, Copy)]
pub(super) enum Source {
    /// It is the kernel item at this position.
    Kernel(usize),
    /// The closure added it, so they are what follows this goto.
    Goto(GotoId),
}

pub(super) struct Flow<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    gotos: &'a Gotos<'a>,
    /// What follows a goto however its state was reached.
    pub(super) always: IndexVec<GotoId, TermSet>,
    /// The positions of the kernel items whose lookaheads follow it as well, in order.
    pub(super) inherited: IndexVec<GotoId, Vec<usize>>,
    predecessors: OnceCell<IndexVec<StateId, Vec<StateId>>>,
}

impl<'a> Flow<'a> {
    pub(super) fn new(grammar: &'a Grammar, gotos: &'a Gotos<'a>) -> Self {
        let automaton = gotos.automaton;
        // For each nonterminal `A`, every `B` with a rule `A: B β` where `β` is nullable.
        let mut wholes = IndexVec::filled(Vec::new(), grammar.nonterminals.len());
        for (id, rule) in grammar.live_rules() {
            if let Some(&Symbol::Nonterm(first)) = rule.rhs.first()
                && gotos.tails[id] == 0
            {
                wholes[rule.lhs].push(first);
            }
        }
        let mut within = vec![Vec::new(); gotos.all.len()];
        for (outer, goto) in gotos.all.enumerated() {
            for &inner in &wholes[goto.symbol] {
                within[gotos.id(goto.from, inner).index()].push(outer.index());
            }
        }
        let mut always = gotos.reads();
        close_over(&within, &mut always);
        let inherited = inherited(gotos, &wholes);
        Self { grammar, automaton, gotos, always, inherited, predecessors: OnceCell::new() }
    }

    /// The states with a transition to `state`, which must have a transition or a choice to make.
    pub(super) fn predecessors(&self, state: StateId) -> &[StateId] {
        &self.predecessors.get_or_init(|| predecessors(self.automaton))[state]
    }

    pub(super) fn source(&self, state: StateId, item: ItemId) -> Source {
        let found = &self.automaton.items[item];
        let lhs = self.grammar.rules[found.rule].lhs;
        if found.dot == 0 && lhs != NontermId::ACCEPT {
            return Source::Goto(self.gotos.id(state, lhs));
        }
        let position = self.automaton.states[state].kernel.binary_search(&item);
        Source::Kernel(position.expect("the item is in the state"))
    }

    /// The source in `state` of an item in the kernel of one of its successors.
    pub(super) fn source_before(&self, state: StateId, item: ItemId) -> Source {
        self.source(state, item.retreated())
    }

    pub(super) fn source_of_reduction(&self, state: StateId, rule: RuleId) -> Source {
        let first = self.automaton.items.first(rule).index();
        let length = self.grammar.rules[rule].rhs.len();
        self.source(state, ItemId::new(first + length))
    }

    /// What follows a goto, given the lookaheads of its state's kernel items by position.
    pub(super) fn follow<'s>(
        &self,
        goto: GotoId,
        kernel: impl Fn(usize) -> &'s TermSet,
    ) -> TermSet {
        let mut all = self.always[goto].clone();
        for &position in &self.inherited[goto] {
            all.union_with(kernel(position));
        }
        all
    }
}

fn inherited(
    gotos: &Gotos,
    wholes: &IndexVec<NontermId, Vec<NontermId>>,
) -> IndexVec<GotoId, Vec<usize>> {
    let mut inherited: IndexVec<GotoId, Vec<usize>> = IndexVec::filled(Vec::new(), gotos.all.len());
    let mut pending = Vec::new();
    for (id, state) in gotos.automaton.states.enumerated() {
        for (position, &item) in state.kernel.iter().enumerate() {
            let item = &gotos.automaton.items[item];
            if let Some(Symbol::Nonterm(next)) = item.next
                && item.dot >= gotos.tails[item.rule]
            {
                pending.push(next);
            }
            while let Some(symbol) = pending.pop() {
                let positions = &mut inherited[gotos.id(id, symbol)];
                if positions.last() != Some(&position) {
                    positions.push(position);
                    pending.extend_from_slice(&wholes[symbol]);
                }
            }
        }
    }
    inherited
}

/// No lookahead is traced through a state that does nothing but one reduction, so it gets no list.
/// Where keywords may be names, most transitions lead to such states.
fn predecessors(automaton: &Automaton) -> IndexVec<StateId, Vec<StateId>> {
    let is_traced = |it: &State| {
        it.is_inadequate() || !it.shifts.is_empty() || !it.gotos.is_empty() || it.accepts
    };
    let is_traced: IndexVec<StateId, bool> = automaton.states.iter().map(is_traced).gather();
    let mut all = IndexVec::filled(Vec::new(), automaton.states.len());
    for (id, state) in automaton.states.enumerated() {
        for &(_, target) in &state.shifts {
            if is_traced[target] {
                all[target].push(id);
            }
        }
        for &(_, target) in &state.gotos {
            if is_traced[target] {
                all[target].push(id);
            }
        }
    }
    all
}
