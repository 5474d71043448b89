//! What LALR(1) loses by merging states, found by comparing its table with that of IELR(1).
//!
//! Only the rows of the states that have to be split are built.

use flm_gencore::{
    IndexVec,
    collections::{Collection, Gather, Set},
};

use super::{
    automaton::{Automaton, Copies, StateId, target},
    flow::Flow,
    ielr,
    lalr::Lalr,
    limits::Budget,
    prune::reachable,
    split_rows::split_rows,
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
    let flow = Flow::new(grammar, &lalr.gotos);
    let Ok(copies) = ielr::split(lalr, &flow, Budget::for_check()) else {
        merges.gave_up = true;
        return merges;
    };
    if copies.len() == lr0.states.len() {
        return merges;
    }
    let split_rows = split_rows(grammar, lr0, &flow, &copies);
    let exact_row = |id: StateId| split_rows.get(&id).unwrap_or(&table.rows[copies[id].core]);
    let in_use = reachable_copies(grammar, lr0, &copies, &exact_row);
    let merged_in_use = reachable(grammar, table);
    let mut remaining = Set::new();
    let mut reported = Set::new();
    for id in copies.indices().filter(|&id| in_use[id]) {
        let row = exact_row(id);
        let core = copies[id].core;
        remaining.add_all(row.conflicts.iter().map(|left| (core, left.terminal)));
        if merged_in_use[core] && split_rows.contains_key(&id) {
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

/// The copies that a start leads to, without the shifts that lost to precedence.
fn reachable_copies<'a>(
    grammar: &Grammar,
    lr0: &Automaton,
    copies: &Copies,
    row_of: &dyn Fn(StateId) -> &'a Row,
) -> IndexVec<StateId, bool> {
    let mut seen = IndexVec::filled(false, copies.len());
    let mut pending: Vec<StateId> = StateId::starts(grammar).gather();
    for &start in &pending {
        seen[start] = true;
    }
    while let Some(id) = pending.pop() {
        let offered = &lr0.states[copies[id].core].shifts;
        let kept = &row_of(id).shifts;
        let is_kept = |at: usize| at >= offered.len() || target(kept, offered[at].0).is_some();
        for (at, &next) in copies[id].successors.iter().enumerate() {
            if !seen[next] && is_kept(at) {
                seen[next] = true;
                pending.push(next);
            }
        }
    }
    seen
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
