//! Character classes as lists of byte ranges, in the format of `flm_support::scan::Nfa::ranges`.
//!
//! Equal lists are stored once. So a class, read forward, is its minimal automaton over UTF-8.

use flm_gencore::collections::{Collection, Gather, Map, MergeSort};
use regex_syntax::{hir::Class, utf8::Utf8Sequences};

use super::nfa::Direction;

/// The range of each byte of some characters, in the order in which they are read.
type Sequence = Vec<(u8, u8)>;

pub(super) struct RangeLists {
    pub ranges: Vec<[u8; 8]>,
    known: Map<Vec<u8>, u32>,
    /// The list for each single byte, or 0 if it has none yet.
    singles: [u32; 256],
}

impl RangeLists {
    pub fn new() -> Self {
        // No list starts at 0.
        Self { ranges: vec![[0; 8]], known: Map::new(), singles: [0; 256] }
    }

    pub fn of_byte(&mut self, byte: u8) -> u32 {
        if self.singles[usize::from(byte)] == 0 {
            self.singles[usize::from(byte)] = self.list(&[vec![(byte, byte)]], 0);
        }
        self.singles[usize::from(byte)]
    }

    /// The list for the first byte of `class`, or 0 if the class is empty.
    pub fn of_class(&mut self, class: &Class, direction: Direction) -> u32 {
        let mut sequences: Vec<Sequence> = Vec::new();
        match class {
            Class::Bytes(class) => {
                sequences.add_all(class.iter().map(|range| vec![(range.start(), range.end())]));
            }
            Class::Unicode(class) => {
                for range in class.ranges() {
                    for bytes in Utf8Sequences::new(range.start(), range.end()) {
                        sequences
                            .push(bytes.as_slice().iter().map(|it| (it.start, it.end)).gather());
                    }
                }
            }
        }
        if direction == Direction::Backward {
            for sequence in &mut sequences {
                sequence.reverse();
            }
            sequences.merge_sort();
        }
        self.list(&sequences, 0)
    }

    /// The list for the byte at `depth` of sorted sequences that agree before it.
    fn list(&mut self, sequences: &[Sequence], depth: usize) -> u32 {
        // Only a leading byte tells a character's length, so equal ranges end all or none.
        if sequences.first().is_none_or(|first| first.len() == depth) {
            return 0;
        }
        let mut list = Vec::new();
        for group in sequences.chunk_by(|left, right| left[depth] == right[depth]) {
            let (first, last) = group[0][depth];
            list.extend_from_slice(&[first, last, 0, 0]);
            list.extend_from_slice(&self.list(group, depth + 1).to_le_bytes());
        }
        let last_range = list.len() - 8;
        list[last_range + 2] = 1;
        *self.known.entry(list).or_insert_with_key(|list| {
            let index = self.ranges.len() as u32;
            self.ranges.extend_from_slice(list.as_chunks().0);
            index
        })
    }

    /// For each byte, the number of its stretch of bytes that no range tells apart.
    pub fn byte_classes(&self) -> [u8; 256] {
        let mut starts_class = [false; 257];
        for &[first, last, ..] in &self.ranges[1..] {
            starts_class[usize::from(first)] = true;
            starts_class[usize::from(last) + 1] = true;
        }
        let mut classes = [0; 256];
        for byte in 1..256 {
            classes[byte] = classes[byte - 1] + u8::from(starts_class[byte]);
        }
        classes
    }
}
