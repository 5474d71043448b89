//! flex's pattern syntax, read into `regex_syntax::hir`.
//!
//! The result has no look-around and no groups: anchors and trailing context are kept beside it.
//! Its depth and its size after definitions are expanded are both capped.

mod class;
mod definition;
mod escape;
mod parser;

use std::collections::BTreeMap;

use flm_gencore::{Cursor, Diagnostic, SourceFile, Span};

use crate::spec::{Pattern, Spec, Unit};
pub use parser::is_space;
use parser::{Flags, Parser};

/// How many characters and ranges all patterns may hold, with their definitions expanded.
const MAX_SIZE: usize = 300_000;

/// Reads the patterns of one spec.
pub struct Patterns<'a> {
    text: &'a str,
    definitions: BTreeMap<&'a str, Span>,
    unit: Unit,
    flags: Flags,
    counts_bind_loosely: bool,
    flex_escapes: bool,
    /// How large the patterns are so far, with their definitions expanded.
    size: usize,
}

impl<'a> Patterns<'a> {
    /// `spec` has its first section read.
    pub fn new(source: &'a SourceFile, spec: &Spec) -> Self {
        let definitions = spec.definitions.iter().map(|it| (source.slice(it.name), it.body));
        Self {
            text: source.text(),
            definitions: definitions.collect(),
            unit: spec.options.unit,
            flags: Flags { ignore_case: spec.options.case_insensitive, ..Flags::default() },
            counts_bind_loosely: spec.options.counts_bind_loosely,
            flex_escapes: spec.options.flex_escapes,
            size: 0,
        }
    }

    /// Reads the pattern at `cursor`, up to the blank or line end after it. On an error the cursor
    /// stays where it is.
    pub fn read(&mut self, cursor: &mut Cursor<'_>) -> Result<Pattern, Diagnostic> {
        let mut parser = Parser::new(self, *cursor);
        let pattern = parser.pattern();
        let (end, size) = (parser.cursor.offset(), parser.size);
        self.size = size;
        pattern.inspect(|_| cursor.seek(end))
    }

    /// Whether every further pattern would be refused.
    pub fn are_too_large(&self) -> bool {
        self.size > MAX_SIZE
    }
}

/// Steps over a name as flex has them. It is empty if none is here.
pub fn eat_name<'a>(cursor: &mut Cursor<'a>) -> &'a str {
    if !cursor.peek().is_some_and(|c| c.is_alphabetic() || c == '_') {
        return "";
    }
    cursor.eat_while(|c| c.is_alphanumeric() || c == '_' || c == '-')
}
