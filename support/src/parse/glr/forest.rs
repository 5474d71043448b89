//! What the stacks have recognised while the parser is split. No action has run for it yet.

use alloc::vec::Vec;
use core::iter::successors;

use crate::{Span, parse::broken};

/// A place in one of the vectors of a split parser.
macro_rules! id {
    ($name:ident of $item:ty) => {
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
        pub(super) struct $name(pub u32);

        impl $name {
            /// The place of the next item that is pushed. The limit on work keeps it within 32 bits.
            #[inline]
            pub fn next_in(items: &[$item]) -> Self {
                Self(items.len() as u32)
            }
        }

        impl core::ops::Index<$name> for Vec<$item> {
            type Output = $item;

            #[inline]
            fn index(&self, id: $name) -> &$item {
                &self[id.0 as usize]
            }
        }

        impl core::ops::IndexMut<$name> for Vec<$item> {
            #[inline]
            fn index_mut(&mut self, id: $name) -> &mut $item {
                &mut self[id.0 as usize]
            }
        }
    };
}
pub(super) use id;

id!(PhraseId of Phrase);
id!(ReadingId of Reading);

/// A symbol over a part of the input.
#[derive(Clone, Copy)]
pub(super) struct Phrase {
    pub symbol: u32,
    pub source: Source,
    pub span: Span,
    /// One empty phrase can stand for several places in a tree, so its actions run at each.
    pub is_empty: bool,
    /// How often the winning readings still need its value.
    pub uses: u32,
}

/// Where the value of a phrase comes from.
#[derive(Clone, Copy)]
pub(super) enum Source {
    /// It was on the stack before the split.
    Stack,
    /// The token with this place among those that were read since the split.
    Token(u32),
    /// These readings, of which this is the latest.
    Readings(ReadingId),
}

/// One way to make a phrase of smaller ones.
#[derive(Clone, Copy)]
pub(super) struct Reading {
    pub rule: u32,
    /// Its range in [`Forest::parts`].
    parts: [u32; 2],
    /// An earlier reading of the same phrase.
    pub rival: Option<ReadingId>,
}

#[derive(Default)]
pub(super) struct Forest {
    pub phrases: Vec<Phrase>,
    pub readings: Vec<Reading>,
    parts: Vec<PhraseId>,
}

impl Forest {
    #[inline]
    pub fn clear(&mut self) {
        self.phrases.clear();
        self.readings.clear();
        self.parts.clear();
    }

    #[inline]
    pub fn add(&mut self, symbol: usize, source: Source, span: Span, is_empty: bool) -> PhraseId {
        let id = PhraseId::next_in(&self.phrases);
        self.phrases.push(Phrase { symbol: symbol as u32, source, span, is_empty, uses: 0 });
        id
    }

    #[inline]
    pub fn add_reading(&mut self, rule: usize, parts: impl Iterator<Item = PhraseId>) -> ReadingId {
        let id = ReadingId::next_in(&self.readings);
        let start = self.parts.len() as u32;
        self.parts.extend(parts);
        let parts = [start, self.parts.len() as u32];
        self.readings.push(Reading { rule: rule as u32, parts, rival: None });
        id
    }

    /// Gives a phrase one more reading.
    #[inline]
    pub fn add_rival(&mut self, phrase: PhraseId, reading: ReadingId) {
        // Only a symbol that derives itself could be found again on top of its finished value.
        let Source::Readings(latest) = &mut self.phrases[phrase].source else { broken() };
        self.readings[reading].rival = Some(core::mem::replace(latest, reading));
    }

    #[inline]
    pub fn parts(&self, reading: ReadingId) -> &[PhraseId] {
        let [start, end] = self.readings[reading].parts;
        &self.parts[start as usize..end as usize]
    }

    /// The reading, and all earlier ones of its phrase.
    #[inline]
    pub fn rivals(&self, latest: ReadingId) -> impl Iterator<Item = ReadingId> {
        successors(Some(latest), |&reading| self.readings[reading].rival)
    }
}
