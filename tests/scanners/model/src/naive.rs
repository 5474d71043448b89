//! First-longest-match scanning, straight from the definition and with no automaton.
//!
//! A pattern means a relation between positions: from where a match starts to where it can end.

use std::{cmp::Reverse, collections::HashSet};

use crate::{
    BYTE_ORDER_MARK, Feature, INVALID_UTF8, Match, NO_MATCH,
    class::Class,
    pattern::Pattern,
    spec::{Context, Rule, Spec},
};

impl Spec {
    /// The items that a scanner must yield for `input` when it starts in `condition`.
    pub fn scan(&self, condition: usize, input: &[u8]) -> Vec<Match> {
        let text = Text::new(input, self.bytes);
        // A leading byte-order mark that no rule matches is as if it were not there.
        if let Some(rest) = input.strip_prefix(BYTE_ORDER_MARK)
            && self
                .candidates(&text, condition, 0)
                .next()
                .is_some_and(|[rule, ..]| rule == NO_MATCH)
        {
            let shifted = |[rule, start, end]: Match| {
                [rule, start + BYTE_ORDER_MARK.len(), end + BYTE_ORDER_MARK.len()]
            };
            return self.scan(condition, rest).into_iter().map(shifted).collect();
        }
        let position = |offset| text.offsets.binary_search(&offset).expect("a unit starts here");
        let candidates = |condition, offset| self.candidates(&text, condition, position(offset));
        self.run(condition, input.len(), candidates, |offset| text.offsets[position(offset) + 1])
    }

    /// Every match at the position `at`: the longest first, context included, and of equally long
    /// ones the earliest rule's. Each ends where its longest head does. The error comes last.
    fn candidates(&self, text: &Text, condition: usize, at: usize) -> impl Iterator<Item = Match> {
        let line_start = at == 0 || text.units[at - 1] == Some('\n');
        let heads = move |rule: &Rule| {
            let mut ends = text.ends(&rule.head, self.ignore_case, &[at]);
            ends.retain(|&end| end > at || self.feature == Feature::EmptyHeads);
            ends
        };
        let ends = move |rule: &Rule, heads: &[usize]| match rule.context_pattern() {
            Some(context) => text.ends(&context, self.ignore_case, heads),
            None => heads.to_vec(),
        };
        let mut found = Vec::new();
        for (index, rule) in self.rules.iter().enumerate() {
            if rule.is_active(condition) && (line_start || !rule.line_start) {
                let ends = ends(rule, &heads(rule)).into_iter().filter(|&end| end > at);
                found.extend(ends.map(|end| (Reverse(end), index)));
            }
        }
        found.sort_unstable();
        let matches = found.into_iter().map(move |(Reverse(end), index)| {
            let rule = &self.rules[index];
            let head = heads(rule).into_iter().rfind(|&head| ends(rule, &[head]).contains(&end));
            (index + 1, head.expect("some head led to this end"))
        });
        let error = if text.units[at].is_some() { NO_MATCH } else { INVALID_UTF8 };
        let all = matches.chain([(error, at + 1)]);
        all.map(move |(number, end)| [number, text.offsets[at], text.offsets[end]])
    }
}

impl Rule {
    pub fn context_pattern(&self) -> Option<Pattern> {
        self.context.as_ref().map(|context| match context {
            Context::LineEnd => Pattern::text("\n").or(Pattern::text("\r\n")),
            Context::Pattern(pattern) => pattern.clone(),
        })
    }
}

/// An input as the units that classes match. Positions count these.
struct Text {
    bytes: bool,
    /// `None` is a piece of invalid UTF-8, which nothing matches.
    units: Vec<Option<char>>,
    /// The byte offset of each position.
    offsets: Vec<usize>,
}

impl Text {
    fn new(input: &[u8], bytes: bool) -> Self {
        let mut text = Self { bytes, units: Vec::new(), offsets: vec![0] };
        if bytes {
            input.iter().for_each(|&byte| text.push(Some(byte.into()), 1));
            return text;
        }
        for chunk in input.utf8_chunks() {
            chunk.valid().chars().for_each(|c| text.push(Some(c), c.len_utf8()));
            if !chunk.invalid().is_empty() {
                text.push(None, chunk.invalid().len());
            }
        }
        text
    }

    fn push(&mut self, unit: Option<char>, length: usize) {
        self.offsets.push(self.offsets[self.units.len()] + length);
        self.units.push(unit);
    }

    /// Where the matches that begin at one of `starts` end. Both lists ascend.
    fn ends(&self, pattern: &Pattern, fold: bool, starts: &[usize]) -> Vec<usize> {
        if starts.is_empty() {
            return Vec::new();
        }
        match pattern {
            Pattern::Class(class) => self.step(starts, |unit| self.is_member(class, fold, unit)),
            Pattern::Text(text) if self.bytes => {
                self.spell(text.bytes().map(char::from), fold, starts)
            }
            Pattern::Text(text) => self.spell(text.chars(), fold, starts),
            Pattern::IgnoreCase(inner) => self.ends(inner, true, starts),
            Pattern::Then(left, right) => self.ends(right, fold, &self.ends(left, fold, starts)),
            Pattern::Or(left, right) => {
                ascending([self.ends(left, fold, starts), self.ends(right, fold, starts)].concat())
            }
            Pattern::Repeat(inner, min, max) => {
                let mut fresh = starts.to_vec();
                for _ in 0..*min {
                    fresh = self.ends(inner, fold, &fresh);
                }
                let mut reached: HashSet<usize> = fresh.iter().copied().collect();
                let mut times = *min;
                while !fresh.is_empty() && max.is_none_or(|max| times < max) {
                    fresh = self.ends(inner, fold, &fresh);
                    fresh.retain(|&end| reached.insert(end));
                    times += 1;
                }
                ascending(reached.into_iter().collect())
            }
        }
    }

    fn spell(&self, word: impl Iterator<Item = char>, fold: bool, starts: &[usize]) -> Vec<usize> {
        word.fold(starts.to_vec(), |starts, letter| {
            self.step(&starts, |unit| unit == letter || fold && self.other_case(unit) == letter)
        })
    }

    fn step(&self, starts: &[usize], accepts: impl Fn(char) -> bool) -> Vec<usize> {
        let goes_on = |at: usize| self.units.get(at).is_some_and(|unit| unit.is_some_and(&accepts));
        starts.iter().filter(|&&at| goes_on(at)).map(|at| at + 1).collect()
    }

    fn is_member(&self, class: &Class, fold: bool, unit: char) -> bool {
        class.negated != ((class.lists)(unit) || fold && (class.lists)(self.other_case(unit)))
    }

    /// Enough for the alphabet of the inputs, in which no letter has more than two forms.
    fn other_case(&self, unit: char) -> char {
        let mut forms = unit.to_lowercase().chain(unit.to_uppercase());
        let has_case = unit.is_ascii() || !self.bytes;
        forms.find(|&form| has_case && form != unit).unwrap_or(unit)
    }
}

fn ascending(mut positions: Vec<usize>) -> Vec<usize> {
    positions.sort_unstable();
    positions.dedup();
    positions
}
