//! One action for each state and terminal. Conflicts are settled as yacc does, and recorded.

use flm_gencore::{
    IndexVec,
    collections::{Collection, Gather, MergeSort},
};

use super::{
    automaton::{Automaton, State, StateId, target},
    lalr::Lookaheads,
    shifts::Shifts,
};
use crate::{
    grammar::{Associativity, Grammar, NontermId, Precedence, RuleId, TermId},
    term_set::TermSet,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Action {
    Shift(StateId),
    Reduce(RuleId),
    Accept,
    Error,
}

#[derive(Clone, Debug)]
pub struct Table {
    pub rows: IndexVec<StateId, Row>,
}

/// What a state does. No terminal has two actions.
#[derive(Clone, Debug)]
pub struct Row {
    pub shifts: Shifts,
    pub accepts: bool,
    /// The reductions that kept any of their lookaheads.
    pub reductions: Vec<(RuleId, TermSet)>,
    /// What `%nonassoc` forbids, so that not even the default applies.
    pub errors: Vec<TermId>,
    /// The reduction for all other terminals.
    pub default: Option<RuleId>,
    pub gotos: Vec<(NontermId, StateId)>,
    pub decisions: Vec<Decision>,
    pub conflicts: Vec<Conflict>,
}

/// A shift/reduce conflict that precedence settled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Decision {
    pub terminal: TermId,
    pub rule: RuleId,
    pub outcome: Outcome,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Shift,
    Reduce,
    Error,
}

/// Actions on one terminal that precedence did not settle. The shift wins, or else the first rule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    pub terminal: TermId,
    pub can_shift: bool,
    pub rules: Vec<RuleId>,
    /// The table is LALR(1), and that of IELR(1) does not have this conflict.
    pub is_from_merging: bool,
}

impl Table {
    pub fn new(grammar: &Grammar, automaton: &Automaton, lookaheads: &Lookaheads) -> Self {
        let states = automaton.states.iter().zip(lookaheads);
        Self {
            rows: states.map(|(state, lookaheads)| Row::new(grammar, state, lookaheads)).gather(),
        }
    }

    /// Takes the default reduction from each state that has a choice, as bison's
    /// `lr.default-reduction consistent` does. Hardly any action then runs on a wrong token.
    pub(crate) fn reduce_only_on_lookaheads(&mut self) {
        for row in self.rows.iter_mut() {
            row.default = row.only_reduction();
        }
    }

    pub fn conflicts(&self) -> impl Iterator<Item = (StateId, &Conflict)> {
        self.rows
            .enumerated()
            .flat_map(|(state, row)| row.conflicts.iter().map(move |conflict| (state, conflict)))
    }

    /// As bison counts: one for each state and terminal.
    pub fn shift_reduce_conflicts(&self) -> usize {
        self.conflicts().filter(|(_, conflict)| conflict.can_shift).count()
    }

    /// As bison counts: one for each rule that loses to another.
    pub fn reduce_reduce_conflicts(&self) -> usize {
        self.conflicts().map(|(_, conflict)| conflict.rules.len() - 1).sum()
    }
}

/// What precedence says about reducing a rule before a token; `None` if it leaves a conflict.
pub fn decide(rule: Precedence, token: Precedence) -> Option<Outcome> {
    use std::cmp::Ordering::{Equal, Greater, Less};
    match (rule.level.cmp(&token.level), token.associativity) {
        (Greater, _) | (Equal, Associativity::Left) => Some(Outcome::Reduce),
        (Less, _) | (Equal, Associativity::Right) => Some(Outcome::Shift),
        (Equal, Associativity::Nonassoc) => Some(Outcome::Error),
        (Equal, Associativity::Unspecified) => None,
    }
}

impl Row {
    pub(super) fn new(grammar: &Grammar, state: &State, lookaheads: &[TermSet]) -> Self {
        let mut row = Self {
            shifts: state.shifts.clone(),
            accepts: state.accepts,
            reductions: state.reductions.iter().copied().zip(lookaheads.iter().cloned()).gather(),
            errors: Vec::new(),
            default: None,
            gotos: state.gotos.clone(),
            decisions: Vec::new(),
            conflicts: Vec::new(),
        };
        match state.reductions[..] {
            [] => {}
            [only] if state.shifts.is_empty() && !state.accepts => row.default = Some(only),
            _ => row.resolve(grammar, state.shifted(grammar)),
        }
        row
    }

