//! Runs an automaton directly, without actions. Generated code is tested against this.

use flm_gencore::collections::{Collection, Gather, Set};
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
type Failures = Set<(usize, StateId)>;

impl<'a> Interpreter<'a> {
    pub fn new(analysis: &'a Analysis) -> Self {
        Self { analysis, dfa: if analysis.is_lazy { None } else { analysis.dfa() } }
    }

    /// The matches in one start condition, which cover `input` without gaps, but for a leading
    /// byte-order mark that no rule matches. Unless the spec scans bytes, the input should be UTF-8.
    ///
    /// An empty token would come again for ever, so the character after it counts as unmatched.
    pub fn scan<'r>(
        &'r self,
        condition: ConditionId,
        input: &'r [u8],
    ) -> impl Iterator<Item = Match> {
        let mut run = self.run(condition, input);
        let mut position = run.first_line;
        let mut is_stuck = false;
        std::iter::from_fn(move || {
            let found =
                if is_stuck { run.unmatched(position) } else { run.best(condition, position) }?;
            is_stuck = found.span.end == position;
            position = found.span.end;
            Some(found)
        })
    }

    /// Starts on `input` in `condition`, for a caller that chooses where and how each match begins.
    pub fn run<'r>(&'r self, condition: ConditionId, input: &'r [u8]) -> Run<'r> {
        let first_line = if self.skips_mark(condition, input) { MARK.len() } else { 0 };
        let (failures, memo) = Default::default();
        Run { interpreter: self, input, first_line, failures, memo }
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
        std::iter::successors(found(best), next).map(cut).gather()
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

/// One input, with what has been learnt about it that keeps the scan linear.
pub struct Run<'r> {
    interpreter: &'r Interpreter<'r>,
    input: &'r [u8],
    /// Where the scan begins: after the byte-order mark, if that is skipped.
    pub first_line: usize,
    failures: Failures,
    memo: Memo,
}

impl Run<'_> {
    /// The match that wins at `start`, unless the input ends there.
    pub fn best(&mut self, condition: ConditionId, start: usize) -> Option<Match> {
        let Self { interpreter, input, .. } = *self;
        let unmatched = self.unmatched(start)?;
        let entry = entry(condition, &input[self.first_line..start]);
        let longest = match &interpreter.dfa {
            Some(dfa) => longest_match(dfa, entry, input, start, &mut self.failures),
            None => {
                let nfa = interpreter.analysis.nfa.view();
                found(nfa.longest(entry.index(), input, start, &mut self.memo))
            }
        };
        let Some((rule, end)) = longest else { return Some(unmatched) };
        let length = interpreter.token_length(rule, &input[start..end]);
        Some(Match { rule: Some(rule), span: Span::new(start, start + length) })
    }

    fn unmatched(&self, start: usize) -> Option<Match> {
        let first = *self.input.get(start)?;
        let end = match self.interpreter.analysis.spec.options.unit {
            Unit::Byte => start + 1,
            Unit::Char => self.input.len().min(start + char_len(first)),
        };
        Some(Match { rule: None, span: Span::new(start, end) })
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
    failures.add_all(since_match);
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
            bytes.scan(dfa.starts[0], step).gather()
        }
        Half::Nfa(nfa) => scan::Half::matches(&nfa.view(), bytes).gather(),
    };
    (1..).zip(accepts).filter(|&(_, accepts)| accepts).map(|(length, _)| length).gather()
}
