//! Errors for what only looks right: a word processor's characters, and marks the wrong way round.

use flm_support::text;

use crate::{Cursor, Diagnostic, Span};

/// The error for the character at `offset`, if it only looks like what a spec is written with.
pub fn look_alike(spec: &str, offset: usize) -> Option<Diagnostic> {
    look_alike_in(spec, 0, offset)
}

/// The same for offset `at` of a `piece` that stands at `start` in the spec.
pub(crate) fn look_alike_in(piece: &str, start: usize, at: usize) -> Option<Diagnostic> {
    let found = piece.get(at..)?.chars().next()?;
    let offset = start + at;
    let alike = text::look_alike(found)?;
    let span = Span::new(offset, offset + found.len_utf8());
    Some(Diagnostic::error(format!("this is {alike}")).at(span, "").with_help(alike.help()))
}

/// Whether `c` is a curly quote or the like.
pub fn is_false_quote(c: char) -> bool {
    text::look_alike(c).is_some_and(|alike| matches!(alike.plain, "'" | "\""))
}

/// Whether `c` looks like a blank or like nothing, and is neither.
pub fn is_false_blank(c: char) -> bool {
    text::look_alike(c).is_some_and(|alike| matches!(alike.plain, " " | ""))
}

/// The error for a `{%` at the cursor.
pub fn reversed_opener(cursor: Cursor<'_>) -> Option<Diagnostic> {
    let span = Span::new(cursor.offset(), cursor.offset() + "{%".len());
    let error = || Diagnostic::error("`{%` does not open a code block").at(span, "write `%{`");
    let after = cursor.rest().strip_prefix("{%")?;
    after.starts_with(char::is_whitespace).then(error)
}
