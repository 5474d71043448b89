//! Follows each rule of each goto through the automaton, from the state that the goto leaves.
//!
//! PostgreSQL's grammar has about a million such paths. But after its first transition, a rule
//! nearly always takes the path that it took from the last state. So the first transition is looked
//! up in an array, and the rest of the path is only followed if that leads somewhere new.

use flm_gencore::{IndexVec, collections::Gather};

use super::{
    automaton::{StateId, slot},
    lalr::{GotoId, Gotos},
};
use crate::grammar::{Grammar, NontermId, RuleId, Symbol, TermId};

/// A rule's path from some state.
pub(super) struct Path {
    pub(super) rule: RuleId,
    /// The [`slot`] of the first symbol.
    first_slot: Option<usize>,
    /// The state after the first symbol, if there is one. The fields below depend on it alone.
    second: Option<StateId>,
    /// The state that reduces the rule, and the rule's place among its reductions. Only a rule that
    /// goes on after the input is accepted has none.
    pub(super) end: Option<(StateId, usize)>,
    /// The gotos after the first symbol that only nullable symbols follow.
    pub(super) final_gotos: Vec<GotoId>,
}

/// Calls `visit` for each goto, with the paths of the wanted rules of its nonterminal.
pub(super) fn for_each_goto(
    grammar: &Grammar,
    gotos: &Gotos,
    is_wanted: &dyn Fn(RuleId) -> bool,
    visit: &mut dyn FnMut(GotoId, &[Path]),
) {
    let terminals = grammar.terminals.len();
    let mut paths: IndexVec<NontermId, Vec<Path>> = IndexVec::new();
    for nonterminal in &grammar.nonterminals {
        let wanted = nonterminal.rules.iter().filter(|&&rule| is_wanted(rule));
        paths.push(wanted.map(|&rule| Path::new(grammar, rule)).gather());
    }
    // Entries from earlier states may stay, since a state has a transition on the first symbol of
    // each rule that it begins. The one exception is the end of the input.
    let mut successors = vec![None; terminals + grammar.nonterminals.len()];
    let successors = successors.as_mut_slice();
    for (from, state) in gotos.automaton.states.enumerated() {
        if state.gotos.is_empty() {
            continue;
        }
        successors[TermId::END.index()] = None;
        for &(terminal, to) in &state.shifts {
            successors[terminal.index()] = Some(to);
        }
        for &(nonterminal, to) in &state.gotos {
            successors[terminals + nonterminal.index()] = Some(to);
        }
        for (place, &(nonterminal, _)) in state.gotos.iter().enumerate() {
            for path in &mut paths[nonterminal] {
                let second = match path.first_slot {
                    Some(slot) => successors[slot],
                    None => Some(from),
                };
                if second != path.second {
                    path.follow(grammar, gotos, second);
                }
            }
            visit(GotoId::new(gotos.first[from].index() + place), &paths[nonterminal]);
        }
    }
}

impl Path {
    fn new(grammar: &Grammar, rule: RuleId) -> Self {
        let first_slot = grammar.rules[rule].rhs.first().map(|&symbol| slot(grammar, symbol));
        Self { rule, first_slot, second: None, end: None, final_gotos: Vec::new() }
    }

    fn follow(&mut self, grammar: &Grammar, gotos: &Gotos, second: Option<StateId>) {
        self.second = second;
        self.end = None;
        self.final_gotos.clear();
        let states = &gotos.automaton.states;
        let rhs = grammar.rules[self.rule].rhs.as_slice();
        let Some(mut state) = second else { return };
        let mut at = 1;
        while at < rhs.len() {
            if let Symbol::Nonterm(symbol) = rhs[at]
                && at >= gotos.tails[self.rule]
            {
                self.final_gotos.push(gotos.id(state, symbol));
            }
            let Some(next) = states[state].successor(rhs[at]) else {
                debug_assert_eq!(rhs[at], Symbol::Term(TermId::END));
                return;
            };
            state = next;
            at += 1;
        }
        let place = states[state].reductions.partition_point(|&other| other < self.rule);
        self.end = Some((state, place));
    }
}
