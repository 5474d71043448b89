//! LALR(1) lookaheads, straight from the automaton's gotos.
//!
//! DeRemer and Pennello, "Efficient computation of LALR(1) look-ahead sets", TOPLAS 4(4), 1982. The
//! work is linear in the size of their relations; no LR(1) state is ever built.

use flm_gencore::IndexVec;

use super::automaton::{Automaton, StateId, position};
use crate::{
    grammar::{Grammar, NontermId, Symbol, TermId},
    term_set::{TermSet, close_over},
};

/// For each state, a set for each of its reductions.
pub type Lookaheads = IndexVec<StateId, Vec<TermSet>>;

/// For each of some things, the numbers of the gotos it is related to.
type Relation = Vec<Vec<usize>>;

/// Numbers the gotos of all states in a row.
struct Gotos<'a> {
    automaton: &'a Automaton,
    first: IndexVec<StateId, usize>,
    all: Vec<(StateId, NontermId, StateId)>,
}

impl<'a> Gotos<'a> {
    fn new(automaton: &'a Automaton) -> Self {
        let mut gotos = Self {
            automaton,
            first: IndexVec::new(),
            all: Vec::new(),
        };
        for (from, state) in automaton.states.enumerated() {
            gotos.first.push(gotos.all.len());
            gotos
                .all
                .extend(state.gotos.iter().map(|&(symbol, to)| (from, symbol, to)));
        }
        gotos
    }

    fn number(&self, from: StateId, symbol: NontermId) -> usize {
        self.first[from]
            + position(&self.automaton.states[from].gotos, symbol).expect("an item has its goto")
    }
}

pub fn lookaheads(grammar: &Grammar, automaton: &Automaton) -> Lookaheads {
    let nullable = grammar.nullable();
    let gotos = Gotos::new(automaton);
    let mut follow = read_sets(grammar, &gotos, &nullable);
    let (includes, lookback) = walk_rules(grammar, &gotos, &nullable);
    close_over(&includes, &mut follow);
    let union = |sources: Vec<usize>| {
        let mut set = TermSet::new(grammar.terminals.len());
        for goto in sources {
            set.union_with(&follow[goto]);
        }
        set
    };
    lookback
        .into_iter()
        .map(|reductions| reductions.into_iter().map(union).collect())
        .collect()
}

/// For each goto, the terminals that can be shifted after it with only empty reductions between.
fn read_sets(
    grammar: &Grammar,
    gotos: &Gotos,
    nullable: &IndexVec<NontermId, bool>,
) -> Vec<TermSet> {
    // They depend on the goto's target alone, so the relation is taken over states.
    let mut sets = Vec::new();
    let mut reads = Vec::new();
    for state in &gotos.automaton.states {
        let mut direct = TermSet::new(grammar.terminals.len());
        if let Some(Symbol::Nonterm(_)) = state.symbol {
            for &(terminal, _) in &state.shifts {
                direct.insert(terminal);
            }
        }
        if state.accepts {
            direct.insert(TermId::END);
        }
        sets.push(direct);
        let skipped = state.gotos.iter().filter(|&&(symbol, _)| nullable[symbol]);
        reads.push(skipped.map(|&(_, to)| to.index()).collect());
    }
    close_over(&reads, &mut sets);
    gotos
        .all
        .iter()
        .map(|&(_, _, to)| sets[to.index()].clone())
        .collect()
}

/// Follows each rule of each goto through the automaton, for the relations *includes* (between
/// gotos) and *lookback* (from each reduction of each state to gotos).
fn walk_rules(
    grammar: &Grammar,
    gotos: &Gotos,
    nullable: &IndexVec<NontermId, bool>,
) -> (Relation, IndexVec<StateId, Relation>) {
    let states = &gotos.automaton.states;
    let mut includes = vec![Vec::new(); gotos.all.len()];
    let mut lookback: IndexVec<StateId, Relation> = states
        .iter()
        .map(|state| vec![Vec::new(); state.reductions.len()])
        .collect();
    let can_vanish =
        |symbol: &&Symbol| matches!(**symbol, Symbol::Nonterm(symbol) if nullable[symbol]);
    // From this position on, only symbols that can vanish follow.
    let tails: Vec<usize> = (grammar.rules.iter())
        .map(|rule| {
            rule.rhs
                .len()
                .saturating_sub(1 + rule.rhs.iter().rev().take_while(can_vanish).count())
        })
        .collect();
    for (goto, &(from, lhs, _)) in gotos.all.iter().enumerate() {
        for &rule in &grammar.nonterminals[lhs].rules {
            let rhs = grammar.rules[rule].rhs.as_slice();
            let (mut state, mut at) = (from, 0);
            while at < rhs.len() {
                if let Symbol::Nonterm(symbol) = rhs[at]
                    && at >= tails[rule.index()]
                {
                    includes[gotos.number(state, symbol)].push(goto);
                }
                // Only a rule that goes on after the end of the input has no path.
                let Some(next) = states[state].successor(rhs[at]) else {
                    break;
                };
                (state, at) = (next, at + 1);
            }
            if at == rhs.len() {
                let reductions = states[state].reductions.as_slice();
                let place = if reductions.len() == 1 {
                    0
                } else {
                    reductions.partition_point(|&other| other < rule)
                };
                lookback[state][place].push(goto);
            }
        }
    }
    (includes, lookback)
}
