//! Removes the states that became unreachable when shifts lost to precedence, as bison does.

use flm_gencore::{IndexVec, collections::Gather};

use super::{
    automaton::{Automaton, StateId},
    table::Table,
};
use crate::grammar::{Grammar, NontermId};

/// The states that the table's shifts and gotos lead to from a start.
pub(super) fn reachable(grammar: &Grammar, table: &Table) -> IndexVec<StateId, bool> {
    let mut seen = IndexVec::filled(false, table.rows.len());
    let mut pending: Vec<StateId> = StateId::starts(grammar).gather();
    for &start in &pending {
        seen[start] = true;
    }
    while let Some(state) = pending.pop() {
        let mut visit = |target: StateId| {
            if !seen[target] {
                seen[target] = true;
                pending.push(target);
            }
        };
        let row = &table.rows[state];
        for &(_, target) in &row.shifts {
            visit(target);
        }
        for &(_, target) in &row.gotos {
            visit(target);
        }
    }
    seen
}

/// The remaining states keep their order.
pub(crate) fn remove_unreachable(grammar: &Grammar, automaton: &mut Automaton, table: &mut Table) {
    let kept = reachable(grammar, table);
    if !kept.contains(&false) {
        return;
    }
    let mut numbers = (0..).map(StateId::new);
    let renamed: IndexVec<StateId, Option<StateId>> =
        kept.iter().map(|&is_kept| is_kept.then(|| numbers.next()).flatten()).gather();
    let states = std::mem::take(&mut automaton.states);
    let rows = std::mem::take(&mut table.rows);
    for ((mut state, mut row), is_kept) in states.into_iter().zip(rows).zip(kept) {
        if is_kept {
            state.shifts = state.shifts.redirected(&mut |_, target| renamed[target]);
            rename(&mut state.gotos, &renamed);
            row.shifts = row.shifts.redirected(&mut |_, target| renamed[target]);
            rename(&mut row.gotos, &renamed);
            automaton.states.push(state);
            table.rows.push(row);
        }
    }
}

fn rename(
    transitions: &mut Vec<(NontermId, StateId)>,
    renamed: &IndexVec<StateId, Option<StateId>>,
) {
    transitions.retain_mut(|(_, target)| renamed[*target].map(|new| *target = new).is_some());
}
