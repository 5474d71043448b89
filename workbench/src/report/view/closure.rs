//! Whole item sets: the closure of each state, and the lookaheads of every item.
//!
//! The parser keeps only the lookaheads of complete items. The others are computed here, by
//! propagating lookaheads along its transitions.

use flm_gencore::IndexVec;
use serde::Serialize;
use yaccgen::{
    Analysis,
    grammar::{NontermId, Symbol},
    lr::automaton::{ItemId, StateId, position},
    options::Algorithm,
    sets::Sets,
    term_set::{TermSet, close_over},
};

use super::{ItemView, View, names};
use crate::{ll1::Beginning, subject::Subject};

/// The items that the closure adds for a nonterminal. Empty rules are left out, since the state
/// lists those itself.
#[derive(Serialize)]
pub struct ClosureView<'a> {
    pub nonterminal: &'a str,
    pub items: Vec<ItemView<'a>>,
    /// The same for all these items.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lookaheads: Option<Vec<&'a str>>,
}

impl<'a> View<'a> {
    /// Does nothing for a parser without states.
    pub fn add_closures(&mut self, subject: &'a Subject) {
        let Some(analysis) = subject.lr() else { return };
        let Analysis { grammar, automaton, options, .. } = analysis;
        let has_lookaheads = !matches!(options.algorithm, Algorithm::Lr0 | Algorithm::Slr);
        let lookaheads = has_lookaheads.then(|| Propagation::run(analysis));
        for (shown, (id, state)) in self.states.iter_mut().zip(automaton.states.enumerated()) {
            let tokens = |place: usize| {
                let all = lookaheads.as_ref()?;
                Some(names(grammar, all.sets[all.first[id] + place].iter()))
            };
            for (place, item) in shown.items.iter_mut().enumerate() {
                // Nothing follows a rule 0, which ends in `$end` itself.
                if !item.is_complete && item.rule != 0 {
                    item.lookaheads = tokens(place);
                }
            }
            for (place, &(symbol, _)) in state.gotos.iter().enumerate() {
                let nonterminal = &grammar.nonterminals[symbol];
                let items = nonterminal.rules.iter().map(|&it| ItemView::new(grammar, it, 0));
                shown.closure.push(ClosureView {
                    nonterminal: &nonterminal.name,
                    items: items.filter(|it| !it.is_complete).collect(),
                    lookaheads: tokens(state.kernel.len() + place),
                });
            }
        }
    }
}

/// Each state has a set for each kernel item, then one for each nonterminal of its closure.
struct Propagation<'a> {
    analysis: &'a Analysis,
    grammar_sets: Sets,
    /// Where a state's sets begin.
    first: IndexVec<StateId, usize>,
    sets: Vec<TermSet>,
    /// For each set, the others that it includes.
    includes: Vec<Vec<usize>>,
}

impl<'a> Propagation<'a> {
    fn run(analysis: &'a Analysis) -> Self {
        let Analysis { grammar, automaton, .. } = analysis;
        let mut first = IndexVec::new();
        let mut count = 0;
        for state in automaton.states.iter() {
            first.push(count);
            count += state.kernel.len() + state.gotos.len();
        }
        let mut all = Self {
            analysis,
            grammar_sets: Sets::new(grammar),
            first,
            sets: vec![TermSet::new(grammar.terminals.len()); count],
            includes: vec![Vec::new(); count],
        };
        for (id, state) in automaton.states.enumerated() {
            for (place, &item) in state.kernel.iter().enumerate() {
                all.pass_on(id, item, all.first[id] + place);
            }
            for &(nonterminal, _) in &state.gotos {
                let set = all.of_closure(id, nonterminal);
                for &rule in &grammar.nonterminals[nonterminal].rules {
                    all.pass_on(id, automaton.items.first(rule), set);
                }
            }
        }
        close_over(&all.includes, &mut all.sets);
        all
    }

    fn of_closure(&self, id: StateId, nonterminal: NontermId) -> usize {
        let state = &self.analysis.automaton.states[id];
        let place = position(&state.gotos, nonterminal).expect("an item has its goto");
        self.first[id] + state.kernel.len() + place
    }

    /// Passes an item's lookaheads, which are `sets[set]`, to the item with the dot one further and
    /// to the items that it adds to the closure.
    fn pass_on(&mut self, id: StateId, item_id: ItemId, set: usize) {
        let Analysis { grammar, automaton, .. } = self.analysis;
        let item = automaton.items[item_id];
        if let Some(target) = item.next.and_then(|it| automaton.states[id].successor(it)) {
            let kernel = &automaton.states[target].kernel;
            let place = kernel.partition_point(|&other| other <= item_id);
            self.includes[self.first[target] + place].push(set);
        }
        if let Some(Symbol::Nonterm(nonterminal)) = item.next {
            let rest = &grammar.rules[item.rule].rhs[item.dot + 1..];
            let rest = Beginning::of(grammar, &self.grammar_sets, rest);
            let added = self.of_closure(id, nonterminal);
            self.sets[added].union_with(&rest.first);
            self.includes[added].extend(rest.nullable.then_some(set));
        }
    }
}
