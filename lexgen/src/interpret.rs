//! Runs an automaton directly, without actions. Generated code is tested against this.

use std::collections::BTreeSet;

use flm_support::{
    Span,
    scan::{CHECKPOINT, char_len},
};

use crate::{
    Analysis,
    automaton::{FirstMatch, Search, Split, Start, StateId},
    spec::{ConditionId, RuleId, Unit},
};

/// A piece of the input and the rule that wins it, or one character that no rule matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Match {
    pub rule: Option<RuleId>,
    pub span: Span,
}

#[derive(Debug)]
pub struct Interpreter<'a> {
    analysis: &'a Analysis,
    dfa: FirstMatch,
}

/// The offsets and states from which no match can be reached (Reps, "Maximal-munch tokenization in
/// linear time", TOPLAS 20(2), 1998).
type Failures = BTreeSet<(usize, StateId)>;

impl<'a> Interpreter<'a> {
    pub fn new(analysis: &'a Analysis) -> Self {
        Self { analysis, dfa: analysis.dfa() }
    }

    /// The matches in one start condition, which cover `input` without gaps. Unless the spec scans
    /// bytes, the input should be UTF-8.
    pub fn scan(&self, condition: ConditionId, input: &[u8]) -> impl Iterator<Item = Match> {
        let mut failures = Failures::new();
        let mut position = 0;
        std::iter::from_fn(move || {
            let start = position;
            let first = *input.get(position)?;
            let found = self.longest_match(condition, input, start, &mut failures);
            position = match (found, self.analysis.spec.options.unit) {
                (Some((rule, end)), _) => start + self.token_length(rule, &input[start..end]),
                (None, Unit::Byte) => start + 1,
                (None, Unit::Char) => input.len().min(start + char_len(first)),
            };
            Some(Match { rule: found.map(|(rule, _)| rule), span: Span::new(start, position) })
        })
    }

    fn longest_match(
        &self,
        condition: ConditionId,
        input: &[u8],
        start: usize,
        failures: &mut Failures,
    ) -> Option<(RuleId, usize)> {
        let line_start = input[..start].last().is_none_or(|&byte| byte == b'\n');
        let mut state = self.dfa.start(Start { condition, line_start });
        let mut longest = None;
        let mut since_match = Vec::new();
        for (end, &byte) in (start + 1..).zip(&input[start..]) {
            let Some(next) = self.dfa.next(state, byte) else {
                break;
            };
            state = next;
            if let Some(rule) = self.dfa.states[state].accept {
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

    fn token_length(&self, rule: RuleId, matched: &[u8]) -> usize {
        match &self.analysis.splits[rule] {
            None => matched.len(),
            Some(Split::HeadLength(length)) => *length,
            Some(Split::ContextLength(length)) => matched.len() - length,
            Some(Split::Search(search)) => longest_head(search, matched),
        }
    }
}

fn longest_head(search: &Search, matched: &[u8]) -> usize {
    let heads = accepted_lengths(&search.head, matched.iter());
    let contexts = accepted_lengths(&search.reversed_context, matched.iter().rev());
    let contexts = search.context_may_be_empty.then_some(0).into_iter().chain(contexts);
    let mut cuts = contexts.map(|length| matched.len() - length);
    cuts.find(|cut| heads.binary_search(cut).is_ok()).expect("a match has a head and a context")
}

fn accepted_lengths<'a>(dfa: &FirstMatch, bytes: impl Iterator<Item = &'a u8>) -> Vec<usize> {
    let states = bytes.scan(dfa.starts[0], |state, &byte| {
        *state = dfa.next(*state, byte)?;
        Some(*state)
    });
    (1..)
        .zip(states)
        .filter(|&(_, state)| dfa.states[state].accept.is_some())
        .map(|(length, _)| length)
        .collect()
}
