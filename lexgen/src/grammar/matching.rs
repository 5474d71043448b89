//! Asks patterns about single short texts, which needs no automaton.

use flm_gencore::collections::{Collection, Gather, MergeSort};
use regex_syntax::hir::{Class, Hir, HirKind};

/// A pattern with more texts than this is a catch-all, such as `.`, and not a list of tokens.
const MAX_LISTED: usize = 64;

/// Whether the pattern matches all of `text`.
pub fn matches(pattern: &Hir, text: &[u8]) -> bool {
    let lengths = pattern.properties();
    lengths.minimum_len().is_some_and(|least| least <= text.len())
        && lengths.maximum_len().is_none_or(|most| text.len() <= most)
        && ends(pattern, text, vec![0]).contains(&text.len())
}

/// The offsets at which a match that begins at one of `starts` can end. Both lists are sorted.
fn ends(pattern: &Hir, text: &[u8], mut starts: Vec<usize>) -> Vec<usize> {
    if starts.is_empty() {
        return starts;
    }
    match pattern.kind() {
        HirKind::Empty | HirKind::Look(_) => starts,
        HirKind::Literal(literal) => {
            starts.retain(|&start| text[start..].starts_with(&literal.0));
            starts.into_iter().map(|start| start + literal.0.len()).gather()
        }
        HirKind::Class(class) => starts
            .into_iter()
            .filter_map(|start| Some(start + member(class, &text[start..])?))
            .gather(),
        HirKind::Capture(group) => ends(&group.sub, text, starts),
        HirKind::Concat(parts) => {
            parts.iter().fold(starts, |starts, part| ends(part, text, starts))
        }
        HirKind::Alternation(choices) => {
            sorted(choices.iter().flat_map(|choice| ends(choice, text, starts.clone())).gather())
        }
        HirKind::Repetition(repetition) => {
            // No text has room for more rounds than bytes, and further empty rounds change nothing.
            let enough = text.len() + 1;
            let least = enough.min(repetition.min as usize);
            let most = repetition.max.map_or(enough, |most| enough.min(most as usize));
            let mut all = Vec::new();
            for round in 0..=most {
                if round >= least {
                    all.extend(&starts);
                }
                if round < most {
                    let next = ends(&repetition.sub, text, starts.clone());
                    if next == starts && round >= least {
                        break;
                    }
                    starts = next;
                }
            }
            sorted(all)
        }
    }
}

fn sorted(mut offsets: Vec<usize>) -> Vec<usize> {
    offsets.merge_sort();
    offsets.dedup();
    offsets
}

/// The length of the member of the class that `text` starts with.
fn member(class: &Class, text: &[u8]) -> Option<usize> {
    match class {
        Class::Bytes(class) => {
            let byte = text.first()?;
            class
                .ranges()
                .iter()
                .any(|range| (range.start()..=range.end()).contains(byte))
                .then_some(1)
        }
        Class::Unicode(class) => {
            let c = text.utf8_chunks().next()?.valid().chars().next()?;
            let range =
                class.ranges().get(class.ranges().partition_point(|range| range.end() < c))?;
            (range.start() <= c).then_some(c.len_utf8())
        }
    }
}

/// The texts of those alternatives of the pattern that match only a few.
pub fn listed_texts(pattern: &Hir) -> Vec<Vec<u8>> {
    match pattern.kind() {
        HirKind::Alternation(choices) => choices.iter().filter_map(texts).flatten().gather(),
        _ => texts(pattern).unwrap_or_default(),
    }
}

fn texts(pattern: &Hir) -> Option<Vec<Vec<u8>>> {
    let all: Vec<Vec<u8>> = match pattern.kind() {
        HirKind::Empty | HirKind::Look(_) => vec![Vec::new()],
        HirKind::Literal(literal) => vec![literal.0.to_vec()],
        HirKind::Class(Class::Bytes(class)) => class
            .iter()
            .flat_map(|range| range.start()..=range.end())
            .map(|byte| vec![byte])
            .gather(),
        HirKind::Class(Class::Unicode(class)) => {
            let members = class.iter().flat_map(|range| range.start()..=range.end());
            members.take(MAX_LISTED + 1).map(|c| c.to_string().into_bytes()).gather()
        }
        HirKind::Capture(group) => texts(&group.sub)?,
        HirKind::Alternation(choices) => {
            choices.iter().map(texts).collect::<Option<Vec<_>>>()?.concat()
        }
        HirKind::Concat(parts) => parts.iter().try_fold(vec![Vec::new()], |heads, part| {
            let tails = texts(part).filter(|tails| heads.len() * tails.len() <= MAX_LISTED)?;
            Some(
                heads
                    .iter()
                    .flat_map(|head| tails.iter().map(|tail| [&head[..], tail].concat()))
                    .gather(),
            )
        })?,
        HirKind::Repetition(optional) if optional.max == Some(1) => {
            let mut texts = texts(&optional.sub)?;
            texts.add_all((optional.min == 0).then(Vec::new));
            texts
        }
        HirKind::Repetition(_) => return None,
    };
    (all.len() <= MAX_LISTED).then_some(all)
}
