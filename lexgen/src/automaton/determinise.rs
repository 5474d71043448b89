//! The subset construction, by regex-automata.
//!
//! Its lazy DFA is explored state by state, so that an exploding automaton is refused at an exact
//! size. `MatchKind::All` turns off the preference for the first alternative that regexes have.

use std::collections::HashMap;

use flm_gencore::{Diagnostic, IndexVec};
use regex_automata::{
    Anchored, MatchKind,
    hybrid::{LazyStateID, dfa::DFA},
    nfa::thompson::{self, WhichCaptures},
    util::start,
};
use regex_syntax::hir::Hir;

use super::{
    AllMatches, Dfa, FirstMatch, Start, State, StateId, context::with_context, first_match,
};
use crate::spec::{RuleId, Spec};

/// The most states that an automaton may have before it is minimised.
const MAX_STATES: usize = 30_000;
/// The most bytes that regex-automata may use for one automaton.
const MAX_MEMORY: usize = 64 << 20;

pub(super) struct TooLarge;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Direction {
    Forward,
    Backward,
}

/// The automaton of all the rules of `spec`.
pub fn determinise(spec: &Spec) -> Result<AllMatches, Diagnostic> {
    let mut rule_sets: Vec<Vec<RuleId>> = Vec::new();
    let mut set_of_start = Vec::new();
    for start in Start::all(spec.conditions.len()) {
        let rules: Vec<_> =
            spec.rules.indices().filter(|&id| spec.rules[id].applies(start)).collect();
        let known = rule_sets.iter().position(|set| *set == rules);
        set_of_start.push(known.unwrap_or(rule_sets.len()));
        if known.is_none() {
            rule_sets.push(rules);
        }
    }
    let mut dfa = build(spec, &rule_sets).map_err(|TooLarge| refusal(spec))?;
    dfa.starts = set_of_start.iter().map(|&set| dfa.starts[set]).collect();
    Ok(dfa)
}

/// The minimal automaton of one pattern, as rule 0.
pub(super) fn of_pattern(pattern: &Hir, direction: Direction) -> Result<FirstMatch, TooLarge> {
    let part = lazy(std::slice::from_ref(pattern), direction)?;
    Ok(first_match(&join(&[part], &[vec![RuleId::new(0)]])?, |_| true))
}

/// One automaton with a start for each set of rules.
fn build(spec: &Spec, rule_sets: &[Vec<RuleId>]) -> Result<AllMatches, TooLarge> {
    let part = |rules: &Vec<RuleId>| {
        let patterns = rules.iter().filter_map(|&rule| spec.rules[rule].pattern());
        lazy(&patterns.map(with_context).collect::<Vec<_>>(), Direction::Forward)
    };
    join(&rule_sets.iter().map(part).collect::<Result<Vec<_>, _>>()?, rule_sets)
}

fn join(parts: &[DFA], rule_sets: &[Vec<RuleId>]) -> Result<AllMatches, TooLarge> {
    let mut dfa = Dfa { classes: [0; 256], states: IndexVec::new(), starts: Vec::new() };
    let mut representatives = vec![0];
    for byte in 1..=u8::MAX {
        let differs =
            |part: &DFA| part.byte_classes().get(byte) != part.byte_classes().get(byte - 1);
        let is_new = parts.iter().any(differs);
        dfa.classes[usize::from(byte)] = dfa.classes[usize::from(byte - 1)] + u8::from(is_new);
        if is_new {
            representatives.push(byte);
        }
    }
    for (part, rules) in parts.iter().zip(rule_sets) {
        dfa.starts.push(StateId::new(dfa.states.len()));
        explore(part, rules, &representatives, &mut dfa)?;
    }
    Ok(dfa)
}

fn lazy(patterns: &[Hir], direction: Direction) -> Result<DFA, TooLarge> {
    let config = thompson::Config::new()
        .utf8(false)
        .reverse(direction == Direction::Backward)
        .which_captures(WhichCaptures::None)
        .nfa_size_limit(Some(MAX_MEMORY / 8));
    let nfa = thompson::Compiler::new().configure(config).build_many_from_hir(patterns);
    // The cache must never be cleared: that would renumber the states found so far.
    let config = DFA::config()
        .match_kind(MatchKind::All)
        .cache_capacity(MAX_MEMORY)
        .minimum_cache_clear_count(Some(0));
    DFA::builder().configure(config).build_from_nfa(nfa.or(Err(TooLarge))?).or(Err(TooLarge))
}

/// Appends the states of `part` to `dfa`, the start first.
fn explore(
    part: &DFA,
    rules: &[RuleId],
    representatives: &[u8],
    dfa: &mut AllMatches,
) -> Result<(), TooLarge> {
    let mut cache = part.create_cache();
    let anchored = start::Config::new().anchored(Anchored::Yes);
    let first = dfa.states.len();
    // The start is not in `ids`. Text that leads back to it gets a copy, which may accept.
    let mut found = vec![part.start_state(&mut cache, &anchored).or(Err(TooLarge))?];
    let mut ids: HashMap<LazyStateID, StateId> = HashMap::new();
    while let Some(&state) = found.get(dfa.states.len() - first) {
        if first + found.len() > MAX_STATES {
            return Err(TooLarge);
        }
        let mut next = Vec::with_capacity(representatives.len());
        for &byte in representatives {
            let target = part.next_state(&mut cache, state, byte).or(Err(TooLarge))?;
            next.push((!target.is_dead()).then(|| {
                *ids.entry(target).or_insert_with(|| {
                    found.push(target);
                    StateId::new(first + found.len() - 1)
                })
            }));
        }
        // regex-automata reports a match one step late.
        let after = part.next_eoi_state(&mut cache, state).or(Err(TooLarge))?;
        let accepts = after.is_match() && dfa.states.len() > first;
        let count = if accepts { part.match_len(&cache, after) } else { 0 };
        let rule = |index| rules[part.match_pattern(&cache, after, index).as_usize()];
        let mut accept: Vec<_> = (0..count).map(rule).collect();
        accept.sort_unstable();
        dfa.states.push(State { accept, next });
    }
    Ok(())
}

/// Names the rule that is too large on its own, or else the one with the largest automaton.
fn refusal(spec: &Spec) -> Diagnostic {
    let mut largest = None;
    for rule in spec.rules.indices().filter(|&rule| spec.rules[rule].pattern().is_some()) {
        let size = build(spec, &[vec![rule]]).map_or(usize::MAX, |dfa| dfa.states.len());
        largest = largest.max(Some((size, rule)));
        if size == usize::MAX {
            break;
        }
    }
    match largest {
        Some((_, rule)) => too_large().at(spec.rules[rule].span, "this rule needs the most states"),
        None => too_large(),
    }
}

pub(super) fn too_large() -> Diagnostic {
    let megabytes = MAX_MEMORY >> 20;
    Diagnostic::error(format!(
        "the scanner outgrows the limit of {MAX_STATES} states or {megabytes} MB"
    ))
    .with_help("match the text more loosely, and check its length or its form in the action")
}
