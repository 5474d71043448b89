//! Converts between the offsets of a spec with its includes, and positions in its files.

use std::path::{Path, PathBuf};

use flm_gencore::{SourceFile, Span};
use lsp_types::{Position, Range};

use crate::{lines::Lines, uri};

pub struct Places {
    pub source: SourceFile,
    /// For each of the source's files, in their order.
    files: Vec<(PathBuf, Lines)>,
}

impl Places {
    pub fn new(source: SourceFile) -> Self {
        let files =
            source.files().map(|it| (uri::normal(it.path()), Lines::new(it.text()))).collect();
        Self { source, files }
    }

    pub fn locate(&self, span: Span) -> (PathBuf, Range) {
        let (file, span) = self.source.locate(span);
        let place = self.source.files().position(|it| std::ptr::eq(it, file)).unwrap_or(0);
        let (path, lines) = &self.files[place];
        (path.clone(), lines.range(file.text(), span))
    }

    /// The range of the span, if it lies in this file.
    pub fn range_in(&self, path: &Path, span: Span) -> Option<Range> {
        let (own, range) = self.locate(span);
        (own == path).then_some(range)
    }

    pub fn offset(&self, path: &Path, position: Position) -> Option<usize> {
        let (file, (_, lines)) =
            self.source.files().zip(&self.files).find(|(_, it)| it.0 == path)?;
        self.source.offset_of(file, lines.offset(file.text(), position))
    }
}
