//! The figures for a set of cases.

use std::fmt;

use super::Outcome;
use crate::Tally;

/// How well a parser recovered.
#[derive(Default)]
pub struct Score {
    /// The cases with exactly one error.
    pub one_error: Tally,
    /// Those with a value or a tree.
    pub value: Tally,
    /// Those where it equals that of the file without the mistake.
    pub original: Tally,
    lengths: Vec<usize>,
}

impl Score {
    /// The names of the columns that a score displays as.
    pub const HEADING: &str = "cases  one error   a value  original  median message";

    /// Counts a case, and tells whether all went well in it.
    pub fn count(&mut self, outcome: &Outcome, original: &Outcome) -> bool {
        let (has_one_error, is_original) =
            (outcome.errors.len() == 1, outcome.value == original.value);
        self.one_error.count(has_one_error);
        self.value.count(outcome.value.is_some());
        self.original.count(is_original);
        self.lengths.extend(outcome.errors.iter().map(|error| error.message.chars().count()));
        has_one_error && is_original
    }

    /// The median number of characters in a message.
    pub fn median_length(&self) -> usize {
        let mut lengths = self.lengths.clone();
        lengths.sort_unstable();
        lengths.get(lengths.len() / 2).copied().unwrap_or(0)
    }
}

impl fmt::Display for Score {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:5} ", self.value.cases)?;
        for tally in [&self.one_error, &self.value, &self.original] {
            write!(f, "{:9.1}%", tally.percent())?;
        }
        write!(f, "{:16}", self.median_length())
    }
}
