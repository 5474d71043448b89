//! The places where paths through a parser meet, each of which can become a block.

use crate::{
    grammar::{NontermId, Symbol},
    lr::automaton::{Automaton, StateId},
};

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Join {
    pub point: Point,
    pub has_lookahead: bool,
}

/// "The key" is the state in `Storage::Key`.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Point {
    /// The parse begins, and the key is the start state.
    Entry,
    /// The state is on top of the stack.
    State(StateId),
    /// The key is on top, and acts as this state does.
    Row(StateId),
    /// The lookahead is to be shifted from the key to this state. The symbol is the one on top
    /// of the stack, if its value arrives in `Storage::TopValue`.
    Shift(StateId, Option<Symbol>),
    /// The nonterminal was reduced, and the exposed state is this far beneath the key.
    Goto(NontermId, usize),
}

impl Point {
    /// The symbol whose value and span arrive outside their stacks.
    pub fn top_symbol(self, automaton: &Automaton) -> Option<Symbol> {
        match self {
            Self::Entry | Self::Row(_) => None,
            Self::State(state) => automaton.states[state].symbol,
            Self::Shift(_, top) => top,
            Self::Goto(nonterminal, _) => Some(Symbol::Nonterm(nonterminal)),
        }
    }
}
