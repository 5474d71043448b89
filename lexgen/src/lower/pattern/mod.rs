//! flex's pattern syntax, read into `regex_syntax::hir`.
//!
//! The result has no look-around and no groups: anchors and trailing context are kept beside it.
//! Its depth and its size after definitions are expanded are both capped.

mod class;
mod definition;
mod escape;
mod parser;
mod regex_idioms;

use flm_gencore::{
    Cursor, Diagnostic, SourceFile, Span,
    collections::{Collection, Gather, Map},
    slips,
};
use parser::{Flags, Parser};

use crate::{
    resolve::Resolved,
    spec::{Pattern, Unit},
};

/// How many characters and ranges all patterns may hold, with their definitions expanded.
const MAX_SIZE: usize = 300_000;

/// Parses the patterns of one spec.
pub struct Patterns<'a> {
    text: &'a str,
    definitions: Map<&'a str, Span>,
    unit: Unit,
    flags: Flags,
    counts_bind_loosely: bool,
    flex_escapes: bool,
    /// How large the patterns are so far, with their definitions expanded.
    size: usize,
    /// By their offsets, since a definition is read again for each rule that uses it.
    warnings: Map<usize, Diagnostic>,
}

impl<'a> Patterns<'a> {
    pub fn new(source: &'a SourceFile, spec: &Resolved) -> Self {
        let definitions = spec.definitions.iter().map(|it| (source.slice(it.name), it.body));
        Self {
            text: source.text(),
            definitions: definitions.gather(),
            unit: spec.options.unit,
            flags: Flags { ignore_case: spec.options.case_insensitive, ..Flags::default() },
            counts_bind_loosely: spec.options.counts_bind_loosely,
            flex_escapes: spec.options.flex_escapes,
            size: 0,
            warnings: Map::new(),
        }
    }

    /// Parses the pattern of a rule. To explain an unbalanced one, it may look beyond `span`.
    pub fn parse(&mut self, span: Span) -> Result<Pattern, Diagnostic> {
        let mut parser = Parser::new(self, Cursor::new(self.text, span.start));
        let pattern = parser.pattern();
        let end = parser.cursor.offset();
        let warnings = parser.idioms.warnings;
        self.size = parser.size;
        self.warnings.add_all(warnings);
        match pattern {
            Ok(pattern) if end == span.end => Ok(pattern),
            Ok(_) => Err(Diagnostic::error("it is unclear where this pattern ends")
                .at(span, "")
                .with_help("put its brackets and blanks in quotes")),
            Err(error) if self.text[span.start..].starts_with(slips::is_false_quote) => {
                Err(slips::look_alike(self.text, span.start).unwrap_or(error))
            }
            Err(error) => Err(error),
        }
    }

    /// The warnings about the patterns that have been parsed.
    pub fn into_warnings(self) -> impl Iterator<Item = Diagnostic> {
        self.warnings.into_values()
    }

    /// Whether every further pattern would be refused.
    pub fn are_too_large(&self) -> bool {
        self.size > MAX_SIZE
    }
}
