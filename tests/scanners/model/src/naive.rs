//! First-longest-match scanning, straight from the definition and with no automaton.
//!
//! A pattern means a relation between positions: from where a match starts to where it can end.

use std::collections::HashSet;

use crate::{
    INVALID_UTF8, Match, NO_MATCH,
    class::Class,
    pattern::Pattern,
    spec::{Context, Effect, Rule, Spec},
};

impl Spec {
    /// The items that a scanner must yield for `input` when it starts in `condition`.
    pub fn scan(&self, mut condition: usize, input: &[u8]) -> Vec<Match> {
        let text = Text::new(input, self.bytes);
        let mut items = Vec::new();
        let mut at = 0;
        let mut kept = None;
        while at < text.units.len() {
            let start = kept.take().unwrap_or(at);
            let (number, end) = match self.winner(&text, condition, at) {
                None if text.units[at].is_none() => (Some(INVALID_UTF8), at + 1),
                None => (Some(NO_MATCH), at + 1),
                Some((index, mut end)) => {
                    let action = self.rules[index].action;
                    match action.effect {
                        Some(Effect::Begin(next)) => condition = next,
                        Some(Effect::KeepFirst) => end = start + 1,
                        Some(Effect::More) => kept = Some(start),
                        None => {}
                    }
                    (action.yields.then_some(index + 1), end)
                }
            };
            items.extend(number.map(|number| [number, text.offsets[start], text.offsets[end]]));
            at = end;
        }
        items
    }

    /// The earliest rule with the longest match, context included, and where its longest head ends.
    fn winner(&self, text: &Text, condition: usize, at: usize) -> Option<(usize, usize)> {
        let line_start = at == 0 || text.units[at - 1] == Some('\n');
        let heads = |rule: &Rule| {
            let mut ends = text.ends(&rule.head, self.ignore_case, &[at]);
            ends.retain(|&end| end > at);
            ends
        };
        let longest = |rule: &Rule, heads: &[usize]| match rule.context_pattern() {
            Some(context) => text.ends(&context, self.ignore_case, heads).last().copied(),
            None => heads.last().copied(),
        };
        let (index, end) = self
            .rules
            .iter()
            .enumerate()
            .filter(|(_, rule)| rule.is_active(condition) && (line_start || !rule.line_start))
            .filter_map(|(index, rule)| Some((index, longest(rule, &heads(rule))?)))
            .reduce(|best, other| if other.1 > best.1 { other } else { best })?;
        let rule = &self.rules[index];
        let head = heads(rule).into_iter().rfind(|&head| longest(rule, &[head]) == Some(end));
        Some((index, head.expect("some head led to this end")))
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
