//! Caps on time and memory, since a grammar of a few lines can have exponentially many states.

use flm_gencore::Diagnostic;

use super::automaton::Automaton;
use crate::{grammar::Grammar, options::Algorithm};

/// PostgreSQL's grammar has about 6,500.
const MAX_STATES: usize = 500_000;
/// Items, transitions and annotations together. PostgreSQL's grammar has about 600,000.
const MAX_ENTRIES: usize = 20_000_000;

/// The bits in all sets of tokens, of which there is one for each state, goto and reduction. This
/// is 2 GB. PostgreSQL's grammar has about 16 million.
const MAX_SET_BITS: u64 = 16_000_000_000;

/// What a construction may still add.
pub(crate) struct Budget {
    states: usize,
    entries: usize,
}

#[derive(Clone, Copy, Debug)]
pub enum TooLarge {
    States,
    Entries,
    TokenSets,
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

fn fit_token_sets(grammar: &Grammar, sets: usize) -> Result<(), TooLarge> {
    let bits = grammar.terminals.len() as u64 * sets as u64;
    if bits > MAX_SET_BITS { Err(TooLarge::TokenSets) } else { Ok(()) }
}

/// Refuses a grammar whose first and follow sets, or lookaheads for each rule, would not fit.
pub(crate) fn check_grammar(grammar: &Grammar) -> Result<(), Diagnostic> {
    fit_token_sets(grammar, grammar.rules.len() + 2 * grammar.nonterminals.len())
        .map_err(|_| too_many_tokens(grammar))
}

/// Refuses an automaton whose lookaheads would not fit.
pub(crate) fn check_automaton(grammar: &Grammar, automaton: &Automaton) -> Result<(), TooLarge> {
    let sets = automaton.states.iter().map(|state| 1 + state.gotos.len() + state.reductions.len());
    fit_token_sets(grammar, sets.sum())
}

fn too_many_tokens(grammar: &Grammar) -> Diagnostic {
    // Three are built in.
    let count = grammar.terminals.len() - 3;
    let last = grammar.terminals.last().expect("some tokens are built in");
    Diagnostic::error(format!("{count} tokens are too many for a grammar of this size"))
        .at(last.span, "the last of them")
        .with_note(format!(
            "the parser's sets of tokens would take more than {} GB",
            MAX_SET_BITS / 8_000_000_000
        ))
        .with_help("let tokens that play the same part be one token with a value")
}

impl TooLarge {
    pub(crate) fn diagnostic(self, grammar: &Grammar, algorithm: Algorithm) -> Diagnostic {
        let excess = match self {
            Self::TokenSets => return too_many_tokens(grammar),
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
