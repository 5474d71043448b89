//! Trailing context: `r/s` competes as `rs`, and is then cut after the longest `r`. That is
//! never empty, unless the spec has `%option empty-heads`.
//!
//! Where both parts vary in length, flex marks the last place where `r` could end, which is wrong if
//! `s` cannot start there. Here `r` runs forward and `s` backward, and the cut is where both accept.

use flm_gencore::{Diagnostic, IndexVec, collections::Gather};
use regex_syntax::hir::{Hir, HirKind, Repetition};

use super::{
    Effort, FirstMatch, MAX_TABLE_STATES, Nfa, determinise, first_match,
    nfa::{Direction, TooLarge, too_large},
};
use crate::spec::{Pattern, RuleId, Spec};

/// Where the token ends within a match.
#[derive(Debug)]
pub enum Split {
    /// This many bytes after the start.
    HeadLength(usize),
    /// This many bytes before the end.
    ContextLength(usize),
    Search(Box<Search>),
}

#[derive(Debug)]
pub struct Search {
    pub head: Half,
    /// Reads the context from its end.
    pub reversed_context: Half,
    pub context_may_be_empty: bool,
}

/// The automaton of a head or of a context.
#[derive(Debug)]
pub enum Half {
    Dfa(FirstMatch),
    /// Where the DFA is too large.
    Nfa(Nfa),
}

impl Half {
    fn new(pattern: &Hir, direction: Direction) -> Result<Self, TooLarge> {
        let nfa = Nfa::of_pattern(pattern, direction)?;
        let dfa = determinise(&nfa, Effort::Usual).ok().map(|all| first_match(&all, |_| true));
        Ok(match dfa {
            Some(dfa) if dfa.states.len() <= MAX_TABLE_STATES => Self::Dfa(dfa),
            _ => Self::Nfa(nfa),
        })
    }
}

/// For each rule with trailing context, how to cut its matches.
pub type Splits = IndexVec<RuleId, Option<Split>>;

pub fn splits(spec: &Spec) -> Result<Splits, Diagnostic> {
    let of_rule = |rule: &crate::spec::Rule| match rule.pattern() {
        Some(Pattern { head, context: Some(context), .. }) => {
            split(head, context).map(Some).map_err(|TooLarge| too_large().at(rule.span, ""))
        }
        _ => Ok(None),
    };
    spec.rules.iter().map(of_rule).collect::<Result<_, _>>()
}

fn split(head: &Hir, context: &Hir) -> Result<Split, TooLarge> {
    let length = |hir: &Hir| {
        hir.properties()
            .minimum_len()
            .filter(|&least| hir.properties().maximum_len() == Some(least))
    };
    Ok(match (length(head), length(context)) {
        (Some(length), _) => Split::HeadLength(length),
        (_, Some(length)) => Split::ContextLength(length),
        _ => Split::Search(Box::new(Search {
            head: Half::new(head, Direction::Forward)?,
            reversed_context: Half::new(context, Direction::Backward)?,
            context_may_be_empty: matches_empty(context),
        })),
    })
}

/// What the pattern must match to win: its head, and then its context.
pub(super) fn with_context(pattern: &Pattern, empty_heads: bool) -> Hir {
    match &pattern.context {
        Some(context) if empty_heads => Hir::concat(vec![pattern.head.clone(), context.clone()]),
        Some(context) => Hir::concat(vec![without_empty(&pattern.head), context.clone()]),
        None => pattern.head.clone(),
    }
}

/// `Properties::minimum_len` cannot tell: it gives up on a part that matches nothing.
pub(crate) fn matches_empty(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => true,
        HirKind::Literal(_) | HirKind::Class(_) => false,
        HirKind::Repetition(repetition) => repetition.min == 0 || matches_empty(&repetition.sub),
        HirKind::Capture(group) => matches_empty(&group.sub),
        HirKind::Concat(parts) => parts.iter().all(matches_empty),
        HirKind::Alternation(choices) => choices.iter().any(matches_empty),
    }
}

fn without_empty(hir: &Hir) -> Hir {
    match hir.kind() {
        _ if !matches_empty(hir) => hir.clone(),
        HirKind::Repetition(Repetition { max, greedy, sub, .. }) if *max != Some(0) => {
            let rest = Repetition {
                min: 0,
                max: max.map(|max| max - 1),
                greedy: *greedy,
                sub: sub.clone(),
            };
            Hir::concat(vec![without_empty(sub), Hir::repetition(rest)])
        }
        HirKind::Capture(group) => without_empty(&group.sub),
        HirKind::Concat(parts) => sequence_without_empty(parts),
        HirKind::Alternation(choices) => {
            Hir::alternation(choices.iter().map(without_empty).gather())
        }
        _ => Hir::fail(),
    }
}

/// The non-empty matches of a sequence whose `parts` are all nullable. Splitting the sequence in
/// halves makes n log n copies of parts, where going part by part would make n².
fn sequence_without_empty(parts: &[Hir]) -> Hir {
    if let [only] = parts {
        return without_empty(only);
    }
    let (first, second) = parts.split_at(parts.len() / 2);
    let starts_in_first = Hir::concat([&[sequence_without_empty(first)], second].concat());
    Hir::alternation(vec![starts_in_first, sequence_without_empty(second)])
}
