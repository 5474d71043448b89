//! From patterns to automata.
//!
//! The patterns become one [`Nfa`], which the lazy back end runs as it is. For the others,
//! `determinise` keeps every rule that matches in a state. [`first_match`] then applies lex's
//! tie-break and minimises. The longest match is the business of whoever runs the automaton.

mod context;
mod determinise;
mod dfa;
mod minimise;
mod nfa;
mod ranges;
#[cfg(test)]
mod tests;

pub(crate) use context::matches_empty;
pub use context::{Half, Search, Split, Splits, splits};
pub use determinise::{Effort, Explosion, determinise};
pub use dfa::{Dfa, Start, State, StateId};
use flm_gencore::collections::Gather;
pub use nfa::Nfa;

use crate::spec::RuleId;

/// A table numbers its states from 1, in 16 bits.
pub(crate) const MAX_TABLE_STATES: usize = u16::MAX as usize;

/// An automaton whose states list all the rules that match, in the order of the spec.
pub type AllMatches = Dfa<Vec<RuleId>>;

/// A minimal automaton whose states name the rule that wins.
pub type FirstMatch = Dfa<Option<RuleId>>;

/// The minimal automaton in which the earliest of the `included` rules wins.
///
/// Every state but a start can reach an accepting one, and states are numbered breadth first.
pub fn first_match(all: &AllMatches, included: impl Fn(RuleId) -> bool) -> FirstMatch {
    let winner =
        |state: &State<Vec<RuleId>>| state.accept.iter().copied().find(|&rule| included(rule));
    let winners: Vec<_> = all.states.iter().map(winner).gather();
    minimise::minimise(all, &winners)
}
