//! Fills the keyword tables of `flm_support::scan`. The search is seeded, so output never varies.

use std::cmp::Reverse;

use flm_gencore::collections::{Gather, MergeSort, Set};
use flm_support::scan::{Keyword, Word};

use super::words::Spelling;
use crate::spec::RuleId;

/// A sparse table needs no displacements, which saves a load. It may have this many slots.
const MAX_DIRECT_SLOTS: usize = 256;
/// If the square of the number of words is this many times the number of slots, about one seed in a
/// thousand fills a sparse table without a collision.
const MAX_DIRECT_CROWDING: usize = 14;
const SEEDS_PER_SIZE: usize = 2000;

/// What finding a keyword means.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Answer {
    /// The index of the rule, or a number above all rules if the answer has a text.
    pub id: usize,
    pub rule: RuleId,
    /// The keyword, if its action is to get it as a constant.
    pub text: Option<Vec<u8>>,
}

/// The contents and the parameters of a `flm_support::scan::Keywords`.
pub struct KeywordTable {
    /// Each answer once, in the order of the ids.
    pub answers: Vec<Answer>,
    pub seed: u64,
    pub displacements: Vec<u16>,
    pub slots: Vec<Option<Keyword>>,
    /// Whether some word is longer than eight bytes.
    pub long: bool,
    /// Whether some word ignores case.
    pub fold: bool,
}

impl KeywordTable {
    /// A table in which no two of `words` share a slot, if the search finds one.
    pub fn new(words: &[(Answer, &Spelling)]) -> Option<Self> {
        let pack = |bytes: &[u8]| Word::read::<true>(bytes, 0, bytes.len());
        let keyword = |(answer, word): &(Answer, &Spelling)| {
            let text = pack(&word.text);
            let case = pack(&word.case);
            let len = text.len as u32;
            let id = answer.id as u32;
            (text, Keyword { text: [text.head, text.tail], case: [case.head, case.tail], len, id })
        };
        let keywords: Vec<_> = words.iter().map(keyword).gather();
        let long = keywords.iter().any(|(word, _)| word.len > 8);
        let fold = keywords.iter().any(|(_, keyword)| keyword.case != [0; 2]);

        let size = (words.len() + words.len() / 4).next_power_of_two();
        let direct = [(1, size), (1, size * 2), (1, size * 4)].into_iter();
        let direct = direct.filter(|&(_, slots)| {
            slots <= MAX_DIRECT_SLOTS && words.len().pow(2) <= MAX_DIRECT_CROWDING * slots
        });
        let displaced = [(size.div_ceil(2), size), (size, size * 2)];
        let mut seed = 0x9E37_79B9_7F4A_7C15_u64;
        for (buckets, slots) in direct.chain(displaced) {
            for _ in 0..SEEDS_PER_SIZE {
                // Knuth's linear congruential generator. A multiplier must be odd.
                seed = seed
                    .wrapping_mul(6_364_136_223_846_793_005)
                    .wrapping_add(1_442_695_040_888_963_407)
                    | 1;
                let place = |(word, _): &(Word, Keyword)| {
                    Keyword::place(word.hash(seed, fold), buckets, slots)
                };
                if let Some((displacements, owners)) =
                    displace(keywords.iter().map(place), buckets, slots)
                {
                    let slots = owners.iter().map(|&owner| Some(keywords[owner?].1)).gather();
                    let answers: Set<_> = words.iter().map(|(it, _)| it.clone()).gather();
                    let answers = answers.into_iter().gather();
                    return Some(Self { answers, seed, displacements, slots, long, fold });
                }
            }
        }
        None
    }
}

/// The displacement of each bucket and the word in each slot, for words at these places.
fn displace(
    places: impl Iterator<Item = (usize, usize)>,
    buckets: usize,
    slots: usize,
) -> Option<(Vec<u16>, Vec<Option<usize>>)> {
    let mut members: Vec<Vec<(usize, usize)>> = vec![Vec::new(); buckets];
    for (word, (bucket, slot)) in places.enumerate() {
        if members[bucket].iter().any(|&(_, taken)| taken == slot) {
            return None;
        }
        members[bucket].push((word, slot));
    }
    let mut fullest_first: Vec<usize> = (0..buckets).gather();
    fullest_first.merge_sort_by_key(|&bucket| Reverse(members[bucket].len()));
    let mut displacements = vec![0; buckets];
    let mut owners = vec![None; slots];
    for bucket in fullest_first {
        let words = &members[bucket];
        let shift = (0..slots)
            .find(|shift| words.iter().all(|(_, slot)| owners[slot ^ shift].is_none()))?;
        displacements[bucket] = u16::try_from(shift).ok()?;
        for &(word, slot) in words {
            owners[slot ^ shift] = Some(word);
        }
    }
    Some((displacements, owners))
}
