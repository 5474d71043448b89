//! Turns each endless run into a syntax error, so that no driver has to watch for one.
//!
//! Whether a run is endless depends on the two top states, but an action only on the upper one. So
//! the upper one is copied: the lower one leads to the copy, which refuses the lookaheads that loop.

use flm_gencore::collections::Map;

use super::{TopStates, looping};
use crate::{
    grammar::{Grammar, TermId},
    lr::{
        automaton::{Automaton, StateId},
        table::Table,
    },
};

pub(crate) fn cut(grammar: &Grammar, automaton: &mut Automaton, table: &mut Table) {
    let mut places = Map::new();
    let mut copies: Vec<(TopStates, Vec<TermId>)> = Vec::new();
    for (pair, lookahead) in looping(grammar, table) {
        let place = *places.entry(pair).or_insert(copies.len());
        if place == copies.len() {
            copies.push((pair, Vec::new()));
        }
        copies[place].1.push(lookahead);
    }
    // A copy can be the lower state of another pair, so it is made once all are redirected.
    for (place, &(TopStates { below, top }, _)) in copies.iter().enumerate() {
        let copy = StateId::new(table.rows.len() + place);
        let redirect = |target| if target == top { copy } else { target };
        let (row, state) = (&mut table.rows[below], &mut automaton.states[below]);
        for shifts in [&mut row.shifts, &mut state.shifts] {
            *shifts = shifts.redirected(&mut |_, target| Some(redirect(target)));
        }
        for (_, target) in row.gotos.iter_mut().chain(&mut state.gotos) {
            *target = redirect(*target);
        }
    }
    for (TopStates { top, .. }, lookaheads) in copies {
        let mut row = table.rows[top].clone();
        // The original's conflicts are not to be counted twice.
        row.conflicts.clear();
        row.decisions.clear();
        row.refuse(&lookaheads);
        table.rows.push(row);
        automaton.states.push(automaton.states[top].clone());
    }
}
