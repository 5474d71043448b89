//! LALR(1) lookaheads, straight from the automaton's gotos.
//!
//! DeRemer and Pennello, "Efficient computation of LALR(1) look-ahead sets", TOPLAS 4(4), 1982. The
//! work is linear in the size of their relations; no LR(1) state is ever built.

use flm_gencore::{
    IndexVec,
    collections::{Collection, Gather},
    index,
};

use super::automaton::{Automaton, StateId, position};
use crate::{
    grammar::{Grammar, NontermId, RuleId, Symbol, TermId},
    term_set::{TermSet, close_over},
};

/// For each state, a set for each of its reductions.
pub type Lookaheads = IndexVec<StateId, Vec<TermSet>>;

/// For each state and each of its reductions, the gotos that can come next.
type Lookback = IndexVec<StateId, Vec<Vec<GotoId>>>;

index! {
    /// A goto. The gotos of one state have consecutive numbers.
    pub(super) struct GotoId;
}

pub(super) struct Goto {
    pub(super) from: StateId,
    pub(super) symbol: NontermId,
}

/// The gotos of all states.
pub(super) struct Gotos<'a> {
    pub(super) automaton: &'a Automaton,
    pub(super) all: IndexVec<GotoId, Goto>,
    pub(super) first: IndexVec<StateId, GotoId>,
    /// The terminals that can be shifted after a goto with only empty reductions between.
    pub(super) reads: IndexVec<GotoId, TermSet>,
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
            reads: IndexVec::new(),
            tails: grammar.rules.iter().map(|rule| tail(&rule.rhs).unwrap_or(0)).gather(),
        };
        let reads = read_sets(grammar, automaton, &nullable);
        for (from, state) in automaton.states.enumerated() {
            gotos.first.push(gotos.all.next_index());
            for &(symbol, to) in &state.gotos {
                gotos.all.push(Goto { from, symbol });
                gotos.reads.push(reads[to.index()].clone());
            }
        }
        gotos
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
        Self::for_rules(grammar, automaton, |_| true)
    }

    /// Reductions by other rules may lack lookaheads. Long lists of keywords make that much faster.
    pub(super) fn for_rules(
        grammar: &'a Grammar,
        automaton: &'a Automaton,
        is_wanted: impl Fn(RuleId) -> bool,
    ) -> Self {
        let gotos = Gotos::new(grammar, automaton);
        let matters = |&rule: &RuleId| {
            is_wanted(rule) || matches!(grammar.rules[rule].rhs.last(), Some(Symbol::Nonterm(_)))
        };
        let rules = grammar
            .nonterminals
            .iter()
            .map(|lhs| lhs.rules.iter().copied().filter(matters).gather())
            .gather();
        let (includes, lookback) = walk_rules(grammar, &gotos, &rules);
        let mut follow = gotos.reads.clone();
        close_over(&includes, &mut follow);
        let union = |sources: &Vec<GotoId>| {
            let mut set = TermSet::new(grammar.terminals.len());
            for &goto in sources {
                set.union_with(&follow[goto]);
            }
            set
        };
        let lookaheads =
            lookback.iter().map(|reductions| reductions.iter().map(union).gather()).gather();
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

/// Follows each rule of each goto through the automaton, for the relations *includes* (between
/// gotos) and *lookback*.
fn walk_rules(
    grammar: &Grammar,
    gotos: &Gotos,
    rules: &IndexVec<NontermId, Vec<RuleId>>,
) -> (Vec<Vec<usize>>, Lookback) {
    let states = &gotos.automaton.states;
    let mut includes = vec![Vec::new(); gotos.all.len()];
    let mut lookback: Lookback =
        states.iter().map(|state| vec![Vec::new(); state.reductions.len()]).gather();
    for (id, goto) in gotos.all.enumerated() {
        for &rule in &rules[goto.symbol] {
            let rhs = grammar.rules[rule].rhs.as_slice();
            let mut state = goto.from;
            let mut at = 0;
            while at < rhs.len() {
                if let Symbol::Nonterm(symbol) = rhs[at]
                    && at >= gotos.tails[rule]
                {
                    includes[gotos.id(state, symbol).index()].push(id.index());
                }
                // Only a rule that goes on after the input is accepted has no path.
                let Some(next) = states[state].successor(rhs[at]) else {
                    debug_assert_eq!(rhs[at], Symbol::Term(TermId::END));
                    break;
                };
                state = next;
                at += 1;
            }
            if at == rhs.len() {
                let reductions = states[state].reductions.as_slice();
                let place = if reductions.len() == 1 {
                    0
                } else {
                    reductions.partition_point(|&other| other < rule)
                };
                lookback[state][place].push(id);
            }
        }
    }
    (includes, lookback)
}
