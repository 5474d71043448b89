//! From a grammar to the resolved actions of an LR parser: states, lookaheads, table.
//!
//! Every algorithm starts from the LR(0) automaton. `lr0`, `slr` and `lalr` only give its
//! reductions their lookaheads. `ielr` and `canonical-lr` also make copies of states, and the LR(0)
//! state behind a copy is called its *core*.

pub mod automaton;
mod canonical;
pub(crate) mod endless;
mod flow;
mod ielr;
pub mod lalr;
pub(crate) mod limits;
mod lr0;
pub(crate) mod merges;
mod paths;
pub(crate) mod prune;
mod shifts;
mod split_rows;
mod successors;
pub mod table;

use automaton::Automaton;
use flm_gencore::collections::Gather;
use flow::Flow;
use lalr::{Lalr, Lookaheads};
use limits::{Budget, TooLarge};
use merges::Merges;
use table::Table;

use crate::{
    grammar::{Grammar, RuleId, Symbol, TermId},
    options::Algorithm,
    sets::Sets,
    term_set::TermSet,
};

/// A parser that still has the states which precedence cut off.
pub struct Built {
    pub automaton: Automaton,
    pub table: Table,
    /// Only `lalr` looks for any.
    pub(crate) merges: Merges,
}

pub fn build(grammar: &Grammar, algorithm: Algorithm) -> Result<Built, TooLarge> {
    let lr0 = Automaton::lr0(grammar)?;
    limits::check_automaton(grammar, &lr0)?;
    let (copied, lookaheads) = match algorithm {
        Algorithm::Lr0 => {
            let all = input_terminals(grammar);
            (None, by_rule(&lr0, |_| all.clone()))
        }
        Algorithm::Slr => {
            let follow = Sets::new(grammar).follow;
            let of_rule = |rule| follow[grammar.rules[rule].lhs].clone();
            (None, by_rule(&lr0, of_rule))
        }
        Algorithm::Lalr => {
            let lalr = Lalr::new(grammar, &lr0);
            let mut table = Table::new(grammar, &lr0, &lalr.lookaheads);
            let merges = merges::examine(&lalr, &mut table);
            return Ok(Built { automaton: lr0, table, merges });
        }
        Algorithm::Ielr => {
            let lalr = Lalr::new(grammar, &lr0);
            let copies =
                ielr::split(&lalr, &Flow::new(grammar, &lalr.gotos), Budget::for_parser())?;
            drop(lalr);
            let automaton = lr0.unfold(&copies);
            limits::check_automaton(grammar, &automaton)?;
            let lookaheads = Lalr::new(grammar, &automaton).lookaheads;
            (Some(automaton), lookaheads)
        }
        Algorithm::CanonicalLr => {
            let (copies, lookaheads) = canonical::split(grammar, &lr0)?;
            (Some(lr0.unfold(&copies)), lookaheads)
        }
    };
    let automaton = copied.unwrap_or(lr0);
    Ok(Built {
        table: Table::new(grammar, &automaton, &lookaheads),
        automaton,
        merges: Merges::default(),
    })
}

/// Lookaheads that do not depend on the state.
fn by_rule(automaton: &Automaton, lookahead: impl Fn(RuleId) -> TermSet) -> Lookaheads {
    automaton
        .states
        .iter()
        .map(|state| state.reductions.iter().copied().map(&lookahead).gather())
        .gather()
}

/// The columns of a textbook's table: built-in terminals would only inflate the count of conflicts.
fn input_terminals(grammar: &Grammar) -> TermSet {
    let mut all = TermSet::full(grammar.terminals.len());
    all.remove(TermId::UNKNOWN);
    let error = Symbol::Term(TermId::ERROR);
    if !(grammar.live_rules()).any(|(_, rule)| rule.rhs.contains(&error)) {
        all.remove(TermId::ERROR);
    }
    all
}
