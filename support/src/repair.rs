//! The change to the input with which a parser went on after a syntax error.

use alloc::vec::Vec;
use core::fmt;

use crate::Span;

/// An edit at or before the offending token. It displays as advice, such as "insert `)`".
///
/// `parse_recovering` and `parse_tree` make them. This picks out the errors that an editor could fix by
/// inserting text:
///
/// ```
/// use flm_support::{Error, ErrorKind, Span};
///
/// fn missing_tokens(error: &Error) -> Option<&[&'static str]> {
///     let ErrorKind::Syntax { repair: Some(repair), .. } = error.kind() else { return None };
///     let only_inserts = repair.deleted() == 0 && !repair.removes_previous();
///     only_inserts.then(|| repair.inserted())
/// }
/// assert_eq!(missing_tokens(&Error::new(ErrorKind::NoMatch, Span::new(0, 1))), None);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repair {
    pub(crate) removes_previous: bool,
    pub(crate) inserted: Vec<&'static str>,
    pub(crate) deleted: usize,
    pub(crate) span: Option<Span>,
}

impl Repair {
    /// The tokens that were put in, as messages name them.
    pub fn inserted(&self) -> &[&'static str] {
        &self.inserted
    }

    /// The text that the inserted tokens replace, which is empty if nothing was left out.
    ///
    /// A parser with actions may no longer know where a symbol before the offending token began.
    pub fn span(&self) -> Option<Span> {
        self.span
    }

    /// How many tokens were left out, from the offending one on.
    pub fn deleted(&self) -> usize {
        self.deleted
    }

    /// Whether a token or phrase before the offending token was left out.
    pub fn removes_previous(&self) -> bool {
        self.removes_previous
    }
}

impl fmt::Display for Repair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MAX_SHOWN: usize = 5;
        let mut inserted = self.inserted[..self.inserted.len().min(MAX_SHOWN)].join(" ");
        if self.inserted.len() > MAX_SHOWN {
            inserted += " and more";
        }
        let removed = match (self.removes_previous, self.deleted) {
            (false, 0) => return write!(f, "insert {inserted}"),
            (false, 1) => "it",
            (false, 2) => "it and the next token",
            (false, _) => "it and the next two tokens",
            (true, 0) => "what stands before it",
            (true, 1) => "it and what stands before it",
            (true, _) => "it, what stands before it and the next token",
        };
        if inserted.is_empty() {
            write!(f, "delete {removed}")
        } else {
            write!(f, "replace {removed} with {inserted}")
        }
    }
}
