//! An edit of a spec that answers a diagnostic, as data for an editor to offer.

use crate::Span;

#[derive(Clone, Debug)]
pub struct Fix {
    pub title: String,
    pub changes: Vec<Change>,
}

#[derive(Clone, Debug)]
pub enum Change {
    /// Puts the text in the place of the span, which may be empty.
    Replace(Span, String),
    /// Adds the text after the symbols of the alternative that has this span.
    EndAlternative(Span, String),
    /// Adds a line after all the declarations of a grammar.
    Declare(String),
    /// Adds a line before all the precedence lines of a grammar.
    DeclareLowest(String),
}
