//! Which pairs of states some input puts on top of the stack, and with which lookahead.
//!
//! This is reachability in a pushdown system. What happens above a state depends only on it and on
//! the lookahead it was pushed with, so the ways in which it can be popped are found once.

use flm_gencore::collections::{Collection, Gather, Map, Set};

use super::TopStates;
use crate::{
    grammar::{Grammar, NontermId, TermId},
    lr::{
        automaton::StateId,
        limits::{Budget, TooLarge},
        table::{Action, Table},
    },
};

/// A state on the stack, and the lookahead it was pushed with. After a shift that is still open.
type Entry = (StateId, Option<TermId>);

/// A reduction that has this many states left to pop.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Popping {
    count: usize,
    lhs: NontermId,
    lookahead: TermId,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Fact {
    /// The entry can be on the stack.
    Occurs(Entry),
    /// The second can be pushed onto the first.
    Carries(Entry, Entry),
    /// The entry can be on top in the course of a reduction.
    Meets(Entry, Popping),
}

/// One of the targets that some input leads to.
pub(super) fn any(
    grammar: &Grammar,
    table: &Table,
    targets: &Set<(TopStates, TermId)>,
) -> Result<Option<(TopStates, TermId)>, TooLarge> {
    let mut budget = Budget::for_check();
    let mut known = Set::new();
    let mut carriers: Map<Entry, Vec<Entry>> = Map::new();
    let mut pops: Map<Entry, Vec<Popping>> = Map::new();
    let mut pending: Vec<Fact> =
        StateId::starts(grammar).map(|start| Fact::Occurs((start, None))).gather();
    while let Some(fact) = pending.pop() {
        budget.spend(1)?;
        if !known.insert(fact) {
            continue;
        }
        match fact {
            Fact::Occurs(entry @ (_, Some(lookahead))) => {
                pending.add_all(step(grammar, table, entry, lookahead));
            }
            Fact::Occurs(entry) => {
                let lookaheads = grammar.terminals.indices();
                pending.add_all(lookaheads.filter_map(|any| step(grammar, table, entry, any)));
            }
            Fact::Carries(lower @ (below, _), upper @ (top, lookahead)) => {
                let found = lookahead.map(|lookahead| (TopStates { below, top }, lookahead));
                if found.is_some_and(|found| targets.contains(&found)) {
                    return Ok(found);
                }
                carriers.entry(upper).or_default().push(lower);
                let passed = pops.get(&upper).into_iter().flatten();
                pending.add_all(passed.map(|&rest| Fact::Meets(lower, rest)));
                pending.push(Fact::Occurs(upper));
            }
            Fact::Meets(entry, popping) if popping.count == 0 => {
                let next = table.rows[entry.0].goto(popping.lhs);
                let pushed = next.map(|next| (next, Some(popping.lookahead)));
                pending.add_all(pushed.map(|pushed| Fact::Carries(entry, pushed)));
            }
            Fact::Meets(entry, mut rest) => {
                rest.count -= 1;
                pops.entry(entry).or_default().push(rest);
                let lower = carriers.get(&entry).into_iter().flatten();
                pending.add_all(lower.map(|&lower| Fact::Meets(lower, rest)));
            }
        }
    }
    Ok(None)
}

fn step(grammar: &Grammar, table: &Table, entry: Entry, lookahead: TermId) -> Option<Fact> {
    match table.rows[entry.0].action(lookahead) {
        Action::Shift(next) => {
            let stays = (lookahead == TermId::END).then_some(lookahead);
            Some(Fact::Carries(entry, (next, stays)))
        }
        Action::Reduce(rule) => {
            let popping = Popping {
                count: grammar.rules[rule].rhs.len(),
                lhs: grammar.rules[rule].lhs,
                lookahead,
            };
            Some(Fact::Meets(entry, popping))
        }
        Action::Accept | Action::Error => None,
    }
}
