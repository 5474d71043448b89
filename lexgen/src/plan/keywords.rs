//! Takes keywords out of the automaton where another rule, their host, matches them anyway.
//!
//! The texts that some rule matches stay the same, so every match keeps its length. When the host
//! wins, one probe of its table tells whether an earlier keyword rule should have won instead.

use std::collections::{BTreeMap, BTreeSet};

use super::{
    perfect_hash::KeywordTable,
    words::{CASE_BIT, Spelling, words},
};
use crate::{
    automaton::{AllMatches, Start, StateId},
    spec::{Rule, RuleId, Spec},
};

/// The rules that leave the automaton, and the tables that replace them.
#[derive(Default)]
pub struct ExtractedKeywords {
    pub removed: BTreeSet<RuleId>,
    /// The table of each host. The id of a keyword is the index of its rule.
    pub tables: BTreeMap<RuleId, KeywordTable>,
}

type Candidates = BTreeMap<RuleId, Vec<Spelling>>;

pub fn extract(spec: &Spec, all: &AllMatches) -> ExtractedKeywords {
    let mut candidates: Candidates =
        spec.rules.indices().filter_map(|id| Some((id, spellings(&spec.rules[id])?))).collect();
    // A rule that has to stay may hide the host of another, so this runs to a fixed point.
    loop {
        match assign_hosts(spec, all, &candidates).and_then(build_tables) {
            Ok(tables) => {
                return ExtractedKeywords { removed: candidates.into_keys().collect(), tables };
            }
            Err(staying) => candidates.retain(|rule, _| !staying.contains(rule)),
        }
    }
}

fn spellings(rule: &Rule) -> Option<Vec<Spelling>> {
    let pattern = rule.pattern().filter(|pattern| pattern.context.is_none())?;
    let mut words = words(&pattern.head)?;
    words.retain(|word| !word.text.is_empty());
    Some(words)
}

type Guests<'a> = BTreeMap<RuleId, Vec<(RuleId, &'a Spelling)>>;

/// The words of each host, or else some candidates that must stay in the automaton.
fn assign_hosts<'a>(
    spec: &Spec,
    all: &AllMatches,
    candidates: &'a Candidates,
) -> Result<Guests<'a>, BTreeSet<RuleId>> {
    let mut guests = Guests::new();
    let mut staying = BTreeSet::new();
    let mut hashed = BTreeSet::new();
    for (&rule, words) in candidates {
        for word in words {
            // Words that differ only in case may hash alike, so one table takes just the first.
            let folded: Vec<u8> = word.text.iter().map(|byte| byte | CASE_BIT).collect();
            match host(spec, all, candidates, rule, word) {
                Some(host) if host < rule => {} // The keyword never wins.
                Some(host) if hashed.insert((host, folded)) => {
                    guests.entry(host).or_default().push((rule, word));
                }
                _ => drop(staying.insert(rule)),
            }
        }
    }
    if staying.is_empty() { Ok(guests) } else { Err(staying) }
}

fn build_tables(guests: Guests<'_>) -> Result<BTreeMap<RuleId, KeywordTable>, BTreeSet<RuleId>> {
    let table = |(host, words): (RuleId, Vec<(RuleId, &Spelling)>)| match KeywordTable::new(&words)
    {
        Some(table) => Ok((host, table)),
        None => Err(words.iter().map(|&(rule, _)| rule).collect()),
    };
    guests.into_iter().map(table).collect()
}

/// The rule that wins `word`, in every case and from every start, once the candidates are gone.
fn host(
    spec: &Spec,
    all: &AllMatches,
    candidates: &Candidates,
    rule: RuleId,
    word: &Spelling,
) -> Option<RuleId> {
    let starts = || Start::all(spec.conditions.len());
    let keyword = &spec.rules[rule];
    let mut states: BTreeSet<StateId> =
        starts().filter(|&start| keyword.applies(start)).map(|start| all.start(start)).collect();
    for (&byte, &case) in word.text.iter().zip(&word.case) {
        let next =
            states.iter().flat_map(|&state| [byte, byte ^ case].map(|byte| all.next(state, byte)));
        states = next.collect::<Option<_>>()?;
    }
    let mut winners = states.iter().map(|&state| {
        all.states[state].accept.iter().copied().find(|rule| !candidates.contains_key(rule))
    });
    let host = winners.next()??;
    let pattern = spec.rules[host].pattern()?;
    // A host of bounded length, such as `.`, is told from its keywords faster by branches.
    let fits = pattern.context.is_none()
        && pattern.head.properties().maximum_len().is_none()
        && starts().all(|start| keyword.applies(start) == spec.rules[host].applies(start));
    (fits && winners.all(|winner| winner == Some(host))).then_some(host)
}
