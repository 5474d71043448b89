//! IELR(1): LALR(1), but with copies of the states whose merging could change an action.
//!
//! Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser tables for
//! non-LR(1) grammars with conflict resolution", Science of Computer Programming 75(11), 2010.
//! Each *contest* between actions is traced backwards, leaving *annotations* that say which kernel
//! lookaheads of earlier states decide it. Then the automaton is walked forwards, and lookaheads are
//! merged into a state only if no annotation's winner changes.

mod annotations;
mod contest;
mod splitter;

use super::{
    automaton::Copies,
    flow::Flow,
    lalr::Lalr,
    limits::{Budget, TooLarge},
};

/// The first copies are the LR(0) states in their order. Some copies may be unreachable.
pub(super) fn split(lalr: &Lalr, flow: &Flow, mut budget: Budget) -> Result<Copies, TooLarge> {
    let annotations = annotations::annotate(lalr, flow, &mut budget)?;
    splitter::split(lalr, flow, &annotations, budget)
}
