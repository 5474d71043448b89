//! The text of a spec, with the name that messages call it by.

use std::{fs, path::Path, sync::Arc};

use crate::{Diagnostic, Diagnostics, Span};

/// A spec in memory. Every line ends in `\n` alone, the last one too. Clones share the text.
#[derive(Clone, Debug)]
pub struct SourceFile(Arc<Contents>);

#[derive(Debug)]
struct Contents {
    name: String,
    text: String,
    line_starts: Vec<usize>,
}

/// A place as editors show it. Both parts count from 1, and columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

impl SourceFile {
    pub fn new(name: impl Into<String>, text: &str) -> Self {
        let mut text = text.replace("\r\n", "\n").replace('\r', "\n");
        if !text.ends_with('\n') {
            text.push('\n');
        }
        let breaks = text.match_indices('\n').map(|(at, _)| at + 1);
        let line_starts = std::iter::once(0).chain(breaks).collect();
        let name = name.into();
        Self(Arc::new(Contents {
            name,
            text,
            line_starts,
        }))
    }

    /// The spec in `bytes`, as an editor saved it.
    pub fn decode(name: impl Into<String>, bytes: &[u8]) -> Result<Self, Diagnostics> {
        match str::from_utf8(bytes) {
            Ok(text) => Ok(Self::new(name, text.trim_start_matches('\u{feff}'))),
            Err(_) => {
                let file = Self::new(name, &String::from_utf8_lossy(bytes));
                let at = file.text().find(char::REPLACEMENT_CHARACTER).unwrap_or(0);
                let error = Diagnostic::error("the file is not UTF-8").at(Span::new(at, at), "");
                Err(Diagnostics::of(&file, error))
            }
        }
    }

    pub fn read(path: &Path) -> Result<Self, Diagnostics> {
        let name = path.display().to_string();
        match fs::read(path) {
            Ok(bytes) => Self::decode(name, &bytes),
            Err(cause) => {
                let error = Diagnostic::error(format!("cannot read {name}: {cause}"));
                Err(Diagnostics::of(&Self::new(name, ""), error))
            }
        }
    }

    pub fn name(&self) -> &str {
        &self.0.name
    }

    pub fn text(&self) -> &str {
        &self.0.text
    }

    pub fn slice(&self, span: Span) -> &str {
        &self.0.text[span.range()]
    }

    pub fn position(&self, offset: usize) -> Position {
        let offset = self
            .text()
            .floor_char_boundary(offset.min(self.text().len() - 1));
        let line = self.0.line_starts.partition_point(|&start| start <= offset);
        let before = &self.text()[self.0.line_starts[line - 1]..offset];
        Position {
            line,
            column: 1 + before.chars().count(),
        }
    }

    /// The line with this number, without its end.
    pub fn line(&self, number: usize) -> Span {
        Span::new(
            self.0.line_starts[number - 1],
            self.0.line_starts[number] - 1,
        )
    }
}
