//! Examples that show why a conflict arises, after Isradisaikul and Myers, "Finding
//! Counterexamples from Parsing Conflicts" (PLDI 2015).
//!
//! Every derivation follows the grammar's rules, leads to the conflict's state, and has the
//! conflict's token right after its dot. Work is counted in steps, so results repeat, and nothing
//! recurses.

mod derivation;
mod graph;
mod race;
mod separate;
mod unify;

pub use derivation::{Derivation, Piece};

use crate::{
    grammar::{Grammar, RuleId, TermId},
    lr::{
        automaton::{Automaton, StateId},
        table::Conflict,
    },
};
use graph::Graph;

/// For each of a conflict's searches: two for an ambiguity, and one for either side alone.
const STEPS_PER_SEARCH: usize = 40_000;
/// For all searches of one kind, so that no kind starves another.
const STEPS_IN_ALL: usize = 160_000;
/// A small grammar gets fewer for ambiguities: its examples are short, and its build is quick.
const STEPS_PER_ITEM: usize = 250;

/// One of the things that the parser could do in a conflict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    Shift,
    Reduce(RuleId),
}

impl Choice {
    /// The winner of a conflict, and the first loser.
    pub fn rivals(conflict: &Conflict) -> [Self; 2] {
        if conflict.can_shift {
            [Self::Shift, Self::Reduce(conflict.rules[0])]
        } else {
            [0, 1].map(|place| Self::Reduce(conflict.rules[place]))
        }
    }
}

/// Derivations in the order of the choices.
#[derive(Clone, Debug)]
pub enum Counterexample {
    /// Two derivations of the same symbols from one nonterminal: the grammar is ambiguous.
    Unifying([Derivation; 2]),
    /// A derivation from a start symbol for each choice, with the same prefix if one was found.
    Separate([Result<Derivation, Missing>; 2]),
}

/// Why a choice has no example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Missing {
    /// The token never follows here. Only `lr0` and `slr` offer such reductions.
    Impossible,
    OutOfSteps,
}

/// Finds examples for the conflicts of one parser, which share its steps.
pub struct Finder<'a> {
    graph: Graph<'a>,
    unifying_steps: Steps,
    racing_steps: Steps,
    separate_steps: Steps,
}

impl<'a> Finder<'a> {
    pub fn new(grammar: &'a Grammar, automaton: &'a Automaton) -> Self {
        let items: usize = grammar.rules.iter().map(|rule| rule.rhs.len() + 1).sum();
        let for_ambiguities = STEPS_IN_ALL.min(STEPS_PER_ITEM * items);
        Self {
            graph: Graph::new(grammar, automaton),
            unifying_steps: Steps(for_ambiguities),
            racing_steps: Steps(for_ambiguities / 2),
            separate_steps: Steps(STEPS_IN_ALL),
        }
    }

    /// An example for the [`Choice::rivals`] of a conflict in `state`.
    pub fn explain(&mut self, state: StateId, conflict: &Conflict) -> Counterexample {
        let graph = &self.graph;
        let site = Site { state, token: conflict.terminal };
        let choices = Choice::rivals(conflict);
        // An ambiguity would be a conflict under every algorithm.
        if !conflict.is_from_merging {
            let search = |steps: &mut Steps| unify::search(graph, site, choices, steps);
            if let Ok(both) = self.unifying_steps.lend(search) {
                return Counterexample::Unifying(both);
            }
        }
        // The second choice is a reduction, which is right only after some prefixes. So it is
        // searched first, and the first choice then tries the same prefix.
        let mut example = |choice, along: Option<&[StateId]>| {
            self.separate_steps.lend(|steps| separate::search(graph, site, choice, along, steps))
        };
        let second = example(choices[1], None);
        if let (Ok(found), false) = (&second, conflict.is_from_merging) {
            let search =
                |steps: &mut Steps| race::search(graph, &found.states, site.token, choices, steps);
            if let Ok(both) = self.racing_steps.lend(search) {
                return Counterexample::Unifying(both);
            }
        }
        let shared =
            second.as_ref().ok().and_then(|found| example(choices[0], Some(&found.states)).ok());
        let first = shared.map_or_else(|| example(choices[0], None), Ok);
        Counterexample::Separate([first, second].map(|side| side.map(|found| found.derivation)))
    }
}

/// Where a conflict is.
#[derive(Clone, Copy)]
struct Site {
    state: StateId,
    token: TermId,
}

/// The work that may still be done.
struct Steps(usize);

impl Steps {
    fn spend(&mut self, steps: usize) -> Result<(), Missing> {
        let left = self.0.checked_sub(steps);
        self.0 = left.unwrap_or(0);
        left.map(drop).ok_or(Missing::OutOfSteps)
    }

    /// Runs one search. It gets a third at most, so that hard conflicts leave some for later ones.
    fn lend<T>(&mut self, search: impl FnOnce(&mut Self) -> T) -> T {
        let lent = STEPS_PER_SEARCH.min(self.0 / 3);
        let mut steps = Self(lent);
        let outcome = search(&mut steps);
        self.0 -= lent - steps.0;
        outcome
    }
}
