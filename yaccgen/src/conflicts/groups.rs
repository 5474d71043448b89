//! Puts conflicts with one cause together, in the order of their first rules.

use std::ops::Range;

use flm_gencore::collections::{Collection, Gather, Map, MergeSort, Set};

use crate::{
    grammar::{Grammar, NontermId, RuleId, Symbol, TermId},
    lr::{
        automaton::{Automaton, Item, StateId},
        table::Conflict,
    },
};

/// For how many groups [`Group::shifts_if_inlined`] is worked out, which takes a pass over all states.
const MAX_EXAMINED: usize = 200;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Cause {
    /// Rules that end with this nonterminal meet rules that begin with it, all of them its own.
    Operators(NontermId),
    /// The same rules compete, with each other or with a shift, whatever the state and the token.
    /// A rule is known by its left side and its place, so all that come of one alternative or one
    /// repetition count as the same.
    Rules { rules: Vec<(NontermId, Range<usize>)>, can_shift: bool, is_from_merging: bool },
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
    pub states: Set<StateId>,
    /// Of two competing reductions, the only one that `%inline` would turn into a shift.
    pub(super) shifts_if_inlined: Option<RuleId>,
}

pub(super) fn group(
    grammar: &Grammar,
    automaton: &Automaton,
    conflicts: impl Iterator<Item = (StateId, Conflict)>,
) -> Vec<Group> {
    let mut groups: Vec<Group> = Vec::new();
    let mut places = Map::new();
    for (state, conflict) in conflicts {
        let shifts: Vec<Item> = automaton
            .items_before(state, Symbol::Term(conflict.terminal))
            .into_iter()
            .filter(|_| conflict.can_shift)
            .map(|item| automaton.items[item])
            .gather();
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
                states: Set::new(),
                shifts_if_inlined: None,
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
        group.rules.add_all(conflict.rules);
        group.states.insert(state);
    }
    for group in &mut groups {
        group.tokens.merge_sort();
        group.tokens.dedup();
        group.rules.merge_sort();
        group.rules.dedup();
    }
    groups.merge_sort_by_key(|group| grammar.rules[group.rules[0]].span.start);
    for group in groups.iter_mut().take(MAX_EXAMINED) {
        if let (false, &[one, other]) = (group.example.can_shift, &group.rules[..]) {
            let shifts = [one, other].map(|it| is_followed_by_shift(grammar, automaton, group, it));
            group.shifts_if_inlined = match shifts {
                [true, false] => Some(one),
                [false, true] => Some(other),
                _ => None,
            };
        }
    }
    groups
}

/// Whether the parser, having reduced the rule in a state of the group, has nothing more to reduce.
fn is_followed_by_shift(
    grammar: &Grammar,
    automaton: &Automaton,
    group: &Group,
    rule: RuleId,
) -> bool {
    let rule = &grammar.rules[rule];
    let states = &automaton.states;
    states.indices().all(|from| {
        states[from].successor(Symbol::Nonterm(rule.lhs)).is_none_or(|after| {
            let end = rule.rhs.iter().try_fold(from, |at, &symbol| states[at].successor(symbol));
            states[after].reductions.is_empty() || end.is_none_or(|it| !group.states.contains(&it))
        })
    })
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
        rules: conflict
            .rules
            .iter()
            .map(|&rule| &grammar.rules[rule])
            .map(|rule| (rule.lhs, rule.span.range()))
            .gather(),
        can_shift: conflict.can_shift,
        is_from_merging: conflict.is_from_merging,
    }
}
