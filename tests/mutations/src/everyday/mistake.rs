//! The kinds of mistake, and the places where each can be made.

use std::ops::Range;

/// The tokens of a language that people forget or confuse.
pub struct Habits {
    pub closers: &'static [&'static str],
    /// Keywords in the middle of a construct.
    pub keywords: &'static [&'static str],
    pub separators: &'static [&'static str],
    /// A token, and what other languages have in its place.
    pub confusions: &'static [(&'static str, &'static str)],
}

/// A kind of mistake. All are made equally often.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// An `end` or a closing bracket is left out.
    MissingCloser,
    /// A keyword such as `then` is left out.
    MissingKeyword,
    /// A separator is left out.
    MissingSeparator,
    /// A comma is doubled, or stands after the last item before a closer.
    StrayComma,
    /// A token is spelt as in another language, such as `=` for `==`.
    WrongToken,
}

/// An edit of a valid text.
#[derive(Clone, Debug)]
pub struct Mistake {
    /// Which kind it is.
    pub kind: Kind,
    /// The bytes that it removes.
    pub removed: Range<usize>,
    /// What takes their place.
    pub inserted: &'static str,
}

impl Kind {
    /// In the order of reports.
    pub const ALL: [Self; 5] = [
        Self::MissingCloser,
        Self::MissingKeyword,
        Self::MissingSeparator,
        Self::StrayComma,
        Self::WrongToken,
    ];

    /// All mistakes of this kind in `text`. Some of them may leave it valid.
    pub(super) fn mistakes(
        self,
        habits: &Habits,
        text: &str,
        tokens: &[Range<usize>],
    ) -> Vec<Mistake> {
        let word = |index: usize| tokens.get(index).map_or("", |token| &text[token.clone()]);
        let edit = |index: usize| {
            let token = tokens[index].clone();
            let omit =
                |words: &[&str]| words.contains(&word(index)).then(|| omission(text, &token));
            match self {
                Self::MissingCloser => omit(habits.closers),
                Self::MissingKeyword => omit(habits.keywords),
                Self::MissingSeparator => omit(habits.separators),
                Self::StrayComma => (word(index) == ","
                    || habits.closers.contains(&word(index + 1)))
                .then_some((token.end..token.end, ",")),
                Self::WrongToken => (habits.confusions.iter())
                    .find(|(right, _)| *right == word(index))
                    .map(|&(_, wrong)| (token.clone(), wrong)),
            }
        };
        let edits = (0..tokens.len()).filter_map(edit);
        edits.map(|(removed, inserted)| Mistake { kind: self, removed, inserted }).collect()
    }
}

/// Leaves no trace of the token: the blanks before it go too, and so does a line that has no other.
fn omission(text: &str, token: &Range<usize>) -> (Range<usize>, &'static str) {
    let (before, after) = (text[..token.start].trim_end_matches([' ', '\t']), &text[token.end..]);
    let rest = after.trim_start_matches([' ', '\t', '\r']);
    if before.ends_with('\n') {
        let kept = rest.strip_prefix('\n');
        let start = if kept.is_some() { before.len() } else { token.start };
        return (start..text.len() - kept.unwrap_or(rest).len(), "");
    }
    let is_in_word = |c: char| c.is_alphanumeric() || c == '_';
    let would_join = before.ends_with(is_in_word) && after.starts_with(is_in_word);
    (before.len()..token.end, if would_join { " " } else { "" })
}

impl Mistake {
    pub(super) fn made_in(&self, text: &str) -> String {
        [&text[..self.removed.start], self.inserted, &text[self.removed.end..]].concat()
    }
}
