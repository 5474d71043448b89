//! Puts conflicts with one cause together, in the order of their first rules.

use std::collections::{BTreeSet, HashMap};

use crate::{
    grammar::{Grammar, NontermId, RuleId, Symbol, TermId},
    lr::{
        automaton::{Automaton, Item, StateId},
        table::Conflict,
    },
};

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Cause {
    /// Rules that end with this nonterminal meet rules that begin with it, all of them its own.
    Operators(NontermId),
    /// The same rules compete, with each other or with a shift, whatever the state and the token.
    Rules { rules: Vec<RuleId>, can_shift: bool, is_from_merging: bool },
}

pub struct Group {
    pub(super) cause: Cause,
    /// The conflict that stands for all, one of the earliest rule, and its state.
    pub example: Conflict,
    pub state: StateId,
    /// The items that shift the example's token.
    pub shifts: Vec<Item>,
    pub(super) count: usize,
    pub tokens: Vec<TermId>,
    /// All that can be reduced.
    pub rules: Vec<RuleId>,
    pub states: BTreeSet<StateId>,
}

pub(super) fn group(
    grammar: &Grammar,
    automaton: &Automaton,
    conflicts: impl Iterator<Item = (StateId, Conflict)>,
) -> Vec<Group> {
    let mut groups: Vec<Group> = Vec::new();
    let mut places = HashMap::new();
    for (state, conflict) in conflicts {
        let shifts: Vec<Item> = automaton
            .items_before(state, Symbol::Term(conflict.terminal))
            .into_iter()
            .filter(|_| conflict.can_shift)
            .map(|item| automaton.items[item])
            .collect();
        let cause = cause(grammar, &conflict, &shifts);
        let place = *places.entry(cause.clone()).or_insert(groups.len());
        if place == groups.len() {
            groups.push(Group {
                cause,
                example: conflict.clone(),
                state,
                shifts: shifts.clone(),
                count: 0,
                tokens: Vec::new(),
                rules: Vec::new(),
                states: BTreeSet::new(),
            });
        }
        let group = &mut groups[place];
        if conflict.rules[0] < group.example.rules[0] {
            group.example = conflict.clone();
            group.state = state;
            group.shifts = shifts;
        }
        group.count += usize::from(conflict.can_shift) + conflict.rules.len() - 1;
        group.tokens.push(conflict.terminal);
        group.rules.extend(conflict.rules);
        group.states.insert(state);
    }
    for group in &mut groups {
        group.tokens.sort_unstable();
        group.tokens.dedup();
        group.rules.sort_unstable();
        group.rules.dedup();
    }
    groups.sort_by_key(|group| grammar.rules[group.rules[0]].span.start);
    groups
}

fn cause(grammar: &Grammar, conflict: &Conflict, shifts: &[Item]) -> Cause {
    let reduced = &grammar.rules[conflict.rules[0]];
    let operand = Symbol::Nonterm(reduced.lhs);
    let continues_operand = |item: &Item| {
        let rule = &grammar.rules[item.rule];
        rule.lhs == reduced.lhs && rule.rhs[0] == operand
    };
    // In `e : e op e`, the token is shifted for `op`, and in `e : e e` for the second operand.
    let is_infix = reduced.rhs.first() == Some(&operand) && reduced.precedence_of.is_none();
    let is_operator = |item: &Item| match item.dot {
        0 => is_infix,
        dot => dot == 1 && continues_operand(item),
    };
    if matches!(reduced.rhs[..], [_, .., last] if last == operand)
        && shifts.iter().any(is_operator)
        && !conflict.is_from_merging
    {
        return Cause::Operators(reduced.lhs);
    }
    Cause::Rules {
        rules: conflict.rules.clone(),
        can_shift: conflict.can_shift,
        is_from_merging: conflict.is_from_merging,
    }
}
