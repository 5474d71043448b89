//! LALR(1) lookaheads, straight from the automaton's gotos.
//!
//! DeRemer and Pennello, "Efficient computation of LALR(1) look-ahead sets", TOPLAS 4(4), 1982. The
//! work is linear in the size of their relations; no LR(1) state is ever built.

use flm_gencore::{
    IndexVec,
    collections::{Collection, Gather},
    index,
};

use super::{
    automaton::{Automaton, StateId, position},
    paths::for_each_goto,
};
use crate::{
    grammar::{Grammar, NontermId, RuleId, Symbol},
    term_set::{TermSet, close_over},
};

/// For each state, a set for each of its reductions.
pub type Lookaheads = IndexVec<StateId, Vec<TermSet>>;

/// For each reduction of a state that has a choice to make, the gotos that can come next.
type Lookback = IndexVec<StateId, Vec<Vec<GotoId>>>;

index! {
    /// A goto. The gotos of one state have consecutive numbers.
    pub(super) struct GotoId;
}

pub(super) struct Goto {
    pub(super) from: StateId,
    pub(super) symbol: NontermId,
    to: StateId,
}

/// The gotos of all states.
pub(super) struct Gotos<'a> {
    pub(super) automaton: &'a Automaton,
    pub(super) all: IndexVec<GotoId, Goto>,
    pub(super) first: IndexVec<StateId, GotoId>,
    /// The terminals that can be shifted in the target of a goto, with only empty reductions before.
    reads: IndexVec<StateId, TermSet>,
    /// For each rule, the first position after which all symbols are nullable.
    pub(super) tails: IndexVec<RuleId, usize>,
}

impl<'a> Gotos<'a> {
    pub(super) fn new(grammar: &Grammar, automaton: &'a Automaton) -> Self {
        let nullable = grammar.nullable();
        let tail = |rhs: &[Symbol]| rhs.iter().rposition(|symbol| !symbol.is_among(&nullable));
        let mut gotos = Self {
            automaton,
            all: IndexVec::new(),
            first: IndexVec::new(),
            reads: read_sets(grammar, automaton, &nullable).into(),
            tails: grammar.rules.iter().map(|rule| tail(&rule.rhs).unwrap_or(0)).gather(),
        };
        for (from, state) in automaton.states.enumerated() {
            gotos.first.push(gotos.all.next_index());
            for &(symbol, to) in &state.gotos {
                gotos.all.push(Goto { from, symbol, to });
            }
        }
        gotos
    }

    /// For each goto, the terminals that can be shifted after it with only empty reductions between.
    pub(super) fn reads(&self) -> IndexVec<GotoId, TermSet> {
        self.all.iter().map(|goto| self.reads[goto.to].clone()).gather()
    }

    pub(super) fn id(&self, from: StateId, symbol: NontermId) -> GotoId {
        let at = position(&self.automaton.states[from].gotos, symbol);
        GotoId::new(self.first[from].index() + at.expect("an item has its goto"))
    }
}

/// The lookaheads, and the steps towards them that IELR(1) builds on.
pub struct Lalr<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) gotos: Gotos<'a>,
    pub(super) follow: IndexVec<GotoId, TermSet>,
    pub(super) lookback: Lookback,
    pub lookaheads: Lookaheads,
}

impl<'a> Lalr<'a> {
    pub fn new(grammar: &'a Grammar, automaton: &'a Automaton) -> Self {
        let gotos = Gotos::new(grammar, automaton);
        let mut follow = gotos.reads();
        close_over(&includes(grammar, &gotos), &mut follow);

        let no_terminals = TermSet::new(grammar.terminals.len());
        let mut lookaheads = Lookaheads::new();
        let mut lookback = Lookback::new();
        for state in &automaton.states {
            let reductions = state.reductions.len();
            lookaheads.push(vec![no_terminals.clone(); reductions]);
            lookback.push(vec![Vec::new(); if state.is_inadequate() { reductions } else { 0 }]);
        }
        for_each_goto(grammar, &gotos, &|_| true, &mut |goto, paths| {
            let follow = &follow[goto];
            for path in paths {
                let Some((state, place)) = path.end else { continue };
                lookaheads[state].as_mut_slice()[place].union_with(follow);
                if !lookback[state].is_empty() {
                    lookback[state][place].push(goto);
                }
            }
        });
        Self { grammar, gotos, follow, lookback, lookaheads }
    }
}

/// What a goto reads depends on its target alone, so the relation is taken over states. A state
/// that no goto leads to gets a placeholder.
fn read_sets(
    grammar: &Grammar,
    automaton: &Automaton,
    nullable: &IndexVec<NontermId, bool>,
) -> Vec<TermSet> {
    let mut sets = vec![TermSet::default(); automaton.states.len()];
    let mut reads = vec![Vec::new(); automaton.states.len()];
    for (id, state) in automaton.states.enumerated() {
        if let Some(Symbol::Nonterm(_)) = state.symbol {
            sets[id.index()] = state.shifted(grammar);
            let skipped = state.gotos.iter().filter(|&&(symbol, _)| nullable[symbol]);
            reads[id.index()].add_all(skipped.map(|&(_, to)| to.index()));
        }
    }
    close_over(&reads, &mut sets);
    sets
}

/// The relation *includes*: for each goto, the gotos whose rules can end with it.
fn includes(grammar: &Grammar, gotos: &Gotos) -> Vec<Vec<usize>> {
    let mut includes = vec![Vec::new(); gotos.all.len()];
    let ends_in_goto = |rule| matches!(grammar.rules[rule].rhs.last(), Some(Symbol::Nonterm(_)));
    for_each_goto(grammar, gotos, &ends_in_goto, &mut |outer, paths| {
        for path in paths {
            if gotos.tails[path.rule] == 0
                && let Symbol::Nonterm(first) = grammar.rules[path.rule].rhs[0]
            {
                includes[gotos.id(gotos.all[outer].from, first).index()].push(outer.index());
            }
            for inner in &path.final_gotos {
                includes[inner.index()].push(outer.index());
            }
        }
    });
    includes
}
