//! Caps on time and memory, since a grammar of a few lines can have exponentially many states.

use flm_gencore::Diagnostic;

use crate::{grammar::Grammar, options::Algorithm};

/// PostgreSQL's grammar has about 6,500.
const MAX_STATES: usize = 500_000;
/// Items, transitions and annotations together. PostgreSQL's grammar has about 600,000.
const MAX_ENTRIES: usize = 20_000_000;

/// What a construction may still add.
pub(crate) struct Budget {
    states: usize,
    entries: usize,
}

#[derive(Clone, Copy, Debug)]
pub enum TooLarge {
    States,
    Entries,
}

impl Budget {
    pub(crate) fn for_parser() -> Self {
        Self { states: MAX_STATES, entries: MAX_ENTRIES }
    }

    /// For work that only makes a diagnostic more precise, and that every build pays for.
    pub(crate) fn for_check() -> Self {
        Self { states: MAX_STATES, entries: MAX_ENTRIES / 8 }
    }

    pub(crate) fn add_state(&mut self, entries: usize) -> Result<(), TooLarge> {
        self.states = self.states.checked_sub(1).ok_or(TooLarge::States)?;
        self.spend(entries)
    }

    pub(crate) fn spend(&mut self, entries: usize) -> Result<(), TooLarge> {
        self.entries = self.entries.checked_sub(entries).ok_or(TooLarge::Entries)?;
        Ok(())
    }
}

impl TooLarge {
    pub(crate) fn diagnostic(self, grammar: &Grammar, algorithm: Algorithm) -> Diagnostic {
        let excess = match self {
            Self::States => format!("{MAX_STATES} states"),
            Self::Entries => format!("{MAX_ENTRIES} items and transitions"),
        };
        let name = algorithm.name();
        let error = Diagnostic::error(format!("the {name} parser would have more than {excess}"))
            .at(grammar.rules[grammar.accept_rules()[0]].span, "");
        if algorithm == Algorithm::CanonicalLr {
            error.with_help("`%define lr.type ielr` accepts the same input with far fewer states")
        } else {
            error
        }
    }
}
