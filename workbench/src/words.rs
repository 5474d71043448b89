//! Shortens lists and labels that would be too long to read.

use std::borrow::Borrow;

/// How many members of a list are named. The rest are only counted.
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

/// The most characters of a label in a drawing. Graphviz refuses a string of 16 KB, which this
/// stays well below even if every character needs an escape.
const MAX_LABEL: usize = 300;

/// `text`, or as much of its start as suits a label.
pub fn label_head(text: &str) -> String {
    match text.char_indices().nth(MAX_LABEL) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// `text`, or as much of its end as suits a label.
pub fn label_tail(text: &str) -> String {
    match text.char_indices().nth_back(MAX_LABEL) {
        Some((at, dropped)) => format!("…{}", &text[at + dropped.len_utf8()..]),
        None => text.to_owned(),
    }
}
