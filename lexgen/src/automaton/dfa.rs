//! A deterministic automaton over classes of bytes.

use flm_gencore::{IndexVec, index};

use crate::spec::ConditionId;

index! {
    /// A state of a [`Dfa`].
    pub struct StateId;
}

/// Where the scan for one token begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Start {
    /// The current start condition.
    pub condition: ConditionId,
    /// Whether the token starts a line, so that rules with `^` apply.
    pub line_start: bool,
}

impl Start {
    /// All starts of a spec with this many conditions, in the order of [`Dfa::starts`].
    pub fn all(conditions: usize) -> impl Iterator<Item = Self> {
        (0..conditions * 2).map(|index| Self {
            condition: ConditionId::new(index / 2),
            line_start: index % 2 == 1,
        })
    }

    /// Its place in [`Start::all`].
    pub fn index(self) -> usize {
        self.condition.index() * 2 + usize::from(self.line_start)
    }
}

/// A state, which accepts an `A`.
#[derive(Clone, Debug)]
pub struct State<A> {
    /// What the text that leads here matches.
    pub accept: A,
    /// The successor for each class of bytes. `None` ends the scan for this token.
    pub next: Vec<Option<StateId>>,
}

/// An automaton whose start states accept nothing, so that the empty match is never taken.
#[derive(Clone, Debug)]
pub struct Dfa<A> {
    /// The class of each byte. No state tells the bytes of one class apart.
    pub classes: [u8; 256],
    /// The states.
    pub states: IndexVec<StateId, State<A>>,
    /// The state for each of [`Start::all`].
    pub starts: Vec<StateId>,
}

impl<A> Dfa<A> {
    /// The state in which a token begins.
    pub fn start(&self, start: Start) -> StateId {
        self.starts[start.index()]
    }

    /// The state after `byte`.
    pub fn next(&self, state: StateId, byte: u8) -> Option<StateId> {
        self.states[state].next[usize::from(self.classes[usize::from(byte)])]
    }
}
