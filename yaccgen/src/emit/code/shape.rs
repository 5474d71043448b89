//! What is known about the stacks at one point of the code.
//!
//! Pushes are put off and kept here, so that a pop that follows in the same block cancels them.

use flm_gencore::collections::Collection;

use super::{
    Records,
    ir::{Instruction, Storage, Var},
};
use crate::{grammar::RuleId, lr::automaton::StateId, semantics::TypeId, term_set::TermSet};

#[derive(Clone)]
pub(super) struct StackShape {
    /// The state beneath `states`.
    pub base: Base,
    /// The pushes that were put off, topmost last.
    pub states: Vec<StateId>,
    pub values: Vec<(TypeId, Var)>,
    pub spans: Vec<Var>,
    pub log: Vec<RuleId>,
    /// Whether the run-time log may have entries.
    pub has_logged: bool,
    /// What the lookahead can be, if there is one.
    pub lookahead: Option<TermSet>,
    /// How many states this block has passed through.
    pub length: usize,
}

#[derive(Clone)]
pub(super) enum Base {
    Known(StateId),
    /// One of `states`. It lies `distance` unrecorded states beneath the one in `key`.
    Keyed {
        key: Var,
        distance: usize,
        states: Vec<StateId>,
    },
}

impl Base {
    pub fn keyed(key: Var, distance: usize, states: Vec<StateId>) -> Self {
        match states[..] {
            [only] => Self::Known(only),
            _ => Self::Keyed { key, distance, states },
        }
    }
}

impl StackShape {
    /// At the start of a block: everything is on the stacks.
    pub fn new(base: Base, lookahead: Option<TermSet>) -> Self {
        let has_logged = lookahead.is_some();
        Self {
            base,
            states: Vec::new(),
            values: Vec::new(),
            spans: Vec::new(),
            log: Vec::new(),
            has_logged,
            lookahead,
            length: 0,
        }
    }

    /// The topmost state, or all that it can be.
    pub fn tops(&self) -> &[StateId] {
        match (self.states.last(), &self.base) {
            (Some(top), _) | (None, Base::Known(top)) => std::slice::from_ref(top),
            (None, Base::Keyed { states, .. }) => states,
        }
    }

    /// Pops a state. If it has a record on the stack, `load` must pop that.
    pub fn pop_state(&mut self, records: &Records, load: impl FnOnce() -> Var) {
        if self.states.pop().is_some() {
            return;
        }
        let below = records.below(self.tops());
        self.base = match self.base {
            _ if records.is_recorded(self.tops()[0]) => Base::keyed(load(), 0, below),
            Base::Known(_) => Base::Known(below[0]),
            Base::Keyed { key, distance, .. } => Base::keyed(key, distance + 1, below),
        };
    }

    /// Makes the pushes of values and spans that were put off.
    pub fn flush_values(&mut self, steps: &mut Vec<Instruction>) {
        steps.add_all(
            self.values.drain(..).map(|(ty, value)| Instruction::Store(Storage::Values(ty), value)),
        );
        steps.add_all(self.spans.drain(..).map(|span| Instruction::Store(Storage::Spans, span)));
    }

    /// Makes all pushes that were put off.
    pub fn flush(mut self, records: &Records, steps: &mut Vec<Instruction>) {
        self.flush_values(steps);
        steps.add_all(self.log.into_iter().map(Instruction::Log));
        for state in self.states {
            if records.is_recorded(state) {
                steps.push(match self.base {
                    Base::Known(from) => Instruction::StoreState(Storage::Records, from),
                    Base::Keyed { key, .. } => Instruction::Store(Storage::Records, key),
                });
            }
            self.base = Base::Known(state);
        }
    }
}
