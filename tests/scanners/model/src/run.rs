//! What the actions make of the matches, whoever finds those.

use crate::{
    Match, NO_MATCH,
    spec::{Effect, Rejects, Spec},
};

impl Spec {
    /// As [`scan`](Self::scan) from `INITIAL`, with the matches that `candidates(condition, offset)`
    /// lists from the best to the worst. Unless the spec scans bytes, `input` must be UTF-8.
    pub fn scan_with(
        &self,
        input: &[u8],
        candidates: impl Fn(usize, usize) -> Vec<Match>,
    ) -> Vec<Match> {
        let after_unit =
            |at: usize| at + if self.bytes { 1 } else { input[at].leading_ones().max(1) as usize };
        let with_error = |condition, at| {
            candidates(condition, at).into_iter().chain([[NO_MATCH, at, after_unit(at)]])
        };
        self.run(0, input.len(), with_error, after_unit)
    }

    /// The items for an input of `length` bytes, from the start condition `condition` on.
    ///
    /// `candidates(condition, offset)` gives the matches there from the best to the worst, and last
    /// of all the one character or byte that is an error if every rule rejects its match.
    /// `after_unit(offset)` is the end of the character or byte there.
    pub(crate) fn run<Candidates: Iterator<Item = Match>>(
        &self,
        mut condition: usize,
        length: usize,
        candidates: impl Fn(usize, usize) -> Candidates,
        after_unit: impl Fn(usize) -> usize,
    ) -> Vec<Match> {
        let mut items = Vec::new();
        let mut at = 0;
        let mut kept = None;
        while at < length {
            let start = kept.take().unwrap_or(at);
            // As in flex, a condition that a rejecting action enters holds from the next match on.
            for [number, _, end] in candidates(condition, at) {
                at = end;
                let Some(rule) = self.rules.get(number.wrapping_sub(1)) else {
                    items.push([number, start, at]);
                    break;
                };
                match rule.action.effect {
                    Some(Effect::Begin(next)) => condition = next,
                    Some(Effect::KeepFirst) => at = after_unit(start),
                    Some(Effect::More) => kept = Some(start),
                    None => {}
                }
                items.extend(rule.action.yields.then_some([number, start, at]));
                match rule.action.rejects {
                    Rejects::Always => {}
                    Rejects::OddLengths if (at - start) % 2 == 1 => {}
                    Rejects::OddLengths | Rejects::Never => break,
                }
            }
        }
        items
    }
}
