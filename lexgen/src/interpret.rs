//! Runs an automaton directly, without actions. Generated code is tested against this.

use std::collections::BTreeSet;

use flm_support::{
    Span,
    scan::{self, CHECKPOINT, Memo, Retries, char_len},
};

use crate::{
    Analysis,
    automaton::{FirstMatch, Half, Search, Split, Start, StateId},
    spec::{ConditionId, RuleId, Unit},
};

/// The byte-order mark in UTF-8.
const MARK: &[u8] = "\u{FEFF}".as_bytes();

/// A piece of the input and the rule that wins it, or one character that no rule matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Match {
    pub rule: Option<RuleId>,
    pub span: Span,
}

#[derive(Debug)]
pub struct Interpreter<'a> {
    analysis: &'a Analysis,
    /// A lazy scanner has none.
    dfa: Option<FirstMatch>,
}

/// The offsets and states from which no match can be reached (Reps, "Maximal-munch tokenization in
/// linear time", TOPLAS 20(2), 1998).
type Failures = BTreeSet<(usize, StateId)>;

impl<'a> Interpreter<'a> {
    pub fn new(analysis: &'a Analysis) -> Self {
        Self { analysis, dfa: if analysis.is_lazy { None } else { analysis.dfa() } }
    }

    /// The matches in one start condition, which cover `input` without gaps, but for a leading
    /// byte-order mark that no rule matches. Unless the spec scans bytes, the input should be UTF-8.
    ///
    /// An empty token would come again for ever, so the character after it counts as unmatched.
    pub fn scan(&self, condition: ConditionId, input: &[u8]) -> impl Iterator<Item = Match> {
        let mut failures = Failures::new();
        let mut memo = Memo::default();
        let first_line = if self.skips_mark(condition, input) { MARK.len() } else { 0 };
        let mut position = first_line;
        let mut is_stuck = false;
        std::iter::from_fn(move || {
            let start = position;
            let first = *input.get(position)?;
            let entry = entry(condition, &input[first_line..start]);
            let found = match &self.dfa {
                _ if is_stuck => None,
                Some(dfa) => longest_match(dfa, entry, input, start, &mut failures),
                None => {
                    found(self.analysis.nfa.view().longest(entry.index(), input, start, &mut memo))
                }
            };
            position = match (found, self.analysis.spec.options.unit) {
                (Some((rule, end)), _) => start + self.token_length(rule, &input[start..end]),
                (None, Unit::Byte) => start + 1,
                (None, Unit::Char) => input.len().min(start + char_len(first)),
            };
            is_stuck = position == start;
            Some(Match { rule: found.map(|(rule, _)| rule), span: Span::new(start, position) })
        })
    }

    /// Every match at the offset `start`, in the order in which `yy.reject()` goes through them:
    /// the longest first, counting its trailing context, and then the earliest rule.
    pub fn candidates(&self, condition: ConditionId, input: &[u8], start: usize) -> Vec<Match> {
        let nfa = self.analysis.nfa.view();
        let skips_mark = start == MARK.len() && self.skips_mark(condition, input);
        let entry = entry(condition, &input[if skips_mark { start } else { 0 }..start]).index();
        let best = nfa.longest(entry, input, start, &mut Memo::default());
        let mut retries = Retries::default();
        let next = |&(rule, end): &(RuleId, usize)| {
            let (rule, length) =
                nfa.next_best(entry, &input[start..end], rule.index() as u32, &mut retries)?;
            found((Some(rule), start + length))
        };
        let cut = |(rule, end)| Match {
            rule: Some(rule),
            span: Span::new(start, start + self.token_length(rule, &input[start..end])),
        };
        std::iter::successors(found(best), next).map(cut).collect()
    }

    fn skips_mark(&self, condition: ConditionId, input: &[u8]) -> bool {
        input.starts_with(MARK) && self.candidates(condition, input, 0).is_empty()
    }

    fn token_length(&self, rule: RuleId, matched: &[u8]) -> usize {
        match &self.analysis.splits[rule] {
            None => matched.len(),
            Some(Split::HeadLength(length)) => *length,
            Some(Split::ContextLength(length)) => matched.len() - length,
            Some(Split::Search(search)) => longest_head(search, matched),
        }
    }
}

fn entry(condition: ConditionId, before: &[u8]) -> Start {
    Start { condition, line_start: before.last().is_none_or(|&byte| byte == b'\n') }
}

fn found((rule, end): (Option<u32>, usize)) -> Option<(RuleId, usize)> {
    Some((RuleId::new(rule? as usize), end))
}

fn longest_match(
    dfa: &FirstMatch,
    entry: Start,
    input: &[u8],
    start: usize,
    failures: &mut Failures,
) -> Option<(RuleId, usize)> {
    let mut state = dfa.start(entry);
    let mut longest = None;
    let mut since_match = Vec::new();
    for (end, &byte) in (start + 1..).zip(&input[start..]) {
        let Some(next) = dfa.next(state, byte) else {
            break;
        };
        state = next;
        if let Some(rule) = dfa.states[state].accept {
            longest = Some((rule, end));
            since_match.clear();
        } else if end % CHECKPOINT == 0 {
            if failures.contains(&(end, state)) {
                break;
            }
            since_match.push((end, state));
        }
    }
    failures.extend(since_match);
    longest
}

fn longest_head(search: &Search, matched: &[u8]) -> usize {
    let heads = accepted_lengths(&search.head, matched.iter());
    let contexts = accepted_lengths(&search.reversed_context, matched.iter().rev());
    let contexts = search.context_may_be_empty.then_some(0).into_iter().chain(contexts);
    let mut cuts = contexts.map(|length| matched.len() - length);
    // The rule has matched, so if no other head fits, the empty one does.
    cuts.find(|cut| heads.binary_search(cut).is_ok()).unwrap_or(0)
}

fn accepted_lengths<'a>(half: &Half, bytes: impl Iterator<Item = &'a u8>) -> Vec<usize> {
    let accepts: Vec<bool> = match half {
        Half::Dfa(dfa) => {
            let step = |state: &mut StateId, &byte| {
                *state = dfa.next(*state, byte)?;
                Some(dfa.states[*state].accept.is_some())
            };
            bytes.scan(dfa.starts[0], step).collect()
        }
        Half::Nfa(nfa) => scan::Half::matches(&nfa.view(), bytes).collect(),
    };
    (1..).zip(accepts).filter(|&(_, accepts)| accepts).map(|(length, _)| length).collect()
}
