//! The text of a spec, with the name that messages call it by.

use std::{
    fs::File,
    io::{self, Read},
    path::Path,
    sync::{Arc, OnceLock},
};

use crate::{Diagnostic, Diagnostics, Span, saved::SavedOffsets};

/// PostgreSQL's grammar has about half a megabyte.
const MAX_MEGABYTES: u64 = 16;

/// A spec in memory. Every line ends in `\n` alone, the last one too. Clones share the text.
#[derive(Clone, Debug)]
pub struct SourceFile(Arc<Contents>);

#[derive(Debug)]
struct Contents {
    name: String,
    text: String,
    line_starts: Vec<usize>,
    /// The file's bytes, where they differ from the text.
    saved: Option<Vec<u8>>,
    /// Most builds report nothing, so this is worked out when it is first needed.
    saved_offsets: OnceLock<SavedOffsets>,
}

/// A place as editors show it. Both parts count from 1, and columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

impl SourceFile {
    pub fn new(name: impl Into<String>, text: &str) -> Self {
        Self::decoded(name.into(), text.replace("\r\n", "\n").replace('\r', "\n"), text.as_bytes())
    }

    fn decoded(name: String, mut text: String, saved: &[u8]) -> Self {
        if !text.ends_with('\n') {
            text.push('\n');
        }
        let saved = (saved != text.as_bytes()).then(|| saved.to_vec());
        let breaks = text.match_indices('\n').map(|(at, _)| at + 1);
        let line_starts = std::iter::once(0).chain(breaks).collect();
        Self(Arc::new(Contents { name, text, line_starts, saved, saved_offsets: OnceLock::new() }))
    }

    /// The spec in `bytes`, as an editor saved it.
    pub fn decode(name: impl Into<String>, bytes: &[u8]) -> Result<Self, Diagnostics> {
        let file = Self::decoded(name.into(), flm_support::text::decode(bytes), bytes);
        let Some(at) = file.text().find('\0') else {
            return Ok(file);
        };
        let error = Diagnostic::error("the file is not text")
            .at(Span::new(at, at + 1), "a NUL character")
            .with_help("save it as plain text, in UTF-8, UTF-16 or Windows-1252");
        Err(Diagnostics::of(&file, error))
    }

    pub fn read(path: &Path) -> Result<Self, Diagnostics> {
        let name = path.display().to_string();
        Self::read_from(name, File::open(path))
    }

    /// The spec in `input`, unless that could not be opened or is too large.
    pub fn read_from(name: String, input: io::Result<impl Read>) -> Result<Self, Diagnostics> {
        match input.and_then(read_bounded) {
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
        let mut offset = offset.min(self.text().len() - 1);
        while !self.text().is_char_boundary(offset) {
            offset -= 1;
        }
        let line = self.0.line_starts.partition_point(|&start| start <= offset);
        let before = &self.text()[self.0.line_starts[line - 1]..offset];
        Position { line, column: 1 + before.chars().count() }
    }

    /// The offset in the file, as it was saved, of this offset in [`Self::text`].
    pub fn file_offset(&self, offset: usize) -> usize {
        let Some(saved) = &self.0.saved else { return offset };
        self.0.saved_offsets.get_or_init(|| SavedOffsets::new(self.text(), saved)).in_file(offset)
    }

    /// The bytes of the file, as it was saved, that hold this part of [`Self::text`].
    pub fn file_span(&self, span: Span) -> Span {
        Span::new(self.file_offset(span.start), self.file_offset(span.end))
    }

    /// The line with this number, without its end.
    pub fn line(&self, number: usize) -> Span {
        Span::new(self.0.line_starts[number - 1], self.0.line_starts[number] - 1)
    }
}

fn read_bounded(input: impl Read) -> io::Result<Vec<u8>> {
    let limit = MAX_MEGABYTES << 20;
    let mut bytes = Vec::new();
    if input.take(limit + 1).read_to_end(&mut bytes)? as u64 > limit {
        return Err(io::Error::other(format!("a spec may have at most {MAX_MEGABYTES} MB")));
    }
    Ok(bytes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn endless_input_is_refused() {
        let errors = SourceFile::read_from("a.y".into(), Ok(io::repeat(b'a'))).unwrap_err();
        let message = errors.iter().next().unwrap().message();
        assert_eq!(message, "cannot read a.y: a spec may have at most 16 MB");
    }
}
