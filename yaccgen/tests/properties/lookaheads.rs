//! Sets, lookaheads and states against the canonical collection.

use std::collections::BTreeSet;

use yaccgen::{
    grammar::Symbol,
    lr::{
        automaton::{Automaton, StateId},
        lalr::Lalr,
    },
    options::Algorithm,
    sets::Sets,
};

use crate::{
    knuth::{self, First},
    random::{Features, analyse, specs},
};

fn state_after(automaton: &Automaton, path: &[Symbol]) -> StateId {
    let step = |state: StateId, &symbol| automaton.states[state].successor(symbol).unwrap();
    path.iter().fold(StateId::new(0), step)
}

#[test]
fn lalr_lookaheads_are_those_of_merged_canonical_states() {
    for spec in specs(300, Features::Precedence) {
        let grammar = analyse(&spec, Algorithm::Lalr).grammar;
        let lr0 = Automaton::lr0(&grammar).unwrap();
        let mut merged = BTreeSet::new();
        for (path, items) in knuth::collection(&grammar) {
            let core = state_after(&lr0, &path);
            let complete =
                items.iter().filter(|&&(rule, dot, _)| dot == grammar.rules[rule].rhs.len());
            merged.extend(complete.map(|&(rule, _, lookahead)| (core, rule, lookahead)));
        }
        let mut found = BTreeSet::new();
        for (state, sets) in Lalr::new(&grammar, &lr0).lookaheads.enumerated() {
            for (&rule, set) in lr0.states[state].reductions.iter().zip(sets) {
                found.extend(set.iter().map(|lookahead| (state, rule, lookahead)));
            }
        }
        assert_eq!(found, merged, "{spec}");
    }
}

#[test]
fn canonical_states_and_the_sets_are_as_defined() {
    for spec in specs(300, Features::Plain) {
        let analysis = analyse(&spec, Algorithm::CanonicalLr);
        let grammar = &analysis.grammar;
        let automaton = &analysis.automaton;
        let collection = knuth::collection(grammar);
        let reached: BTreeSet<_> =
            collection.iter().map(|(path, _)| state_after(automaton, path)).collect();
        assert_eq!(reached.len(), collection.len(), "{spec}");
        assert_eq!(automaton.states.len(), collection.len(), "{spec}");

        let sets = Sets::new(grammar);
        let first = First::new(grammar);
        for id in grammar.nonterminals.indices().skip(1) {
            let items = collection.iter().flat_map(|(_, items)| items);
            let follow = knuth::follow(grammar, items, id);
            assert!(sets.follow[id].iter().eq(follow), "{spec}");
            let begins = first.0[id.index()].iter().copied().flatten();
            assert!(sets.first[id].iter().eq(begins), "{spec}");
        }
    }
}
