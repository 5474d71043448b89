//! Takes keywords out of the automaton where another rule, their host, matches them anyway.
//!
//! The texts that some rule matches stay the same, so every match keeps its length. When the host
//! wins, one probe of its table tells whether an earlier keyword rule should have won instead.

use flm_gencore::collections::{Gather, Map, Set};

use super::{
    MatchUse,
    perfect_hash::{Answer, KeywordTable},
    words::{CASE_BIT, Spelling, words},
};
use crate::{
    automaton::{AllMatches, Start, StateId},
    spec::{Rule, RuleId, Spec},
};

/// Each constant word costs rustc a copy of the look-up, so a larger table leaves that to run time.
const MAX_CONSTANT_WORDS: usize = 600;

/// The rules that leave the automaton, and the tables that replace them.
#[derive(Default)]
pub struct ExtractedKeywords {
    pub removed: Set<RuleId>,
    /// The table of each host.
    pub tables: Map<RuleId, KeywordTable>,
}

type Candidates = Map<RuleId, Vec<Spelling>>;

pub fn extract(
    spec: &Spec,
    all: &AllMatches,
    use_of: &dyn Fn(RuleId) -> MatchUse,
) -> ExtractedKeywords {
    let mut candidates: Candidates =
        spec.rules.indices().filter_map(|id| Some((id, spellings(&spec.rules[id])?))).gather();
    // A rule that has to stay may hide the host of another, so this runs to a fixed point.
    loop {
        match assign_hosts(spec, all, &candidates).and_then(|it| build_tables(spec, it, use_of)) {
            Ok(tables) => {
                return ExtractedKeywords { removed: candidates.into_keys().gather(), tables };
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

type Guests<'a> = Map<RuleId, Vec<(RuleId, &'a Spelling)>>;

/// The words of each host, or else some candidates that must stay in the automaton.
fn assign_hosts<'a>(
    spec: &Spec,
    all: &AllMatches,
    candidates: &'a Candidates,
) -> Result<Guests<'a>, Set<RuleId>> {
    let mut guests = Guests::new();
    let mut staying = Set::new();
    let mut hashed = Set::new();
    for (&rule, words) in candidates {
        for word in words {
            // Words that differ only in case may hash alike, so one table takes just the first.
            let folded: Vec<u8> = word.text.iter().map(|byte| byte | CASE_BIT).gather();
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

fn build_tables(
    spec: &Spec,
    guests: Guests<'_>,
    use_of: &dyn Fn(RuleId) -> MatchUse,
) -> Result<Map<RuleId, KeywordTable>, Set<RuleId>> {
    let mut tables = Map::new();
    let mut free_id = spec.rules.len();
    for (host, words) in guests {
        let mut entries: Vec<(Answer, &Spelling)> = Vec::new();
        for &(rule, word) in &words {
            let is_constant = use_of(rule) == MatchUse::LooksUp
                && words.len() <= MAX_CONSTANT_WORDS
                && word.case.iter().all(|&bit| bit == 0);
            let mut id = rule.index();
            if is_constant {
                id = free_id;
                free_id += 1;
            }
            entries.push((Answer { id, rule, text: is_constant.then(|| word.text.clone()) }, word));
        }
        let Some(table) = KeywordTable::new(&entries) else {
            return Err(words.iter().map(|&(rule, _)| rule).gather());
        };
        tables.insert(host, table);
    }
    Ok(tables)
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
    let mut states: Set<StateId> =
        starts().filter(|&start| keyword.applies(start)).map(|start| all.start(start)).gather();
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
