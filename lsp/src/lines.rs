//! Converts between offsets and the protocol's positions, whose columns count UTF-16 units.

use flm_gencore::Span;
use lsp_types::{Position, Range};

/// The lines of a text in which only `\n` ends one. Each method takes that text again.
pub struct Lines {
    starts: Vec<usize>,
}

impl Lines {
    pub fn new(text: &str) -> Self {
        Self {
            starts: std::iter::once(0)
                .chain(text.match_indices('\n').map(|(at, _)| at + 1))
                .collect(),
        }
    }

    pub fn position(&self, text: &str, offset: usize) -> Position {
        let offset = text.floor_char_boundary(offset);
        let line = self.starts.partition_point(|&start| start <= offset) - 1;
        let before = &text[self.starts[line]..offset];
        let column = if before.is_ascii() { before.len() } else { before.encode_utf16().count() };
        Position::new(line as u32, column as u32)
    }

    pub fn range(&self, text: &str, span: Span) -> Range {
        Range::new(self.position(text, span.start), self.position(text, span.end))
    }

    /// A position past the end of its line or of the text means that end.
    pub fn offset(&self, text: &str, position: Position) -> usize {
        let Some(&start) = self.starts.get(position.line as usize) else { return text.len() };
        let mut units = 0;
        let end = text[start..].find(|c: char| {
            units += c.len_utf16();
            c == '\n' || units > position.character as usize
        });
        end.map_or(text.len(), |end| start + end)
    }
}
