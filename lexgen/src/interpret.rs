//! Runs an automaton directly, without actions. Generated code is tested against this.

use flm_support::{Span, scan::char_len};

use crate::{
    automaton::{FirstMatch, Start},
    spec::{ConditionId, RuleId, Unit},
};

/// A piece of the input and the rule that wins it, or one character that no rule matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Match {
    pub rule: Option<RuleId>,
    pub span: Span,
}

/// The matches in an input, which cover it without gaps.
#[derive(Clone, Debug)]
pub struct Matches<'a> {
    dfa: &'a FirstMatch,
    unit: Unit,
    condition: ConditionId,
    input: &'a [u8],
    position: usize,
}

impl<'a> Matches<'a> {
    /// Scans all of `input` in one start condition. For [`Unit::Char`] it should be UTF-8.
    pub fn new(dfa: &'a FirstMatch, unit: Unit, condition: ConditionId, input: &'a [u8]) -> Self {
        Self {
            dfa,
            unit,
            condition,
            input,
            position: 0,
        }
    }

    fn longest_match(&self) -> Option<(RuleId, usize)> {
        let line_start = self.input[..self.position]
            .last()
            .is_none_or(|&byte| byte == b'\n');
        let mut state = self.dfa.start(Start {
            condition: self.condition,
            line_start,
        });
        let mut longest = None;
        for (at, &byte) in self.input.iter().enumerate().skip(self.position) {
            let Some(next) = self.dfa.next(state, byte) else {
                break;
            };
            state = next;
            if let Some(rule) = self.dfa.states[state].accept {
                longest = Some((rule, at + 1));
            }
        }
        longest
    }
}

impl Iterator for Matches<'_> {
    type Item = Match;

    fn next(&mut self) -> Option<Match> {
        let start = self.position;
        let first = *self.input.get(start)?;
        let (rule, end) = match (self.longest_match(), self.unit) {
            (Some((rule, end)), _) => (Some(rule), end),
            (None, Unit::Byte) => (None, start + 1),
            (None, Unit::Char) => (None, self.input.len().min(start + char_len(first))),
        };
        self.position = end;
        Some(Match {
            rule,
            span: Span::new(start, end),
        })
    }
}