    fn resolve(&mut self, grammar: &Grammar, mut shifted: TermSet) {
        self.apply_precedence(grammar, &mut shifted);
        if !self.decisions.is_empty() {
            self.shifts = self
                .shifts
                .redirected(&mut |terminal, target| shifted.contains(terminal).then_some(target));
            self.accepts &= shifted.contains(TermId::END);
        }
        self.settle_conflicts(&shifted);
        // A state that can recover must see the error itself, so it has no default.
        if !shifted.contains(TermId::ERROR) {
            let widest = self.reductions.iter().rev().max_by_key(|(_, on)| on.len());
            self.default = widest.map(|&(rule, _)| rule);
        }
    }

    fn apply_precedence(&mut self, grammar: &Grammar, shifted: &mut TermSet) {
        for (rule, on) in &mut self.reductions {
            let Some(precedence) = grammar.rule_precedence(*rule) else {
                continue;
            };
            let mut contested = on.clone();
            contested.intersect_with(shifted);
            for terminal in contested.iter() {
                let token = grammar.terminals[terminal].precedence;
                let Some(outcome) = token.and_then(|token| decide(precedence, token)) else {
                    continue;
                };
                if outcome != Outcome::Shift {
                    shifted.remove(terminal);
                }
                if outcome != Outcome::Reduce {
                    on.remove(terminal);
                }
                if outcome == Outcome::Error {
                    self.errors.push(terminal);
                }
                self.decisions.push(Decision { terminal, rule: *rule, outcome });
            }
        }
    }

    fn settle_conflicts(&mut self, shifted: &TermSet) {
        let offered = self.reductions.clone();
        let mut taken = shifted.clone();
        let mut contested = Vec::new();
        for (_, on) in &mut self.reductions {
            let mut lost = on.clone();
            lost.intersect_with(&taken);
            contested.add_all(lost.iter());
            taken.union_with(on);
            on.subtract(&lost);
            for &terminal in &self.errors {
                on.remove(terminal);
            }
        }
        self.reductions.retain(|(_, on)| !on.is_empty());
        contested.merge_sort();
        contested.dedup();
        for terminal in contested {
            let rules =
                offered.iter().filter(|(_, on)| on.contains(terminal)).map(|&(rule, _)| rule);
            self.conflicts.push(Conflict {
                terminal,
                can_shift: shifted.contains(terminal),
                rules: rules.gather(),
                is_from_merging: false,
            });
        }
    }

    /// Makes each of the terminals an error.
    pub(crate) fn refuse(&mut self, terminals: &[TermId]) {
        let stays = |terminal| !terminals.contains(&terminal);
        self.shifts = self.shifts.redirected(&mut |on, target| stays(on).then_some(target));
        self.accepts &= stays(TermId::END);
        for &terminal in terminals {
            self.reductions.iter_mut().for_each(|(_, on)| on.remove(terminal));
            self.errors.push(terminal);
        }
    }

    /// The reduction that the state makes without asking for a token, if that is all it does.
    pub fn only_reduction(&self) -> Option<RuleId> {
        let has_choice = self.accepts
            || !self.shifts.is_empty()
            || !self.errors.is_empty()
            || self.reductions.len() > 1;
        self.default.filter(|_| !has_choice)
    }

    pub fn action(&self, terminal: TermId) -> Action {
        let otherwise = self.default.map_or(Action::Error, Action::Reduce);
        self.explicit_action(terminal).unwrap_or(otherwise)
    }

    /// The action that the terminal has as a lookahead of this state, and not by default.
    pub fn explicit_action(&self, terminal: TermId) -> Option<Action> {
        if let Some(state) = target(&self.shifts, terminal) {
            Some(Action::Shift(state))
        } else if self.accepts && terminal == TermId::END {
            Some(Action::Accept)
        } else if self.errors.contains(&terminal) {
            Some(Action::Error)
        } else {
            let chosen = self.reductions.iter().find(|(_, on)| on.contains(terminal));
            chosen.map(|&(rule, _)| Action::Reduce(rule))
        }
    }

    pub fn goto(&self, nonterminal: NontermId) -> Option<StateId> {
        target(&self.gotos, nonterminal)
    }
}
