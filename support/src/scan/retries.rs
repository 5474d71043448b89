//! Finds the match that takes the place of one that an action has rejected.

use alloc::{boxed::Box, vec::Vec};
use core::cmp::Reverse;

use super::{Nfa, cache::Cache};

/// What is kept from one rejection to the next, to save time. It is empty until the first.
#[derive(Clone, Default)]
pub struct Retries(Option<Box<Prefixes>>);

/// All that matches at the start of `text`, from the `entry`th start.
#[derive(Clone)]
struct Prefixes {
    cache: Cache,
    entry: usize,
    text: Vec<u8>,
    /// The length and the rule of each match, the best last.
    matches: Vec<(usize, Reverse<u32>)>,
}

impl Prefixes {
    fn new(nfa: &Nfa) -> Box<Self> {
        Box::new(Self { cache: Cache::new(nfa), entry: 0, text: Vec::new(), matches: Vec::new() })
    }

    fn list(&mut self, nfa: &Nfa, entry: usize, text: &[u8]) {
        self.entry = entry;
        self.text.clear();
        self.text.extend_from_slice(text);
        self.matches.clear();
        let mut state = self.cache.start(nfa, entry);
        for (length, &byte) in (1..).zip(text) {
            state = self.cache.step(nfa, state, byte);
            let (_, rules) = Nfa::divide(self.cache.set(state));
            self.matches.extend(rules.iter().rev().map(|&rule| (length, Reverse(rule as u32))));
        }
    }
}

impl Nfa<'_> {
    /// The rule and the length of the best match after that of `rule` on the text `matched`: a later
    /// rule for the same text, or else the first for the longest shorter one.
    pub fn next_best(
        &self,
        entry: usize,
        matched: &[u8],
        rule: u32,
        retries: &mut Retries,
    ) -> Option<(u32, usize)> {
        let prefixes = retries.0.get_or_insert_with(|| Prefixes::new(self));
        if prefixes.entry != entry || !prefixes.text.starts_with(matched) {
            prefixes.list(self, entry, matched);
        }
        let worse = prefixes.matches.partition_point(|&it| it < (matched.len(), Reverse(rule)));
        prefixes.matches[..worse].last().map(|&(length, Reverse(rule))| (rule, length))
    }
}
