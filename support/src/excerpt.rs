//! One line of the input with carets under a span.

use alloc::string::String;
use core::fmt;

use crate::Span;

/// The line on which a span starts, cut where the span starts and ends.
pub(crate) struct Excerpt {
    pub(crate) line: usize,
    pub(crate) column: usize,
    before: String,
    marked: String,
    after: String,
}

impl Excerpt {
    /// A span that does not fit `source` is clamped to it.
    pub(crate) fn new(source: &[u8], span: Span) -> Self {
        let is_break = |byte: &u8| matches!(byte, b'\n' | b'\r');
        let (head, tail) = source.split_at(span.start.min(source.len()));
        let line_start = head.iter().rposition(is_break).map_or(0, |at| at + 1);
        let rest = &tail[..tail.iter().position(is_break).unwrap_or(tail.len())];
        let (marked, after) = rest.split_at(span.len().min(rest.len()));
        let before = String::from_utf8_lossy(&head[line_start..]).into_owned();
        Self {
            line: 1 + head.iter().filter(|&&byte| byte == b'\n').count(),
            column: 1 + before.chars().count(),
            before,
            marked: String::from_utf8_lossy(marked).into_owned(),
            after: String::from_utf8_lossy(after).into_owned(),
        }
    }
}

impl fmt::Display for Excerpt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}{}{}", self.before, self.marked, self.after)?;
        for c in self.before.chars() {
            f.write_str(if c == '\t' { "\t" } else { " " })?;
        }
        f.write_str(&"^".repeat(self.marked.chars().count().max(1)))
    }
}
