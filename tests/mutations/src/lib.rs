//! Seeded single-token mutations of valid files, and a tally of the errors that they cause.

pub mod everyday;

use std::fmt;
use std::ops::Range;

use fastrand::Rng;

/// Valid files, and the tokens that a mutation may put into them.
pub struct Language {
    /// Each file as its tokens.
    pub files: Vec<Vec<&'static str>>,
    /// One token of each kind.
    pub alphabet: Vec<&'static str>,
}

impl Language {
    /// A file, chosen in proportion to its length, so that all tokens are equally likely places.
    pub fn file(&self, rng: &mut Rng) -> &[&'static str] {
        let mut place = rng.usize(..self.files.iter().map(Vec::len).sum::<usize>());
        let holds_place =
            |file: &&Vec<_>| place.checked_sub(file.len()).map(|rest| place = rest).is_none();
        self.files.iter().find(holds_place).expect("the place is in a file")
    }

    /// Inserts, deletes or replaces one token, with equal chances, somewhere in `places`.
    pub fn mutation(&self, places: Range<usize>, rng: &mut Rng) -> Mutation {
        let at = rng.usize(places);
        let token = self.alphabet[rng.usize(..self.alphabet.len())];
        let (removed, inserted) = [(0, Some(token)), (1, None), (1, Some(token))][rng.usize(..3)];
        Mutation { removed: at..at + removed, inserted }
    }
}

/// A change of one token.
#[derive(Debug)]
pub struct Mutation {
    removed: Range<usize>,
    inserted: Option<&'static str>,
}

/// The text after `mutations`, which are in the order of their places. Blanks keep tokens apart.
pub fn mutated(file: &[&str], mutations: &[&Mutation]) -> String {
    let mut tokens = file.to_vec();
    for mutation in mutations.iter().rev() {
        tokens.splice(mutation.removed.clone(), mutation.inserted);
    }
    tokens.join(" ")
}

/// The tokens of `text`. `length` measures the one that a text starts with.
pub fn split(mut text: &str, length: impl Fn(&str) -> usize) -> Vec<&str> {
    let mut tokens = Vec::new();
    while let rest = text.trim_start()
        && !rest.is_empty()
    {
        let token;
        (token, text) = rest.split_at(length(rest));
        tokens.push(token);
    }
    tokens
}

/// How many cases gave the right number of errors.
#[derive(Default)]
pub struct Tally {
    right: usize,
    /// All cases so far.
    pub cases: usize,
}

impl Tally {
    /// Counts one case.
    pub fn count(&mut self, is_right: bool) {
        self.right += usize::from(is_right);
        self.cases += 1;
    }

    /// The share of the right ones.
    pub fn percent(&self) -> f64 {
        100.0 * self.right as f64 / self.cases as f64
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.1}% ({} of {})", self.percent(), self.right, self.cases)
    }
}
