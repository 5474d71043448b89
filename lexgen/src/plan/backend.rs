//! Decides whether the scanner gets a whole DFA, or builds it lazily.

use flm_gencore::Diagnostic;

use super::{MatchUse, without_keywords};
use crate::{
    automaton::{AllMatches, Effort, Explosion, MAX_TABLE_STATES, Nfa, determinise},
    spec::{Backend, Spec},
};

pub struct Choice {
    pub all_matches: Option<AllMatches>,
    pub is_lazy: bool,
    /// A warning that the lazy back end has stepped in, or an error if the spec forbids that.
    pub notice: Option<Diagnostic>,
}

pub fn choose(spec: &Spec, nfa: &Nfa) -> Choice {
    let lazy = |all_matches, notice| Choice { all_matches, is_lazy: true, notice };
    let effort = match spec.options.backend {
        // The DFA still serves to find hidden rules.
        Some(Backend::Lazy) => return lazy(determinise(nfa, Effort::Usual).ok(), None),
        Some(Backend::Code | Backend::Table) => Effort::Utmost,
        None => Effort::Usual,
    };
    let notice = match effort {
        Effort::Usual => {
            Diagnostic::warning("the DFA is too large, so the scanner builds it while it scans")
                .with_note("the lazy back end finds the same matches in bounded memory, but slower")
                .with_help("`%option backend=lazy` accepts this, and turns the warning off")
        }
        Effort::Utmost => Diagnostic::error("the DFA is too large for the chosen back end")
            .with_help("`%option backend=lazy` builds it while scanning, in bounded memory"),
    };
    match determinise(nfa, effort) {
        Ok(all) if fits_table(spec, &all) => {
            Choice { all_matches: Some(all), is_lazy: false, notice: None }
        }
        Ok(all) => {
            let note = format!("a table has at most {MAX_TABLE_STATES} states");
            lazy(Some(all), Some(notice.with_note(note)))
        }
        Err(Explosion { rule }) => {
            lazy(None, Some(notice.at(spec.rules[rule].span, "this rule needs the most states")))
        }
    }
}

fn fits_table(spec: &Spec, all: &AllMatches) -> bool {
    all.states.len() <= MAX_TABLE_STATES
        || without_keywords(spec, all, &|_| MatchUse::Other).0.states.len() <= MAX_TABLE_STATES
}
