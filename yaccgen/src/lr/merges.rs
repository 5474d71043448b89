//! What LALR(1) loses by merging states, found by comparing its table with that of IELR(1).
//!
//! That table is only built if some state has to be split.

use flm_gencore::{
    IndexVec,
    collections::{Collection, Set},
};

use super::{
    automaton::{Automaton, StateId},
    ielr,
    lalr::Lalr,
    limits::Budget,
    prune::reachable,
    table::{Action, Decision, Row, Table},
};
use crate::grammar::Grammar;

#[derive(Default)]
pub(crate) struct Merges {
    /// In the order of the states, and no two alike.
    pub(crate) hidden: Vec<HiddenMerge>,
    /// The comparison would have taken too long.
    pub(crate) gave_up: bool,
}

/// A decision of precedence that also applies in a context where there was no such conflict.
pub(crate) struct HiddenMerge {
    pub(crate) decision: Decision,
    pub(crate) merged: Action,
    /// What LR(1) does in that context.
    pub(crate) exact: Action,
}

/// Also marks the conflicts of `table` that IELR(1) does not have.
pub(super) fn examine(lalr: &Lalr, table: &mut Table) -> Merges {
    let mut merges = Merges::default();
    let is_plain = |row: &Row| row.decisions.is_empty() && row.conflicts.is_empty();
    if table.rows.iter().all(is_plain) {
        return merges;
    }
    let grammar = lalr.grammar;
    let lr0 = lalr.gotos.automaton;
    let Ok(copies) = ielr::split(lalr, Budget::for_check()) else {
        merges.gave_up = true;
        return merges;
    };
    if copies.len() == lr0.states.len() {
        return merges;
    }
    let exact = choices(grammar, &lr0.unfold(&copies));
    let in_use = reachable(grammar, &exact);
    let merged_in_use = reachable(grammar, table);
    let mut remaining = Set::new();
    let mut reported = Set::new();
    for (id, row) in exact.rows.enumerated().filter(|&(id, _)| in_use[id]) {
        let core = copies[id].core;
        remaining.add_all(row.conflicts.iter().map(|left| (core, left.terminal)));
        if merged_in_use[core] {
            let hidden = changed_actions(&table.rows[core], row);
            merges.hidden.add_all(
                hidden.filter(|new| reported.insert((new.decision.rule, new.decision.terminal))),
            );
        }
    }
    for (state, row) in table.rows.iter_mut().enumerate() {
        for conflict in &mut row.conflicts {
            conflict.is_from_merging =
                !remaining.contains(&(StateId::new(state), conflict.terminal));
        }
    }
    merges
}

/// A table with lookaheads only where there is a choice to make.
fn choices(grammar: &Grammar, automaton: &Automaton) -> Table {
    let mut competes = IndexVec::filled(false, grammar.rules.len());
    for state in automaton.states.iter().filter(|it| it.is_inadequate()) {
        for &rule in &state.reductions {
            competes[rule] = true;
        }
    }
    let lalr = Lalr::for_rules(grammar, automaton, |rule| competes[rule]);
    Table::new(grammar, automaton, &lalr.lookaheads)
}

fn changed_actions(merged: &Row, exact: &Row) -> impl Iterator<Item = HiddenMerge> {
    merged.decisions.iter().filter_map(|&decision| {
        // Without an action of its own, the context has an error that either table finds.
        let exact = exact.explicit_action(decision.terminal)?;
        let merged = merged.action(decision.terminal);
        let both_shift = matches!((merged, exact), (Action::Shift(_), Action::Shift(_)));
        (merged != exact && !both_shift).then_some(HiddenMerge { decision, merged, exact })
    })
}
