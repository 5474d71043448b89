//! Settles which readings of a phrase count, by `%dprec` and `%merge`.

use alloc::{format, string::String, vec::Vec};

use super::{
    Automaton,
    forest::{Forest, PhraseId, ReadingId, Source},
};
use crate::{Error, ErrorKind, message::Wording, parse::Word};

impl<W: Word> Automaton<W> {
    /// Leaves the phrase only the readings with the highest `%dprec`. If that is more than one, they
    /// must have the same `%merge`. As in bison, a rule without `%dprec` neither wins nor loses.
    pub(super) fn settle<E>(
        self,
        forest: &mut Forest,
        phrase: PhraseId,
        latest: ReadingId,
    ) -> Result<ReadingId, Error<E>> {
        let rank =
            |reading: ReadingId| self.conflicts.ranks[forest.readings[reading].rule as usize];
        let outranks = |best, other| if rank(other)[0] > rank(best)[0] { other } else { best };
        let best = forest.rivals(latest).fold(latest, outranks);
        let [precedence, merger] = rank(best);
        let mut winners = Vec::new();
        for other in forest.rivals(latest).filter(|&other| other != best) {
            match rank(other) {
                [lower, _] if 0 < lower && lower < precedence => {}
                same if same == [precedence, merger] && merger != 0 => winners.push(other),
                _ => return Err(self.ambiguity(forest, phrase, [best, other])),
            }
        }
        let mut last = best;
        for winner in winners {
            forest.readings[last].rival = Some(winner);
            last = winner;
        }
        forest.readings[last].rival = None;
        forest.phrases[phrase].source = Source::Readings(best);
        Ok(best)
    }

    #[cold]
    fn ambiguity<E>(self, forest: &Forest, phrase: PhraseId, both: [ReadingId; 2]) -> Error<E> {
        let mut both = both.map(|it| (forest.readings[it].rule, self.show(forest, it, true)));
        both.sort();
        let [(_, one), (_, other)] = both;
        let name = self.name(forest, phrase);
        let lead = format!("this {name} is ambiguous: it reads as `{one}` and as `{other}`");
        let place = forest.phrases[phrase].span;
        let wording = Wording { lead, found: None, place, opener: None };
        Error::new(ErrorKind::Ambiguous, place).worded(wording)
    }

    /// As in `e[e + e] + e`. The parts of a part show where two uses of one rule differ.
    fn show(self, forest: &Forest, reading: ReadingId, opens_parts: bool) -> String {
        let part = |&part: &PhraseId| {
            let name = self.name(forest, part);
            match forest.phrases[part].source {
                Source::Readings(inner) if opens_parts && forest.parts(inner).len() != 1 => {
                    format!("{name}[{}]", self.show(forest, inner, false))
                }
                _ => name.into(),
            }
        };
        match forest.parts(reading) {
            [] if opens_parts => "%empty".into(),
            parts => parts.iter().map(part).collect::<Vec<String>>().join(" "),
        }
    }

    fn name(self, forest: &Forest, phrase: PhraseId) -> &'static str {
        let symbol = forest.phrases[phrase].symbol as usize;
        let Some(name) = self.tables.names.get(symbol) else {
            return self.conflicts.names[symbol - self.tables.names.len()];
        };
        name.strip_prefix('`').and_then(|rest| rest.strip_suffix('`')).unwrap_or(name)
    }
}
