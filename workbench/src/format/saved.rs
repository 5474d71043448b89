//! Makes the changes in the bytes of a file, so that all else stays as it was saved.

use flm_gencore::{Diagnostics, SourceFile, Span};

use super::{Formatted, refusal};

impl Formatted {
    /// The formatted file, in the encoding and with the line ends of `saved`, which it was read from.
    pub fn bytes(&self, saved: &[u8]) -> Result<Vec<u8>, Diagnostics> {
        let file = self.source.main_file();
        let saved_at = |at: usize| &saved[file.saved_span(Span::new(at, at + 1)).range()];
        let saved_first = |c: char| file.text().find(c).map_or(&[][..], saved_at);
        // A blank is encoded as `%` is: in one byte, or with a zero before or after it.
        let encode = |blank: u8| {
            saved_first('%').iter().map(|&it| if it == 0 { 0 } else { blank }).collect::<Vec<_>>()
        };
        let (space, tab, usual_end) = (encode(b' '), encode(b'\t'), saved_first('\n'));
        let mut bytes = Vec::with_capacity(saved.len());
        let mut copied = 0;
        for edit in &self.edits {
            let replaced = file.saved_span(edit.span);
            bytes.extend(&saved[copied..replaced.start]);
            let old_ends = file.text()[edit.span.range()].match_indices('\n');
            let mut old_ends = old_ends.map(|(at, _)| saved_at(edit.span.start + at));
            for c in edit.text.chars() {
                bytes.extend(match c {
                    '\n' => old_ends.next().unwrap_or(usual_end),
                    '\t' => &tab,
                    _ => &space,
                });
            }
            copied = replaced.end;
        }
        bytes.extend(&saved[copied..]);
        match SourceFile::decode(file.name(), &bytes) {
            Ok(again) if again.text() == self.text() => Ok(bytes),
            _ => Err(refusal(&self.source)),
        }
    }
}
