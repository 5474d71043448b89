//! The text of a spec, with the files that it includes spliced in.
//!
//! Every stage works with offsets into that one text. Only what is shown to users is traced back to
//! the file that it came from.

mod file;
mod include;
mod saved;

use std::{
    fs::File,
    io::{self, Read},
    path::{Path, PathBuf},
    sync::Arc,
};

pub use file::{Position, SavedFile};
pub use include::Include;

use crate::{Diagnostic, Diagnostics, Span};

/// A spec in memory. Every line ends in `\n` alone, the last one too. Clones share the text.
#[derive(Clone, Debug)]
pub struct SourceFile(Arc<Contents>);

#[derive(Clone, Debug)]
struct Contents {
    text: String,
    /// In the order of the text. The first starts at 0 and belongs to the spec itself.
    segments: Vec<Segment>,
    /// The `%include`s that have been dealt with, in the order of the text.
    includes: Vec<include::Outcome>,
    unsaved: Unsaved,
}

/// The files that are open in an editor, whose texts count in place of what is on the disk.
pub type Unsaved = Vec<(PathBuf, Arc<str>)>;

/// A stretch of the text that comes from one file.
#[derive(Clone, Debug)]
struct Segment {
    start: usize,
    file: Arc<SavedFile>,
    start_in_file: usize,
    /// The files that include this one, from the spec itself inwards.
    includers: Vec<Arc<SavedFile>>,
}

impl SourceFile {
    pub fn new(name: impl Into<String>, text: &str) -> Self {
        Self::of(SavedFile::of_text(name.into(), text))
    }

    fn of(file: SavedFile) -> Self {
        let text = file.text().to_owned();
        let whole =
            Segment { start: 0, file: Arc::new(file), start_in_file: 0, includers: Vec::new() };
        Self(Arc::new(Contents {
            text,
            segments: vec![whole],
            includes: Vec::new(),
            unsaved: Vec::new(),
        }))
    }

    /// This spec, which will look among these files first for those that it names.
    #[must_use]
    pub fn with_unsaved(mut self, files: Unsaved) -> Self {
        Arc::make_mut(&mut self.0).unsaved = files;
        self
    }

    /// The spec itself, and the files that it includes.
    pub fn files(&self) -> impl Iterator<Item = &SavedFile> {
        self.0.segments.iter().filter(|it| it.start_in_file == 0).map(|it| &*it.file)
    }

    /// The offset in this text of an offset in one of its [`Self::files`].
    pub fn offset_of(&self, file: &SavedFile, offset: usize) -> Option<usize> {
        let mut own = self.0.segments.iter().filter(|it| std::ptr::eq(&*it.file, file));
        own.rfind(|it| it.start_in_file <= offset).map(|it| it.start + offset - it.start_in_file)
    }

    /// The spec in `bytes`, as an editor saved it.
    pub fn decode(name: impl Into<String>, bytes: &[u8]) -> Result<Self, Diagnostics> {
        let name = name.into();
        Self::of(SavedFile::of_bytes(PathBuf::from(name), bytes)).unless_binary()
    }

    fn unless_binary(self) -> Result<Self, Diagnostics> {
        let Some(at) = self.text().find('\0') else {
            return Ok(self);
        };
        let error = Diagnostic::error("the file is not text")
            .at(Span::new(at, at + 1), "a NUL character")
            .with_help("save it as plain text, in UTF-8, UTF-16 or Windows-1252");
        Err(Diagnostics::of(&self, error))
    }

    pub fn read(path: &Path) -> Result<Self, Diagnostics> {
        Self::read_from(path.to_owned(), File::open(path))
    }

    /// The spec in `input`, unless that could not be opened or is too large.
    pub fn read_from(path: PathBuf, input: io::Result<impl Read>) -> Result<Self, Diagnostics> {
        match input.and_then(file::read_bounded) {
            Ok(bytes) => Self::of(SavedFile::of_bytes(path, &bytes)).unless_binary(),
            Err(cause) => {
                let name = path.display().to_string();
                let error = Diagnostic::error(format!("cannot read {name}: {cause}"));
                Err(Diagnostics::of(&Self::new(name, ""), error))
            }
        }
    }

    /// The spec itself, as opposed to what it includes.
    pub fn main_file(&self) -> &SavedFile {
        &self.0.segments[0].file
    }

    pub fn name(&self) -> &str {
        self.main_file().name()
    }

    pub fn text(&self) -> &str {
        &self.0.text
    }

    pub fn slice(&self, span: Span) -> &str {
        &self.0.text[span.range()]
    }

    fn segment_at(&self, offset: usize) -> usize {
        self.0.segments.partition_point(|segment| segment.start <= offset) - 1
    }

    /// The file in which `span` starts, and the same span in that file's text.
    pub fn locate(&self, span: Span) -> (&SavedFile, Span) {
        let segment = &self.0.segments[self.segment_at(span.start)];
        let start = segment.start_in_file + span.start - segment.start;
        let last = &self.0.segments[self.segment_at(span.end.saturating_sub(1).max(span.start))];
        // A span may reach over an included file, or an unclosed one out of it.
        let end = if Arc::ptr_eq(&segment.file, &last.file) {
            last.start_in_file + span.end.max(span.start) - last.start
        } else {
            segment.file.text().len()
        };
        (&segment.file, Span::new(start, end))
    }

    /// The line and column of `offset` in the file that it comes from.
    pub fn position(&self, offset: usize) -> Position {
        let (file, span) = self.locate(Span::new(offset, offset));
        file.position(span.start)
    }

    /// The line that has `offset`, without its end.
    pub fn line_around(&self, offset: usize) -> Span {
        let start = self.text()[..offset].rfind('\n').map_or(0, |end| end + 1);
        let length = self.text()[offset..].find('\n').unwrap_or(0);
        Span::new(start, offset + length)
    }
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
