//! Stage 1: the text of a spec becomes a [`File`].
//!
//! Afterwards every declaration, rule and comment has its span. No name has been looked up, and
//! patterns and code are only delimited.
//!
//! Reading goes on after a fault wherever the next declaration or rule can be found. After an
//! unclosed comment, string or `%{`, the rest would be misread, so reading stops.

mod actions;
mod declarations;
mod files;
mod options;
mod pattern;
mod reader;
mod rules;

pub use files::with_includes;
use flm_gencore::{Cursor, Diagnostics, SourceFile, code::Language};
pub(crate) use pattern::{eat_name, is_space};
use reader::Reader;

use crate::syntax::File;

/// Reads a spec whose code is in `language`.
pub fn read(source: &SourceFile, language: Language) -> (File, Diagnostics) {
    let file = File {
        language,
        declarations: Vec::new(),
        separators: Vec::new(),
        entries: Vec::new(),
        includes: Vec::new(),
        epilogue: None,
        comments: Vec::new(),
        is_complete: false,
    };
    let cursor = Cursor::new(source.text(), 0);
    let diagnostics = Diagnostics::new(source);
    let mut reader = Reader { source, language, cursor, file, has_read_rule: false, diagnostics };
    let outcome = reader.sections();
    reader.file.is_complete = reader.diagnostics.report(outcome).is_some();
    (reader.file, reader.diagnostics)
}
