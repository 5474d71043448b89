//! The mistakes that people make every day, and how well parsers recover from them.

mod languages;
mod mistake;
mod score;

use std::hash::{DefaultHasher, Hash, Hasher};

use fastrand::Rng;

pub use languages::{LANGUAGES, Language, Mode, Outcome, Report};
pub use mistake::{Kind, Mistake};
pub use score::Score;

/// Most places give an invalid file, so only files without any such place use up these tries.
const TRIES_PER_CASE: usize = 100;

/// A file that is invalid because of one mistake.
pub struct Case {
    /// The index of the original.
    pub file: usize,
    /// What was done to it.
    pub mistake: Mistake,
    /// The result.
    pub text: String,
}

/// `count` cases for each kind of mistake that can be made in `files`, which are valid.
///
/// A file is drawn first and then a place in it, so that a few long files do not decide the result.
pub fn cases(language: &Language, files: &[&str], count: usize, seed: u64) -> Vec<Case> {
    let tokens: Vec<_> = files.iter().map(|text| (language.tokens)(text)).collect();
    let mut rng = Rng::with_seed(seed);
    let mut cases = Vec::new();
    for kind in Kind::ALL {
        let places = |file: usize| kind.mistakes(&language.habits, files[file], &tokens[file]);
        let usable: Vec<_> = (0..files.len())
            .map(|file| (file, places(file)))
            .filter(|it| !it.1.is_empty())
            .collect();
        let drawn = (0..count * TRIES_PER_CASE).filter_map(|_| {
            let (file, mistakes) = rng.choice(&usable)?;
            let mistake = rng.choice(mistakes)?.clone();
            Some(Case { file: *file, text: mistake.made_in(files[*file]), mistake })
        });
        cases.extend(drawn.filter(|case| !(language.accepts)(&case.text)).take(count));
    }
    cases
}

/// Stands for a value of any size in comparisons.
fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}
