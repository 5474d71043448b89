//! One file of a spec: its decoded text, its lines, and the way back to its bytes.

use std::{
    io::{self, Read},
    path::{Path, PathBuf},
    sync::OnceLock,
};

use super::saved::SavedOffsets;
use crate::{Span, collections::Gather};

/// PostgreSQL's grammar has about half a megabyte.
pub(super) const MAX_MEGABYTES: u64 = 16;

#[derive(Debug)]
pub struct SavedFile {
    path: PathBuf,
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

impl SavedFile {
    pub(super) fn of_text(name: String, text: &str) -> Self {
        Self::new(name.into(), text.replace("\r\n", "\n").replace('\r', "\n"), text.as_bytes())
    }

    pub(super) fn of_bytes(path: PathBuf, bytes: &[u8]) -> Self {
        Self::new(path, flm_support::text::decode(bytes), bytes)
    }

    fn new(path: PathBuf, mut text: String, saved: &[u8]) -> Self {
        if !text.ends_with('\n') {
            text.push('\n');
        }
        let saved = (saved != text.as_bytes()).then(|| saved.to_vec());
        let breaks = text.match_indices('\n').map(|(at, _)| at + 1);
        let line_starts = std::iter::once(0).chain(breaks).gather();
        let name = path.display().to_string();
        Self { path, name, text, line_starts, saved, saved_offsets: OnceLock::new() }
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// What messages call it.
    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn position(&self, offset: usize) -> Position {
        let mut offset = offset.min(self.text.len() - 1);
        while !self.text.is_char_boundary(offset) {
            offset -= 1;
        }
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let before = &self.text[self.line_starts[line - 1]..offset];
        Position { line, column: 1 + before.chars().count() }
    }

    /// What stands on the line of `offset` before it.
    pub fn line_up_to(&self, offset: usize) -> &str {
        let line = self.line_starts.partition_point(|&start| start <= offset);
        &self.text[self.line_starts[line - 1]..offset]
    }

    /// The offset in the file, as it was saved, of this offset in [`Self::text`].
    pub fn saved_offset(&self, offset: usize) -> usize {
        let Some(saved) = &self.saved else { return offset };
        self.saved_offsets.get_or_init(|| SavedOffsets::new(&self.text, saved)).in_file(offset)
    }

    /// The bytes of the file, as it was saved, that hold this part of [`Self::text`].
    pub fn saved_span(&self, span: Span) -> Span {
        Span::new(self.saved_offset(span.start), self.saved_offset(span.end))
    }
}

pub(super) fn read_bounded(input: impl Read) -> io::Result<Vec<u8>> {
    let limit = MAX_MEGABYTES << 20;
    let mut bytes = Vec::new();
    if input.take(limit + 1).read_to_end(&mut bytes)? as u64 > limit {
        return Err(too_large());
    }
    Ok(bytes)
}

pub(super) fn too_large() -> io::Error {
    io::Error::other(format!("a spec may have at most {MAX_MEGABYTES} MB"))
}
