//! Which transitions leave a record on the state stack.
//!
//! A state that is entered from only one other needs none: the way back is known. The others push
//! the state they came from. That is all a goto ever inspects, and still enough to rebuild the
//! whole stack after a syntax error.

use flm_gencore::{
    IndexVec,
    collections::{Gather, MergeSort},
};

use crate::{emit::Emitter, grammar::TermId, lr::automaton::StateId};

pub(in crate::emit) struct Records {
    predecessors: IndexVec<StateId, Vec<StateId>>,
    is_recorded: IndexVec<StateId, bool>,
    is_reached: IndexVec<StateId, bool>,
}

impl Records {
    pub fn new(parser: &Emitter) -> Self {
        let count = parser.table.rows.len();
        let mut records = Self {
            predecessors: IndexVec::filled(Vec::new(), count),
            is_recorded: IndexVec::filled(false, count),
            is_reached: IndexVec::filled(false, count),
        };
        records.find_predecessors(parser);
        records.mark_recorded(parser);
        records
    }

    /// Only the table driver shifts `error`, so states that are reached only that way are left out.
    fn find_predecessors(&mut self, parser: &Emitter) {
        let mut pending: Vec<StateId> = StateId::starts(parser.grammar).gather();
        pending.iter().for_each(|&start| self.is_reached[start] = true);
        while let Some(state) = pending.pop() {
            let row = &parser.table.rows[state];
            let shifts =
                row.shifts.iter().filter(|shift| shift.0 != TermId::ERROR).map(|shift| shift.1);
            for target in shifts.chain(row.gotos.iter().map(|goto| goto.1)) {
                self.predecessors[target].push(state);
                if !std::mem::replace(&mut self.is_reached[target], true) {
                    pending.push(target);
                }
            }
        }
    }

    /// A reduction must know how many records it pops, so the states that can stand at one place
    /// within a rule are recorded all or none.
    fn mark_recorded(&mut self, parser: &Emitter) {
        let mut peers: IndexVec<StateId, Vec<StateId>> =
            IndexVec::filled(Vec::new(), self.is_recorded.len());
        for (id, state) in parser.automaton.states.enumerated() {
            let reach = state.kernel.iter().map(|&item| parser.automaton.items[item].dot).max();
            let mut level = vec![id];
            for _ in 1..reach.unwrap_or(0) {
                level = self.below(&level);
                for pair in level.windows(2) {
                    peers[pair[0]].push(pair[1]);
                    peers[pair[1]].push(pair[0]);
                }
            }
        }
        let mut pending: Vec<StateId> =
            peers.indices().filter(|&state| self.predecessors[state].len() > 1).gather();
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut self.is_recorded[state], true) {
                pending.append(&mut peers[state]);
            }
        }
    }

    pub fn is_reached(&self, state: StateId) -> bool {
        self.is_reached[state]
    }

    pub fn is_recorded(&self, state: StateId) -> bool {
        self.is_recorded[state]
    }

    /// The state beneath one that is not recorded.
    pub fn sole_predecessor(&self, state: StateId) -> Option<StateId> {
        self.predecessors[state].first().copied().filter(|_| !self.is_recorded[state])
    }

    /// The states that can lie directly beneath any of these, sorted.
    pub fn below(&self, states: &[StateId]) -> Vec<StateId> {
        let mut all: Vec<StateId> =
            states.iter().flat_map(|&state| &self.predecessors[state]).copied().gather();
        all.merge_sort();
        all.dedup();
        all
    }
}
