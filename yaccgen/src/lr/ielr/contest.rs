//! The actions that compete for one terminal in one LALR(1) state, and who wins among some of them.

use flm_gencore::collections::Gather;

use crate::{
    grammar::{Grammar, RuleId, TermId},
    lr::table::{Outcome, decide},
};

/// The paper's "inadequacy": a conflict before precedence has had its say.
pub(super) struct Contest {
    pub(super) terminal: TermId,
    can_shift: bool,
    /// For each reduction, in the order of the rules.
    strengths: Vec<Strength>,
}

/// How a reduction fares against the shift.
#[derive(Clone, Copy)]
enum Strength {
    Decided(Outcome),
    /// The rule or the terminal has no precedence.
    Undeclared,
    /// Both are on one `%precedence` line.
    Tied,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Winner {
    Shift,
    /// The reduction at this position in the contest.
    Reduction(usize),
    Error,
}

/// States may merge if their verdicts are equal, and the merged state has that verdict too.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Verdict {
    winner: Winner,
    /// When bison splits states it takes a tie for a win of the reduction, although its table then
    /// shifts. Keeping those states apart as well gives the same automaton, except where
    /// bison merges two states whose real winners differ, and so strays from canonical LR(1).
    winner_if_ties_reduce: Winner,
}

impl Contest {
    pub(super) fn new(
        grammar: &Grammar,
        terminal: TermId,
        can_shift: bool,
        rules: impl Iterator<Item = RuleId>,
    ) -> Self {
        let token = grammar.terminals[terminal].precedence;
        let strength = |rule| match grammar.rule_precedence(rule).zip(token) {
            Some((rule, token)) => decide(rule, token).map_or(Strength::Tied, Strength::Decided),
            None => Strength::Undeclared,
        };
        Self { terminal, can_shift, strengths: rules.map(strength).gather() }
    }

    /// The verdict if only some reductions take part, or `None` if there is no action at all.
    pub(super) fn verdict(&self, takes_part: impl Fn(usize) -> bool) -> Option<Verdict> {
        Some(Verdict {
            winner: self.winner(&takes_part, false)?,
            winner_if_ties_reduce: self.winner(&takes_part, true)?,
        })
    }

    fn winner(&self, takes_part: &impl Fn(usize) -> bool, ties_reduce: bool) -> Option<Winner> {
        let mut entrants = (0..self.strengths.len()).filter(|&at| takes_part(at));
        if !self.can_shift {
            return entrants.next().map(Winner::Reduction);
        }
        // Once any reduction has beaten the shift, the earliest that is left gets the terminal.
        let mut earliest = None;
        for at in entrants {
            let beats_shift = match self.strengths[at] {
                Strength::Decided(Outcome::Shift) => continue,
                Strength::Decided(Outcome::Error) => return Some(Winner::Error),
                Strength::Decided(Outcome::Reduce) => true,
                Strength::Tied => ties_reduce,
                Strength::Undeclared => false,
            };
            let earliest = *earliest.get_or_insert(at);
            if beats_shift {
                return Some(Winner::Reduction(earliest));
            }
        }
        Some(Winner::Shift)
    }
}
