//! Lists in running text.

use std::borrow::Borrow;

/// A longer list only counts the rest.
pub const MAX_LISTED: usize = 8;

/// The first few of `words`, joined, and how many more there are.
pub fn abridged<W: Borrow<str>>(words: impl IntoIterator<Item = W>, separator: &str) -> String {
    let mut words = words.into_iter();
    let listed = Vec::from_iter(words.by_ref().take(MAX_LISTED)).join(separator);
    match words.count() {
        0 => listed,
        more => format!("{listed}{separator}… ({more} more)"),
    }
}
