//! Finds the states that can share their code, because they only shift, and shift alike.
//!
//! Every place where an expression can start is such a state, so a large grammar has many.

use flm_gencore::{IndexVec, collections::Map};

use super::Records;
use crate::{emit::Emitter, lr::automaton::StateId};

/// For each state that shares its code, the leader: the first state with the same shifts.
pub(super) fn leaders(parser: &Emitter, records: &Records) -> IndexVec<StateId, Option<StateId>> {
    let mut leaders = IndexVec::filled(None, parser.table.rows.len());
    let mut first_with = Map::new();
    for (state, row) in parser.table.rows.enumerated() {
        let only_shifts = row.default.is_none() && row.reductions.is_empty() && !row.accepts;
        if only_shifts && row.shifts.len() > 1 && records.is_reached(state) {
            let leader = *first_with.entry(&row.shifts).or_insert(state);
            if leader != state {
                (leaders[leader], leaders[state]) = (Some(leader), Some(leader));
            }
        }
    }
    leaders
}
