//! The part of an input that a message shows. Its lines are short, end in `\n` and are printable,
//! whatever the input is like.

use alloc::{format, string::String, vec::Vec};

use super::printable;
use crate::Span;

/// Lines of more bytes than this are cut.
const LONG_LINE: usize = 200;
/// The bytes that a cut line keeps on each side of the start and the end of a span.
const CONTEXT: usize = 40;
const GAP: &str = "...";

/// The lines from the first span to the last, with long ones cut down to the spans' surroundings.
#[derive(Clone, Debug)]
pub struct Excerpt {
    /// The lines.
    pub text: String,
    /// The number of the first of them.
    pub first_line: usize,
    /// Where each span is in `text`.
    pub spans: Vec<Span>,
    /// The line of the input on which the first span starts.
    pub line: usize,
    /// Its column in the input, in characters from 1.
    pub column: usize,
}

impl Excerpt {
    /// A span that does not fit `source` is clamped to it. Lines may end in LF, CRLF or CR.
    pub fn new(source: &[u8], spans: &[Span]) -> Self {
        let ends = |span: &Span| [span.start, span.end.max(span.start)].map(|at| snap(source, at));
        let mut marks: Vec<usize> = spans.iter().flat_map(ends).collect();
        let fault = marks.first().copied().unwrap_or(0);
        marks.sort_unstable();
        let start = line_start(source, marks.first().copied().unwrap_or(0));
        let (text, moved) = copy_lines(source, start, &marks);
        let place = |at| moved[marks.partition_point(|&mark| mark < at)];
        let spans = spans.iter().map(ends);
        let first_line = 1 + count_breaks(&source[..start]);
        let before = &source[line_start(source, fault)..fault];
        Self {
            spans: spans.map(|[from, to]| Span::new(place(from), place(to))).collect(),
            text,
            first_line,
            line: first_line + count_breaks(&source[start..fault]),
            column: 1 + String::from_utf8_lossy(before).chars().count(),
        }
    }

    /// An excerpt whose first line is that of [`new`](Self::new), made from the bytes near the ends
    /// of `span` alone. So its line and column numbers are not those of `source`.
    pub(crate) fn of_first_line(source: &[u8], span: Span, is_on_one_line: bool) -> Self {
        // A line that goes on beyond this distance is long, and would be cut there anyway.
        let reach = LONG_LINE + CONTEXT;
        let before = |at: usize| snap(source, at.saturating_sub(reach));
        let after = |at: usize| snap(source, at + reach);
        let from = before(span.start);
        let mut near = source[from..after(span.start)].to_vec();
        let end = if span.len() <= 2 * reach {
            near.extend(&source[after(span.start)..after(span.end)]);
            span.end - from
        } else if is_on_one_line {
            near.extend(&source[before(span.end)..after(span.end)]);
            near.len() - (after(span.end) - span.end)
        } else {
            near.push(b'\n');
            near.len()
        };
        Self::new(&near, &[Span::new(span.start - from, end)])
    }

    /// Puts the true column into the `name:line:column` of `rendered`, which was made from the
    /// excerpt alone and so does not count what was cut.
    pub fn with_true_column(&self, name: &str, rendered: &str) -> String {
        let before = &self.text[..self.spans.first().map_or(0, |span| span.start)];
        let shown = 1 + before.chars().rev().take_while(|&c| c != '\n').count();
        let place = |column| format!("{name}:{}:{column}", self.line);
        rendered.replacen(&place(shown), &place(self.column), 1)
    }
}

/// Copies the lines from `start` up to the line with the last of the sorted `marks`. Also returns
/// the offset of each mark in the copy.
fn copy_lines(source: &[u8], mut start: usize, marks: &[usize]) -> (String, Vec<usize>) {
    let mut text = String::new();
    let mut moved = Vec::new();
    while moved.len() < marks.len() {
        let length = source[start..].iter().position(is_break);
        let end = length.map_or(source.len(), |length| start + length);
        let is_long = end - start > LONG_LINE;
        let mut from = start;
        let mut head = 0;
        while let Some(&mark) = marks.get(moved.len()).filter(|&&mark| mark <= end) {
            copy(&mut text, &source[from..mark], is_long, head, CONTEXT);
            moved.push(text.len());
            (from, head) = (mark, CONTEXT);
        }
        copy(&mut text, &source[from..end], is_long, CONTEXT, 0);
        text.push('\n');
        start = end + 1 + usize::from(source[end..].starts_with(b"\r\n"));
    }
    (text, moved)
}

/// Appends `piece`, or with `cut` only its first `head` and last `tail` bytes.
fn copy(text: &mut String, piece: &[u8], cut: bool, head: usize, tail: usize) {
    let shown = |bytes| printable(&String::from_utf8_lossy(bytes));
    if cut && piece.len() > head + GAP.len() + tail {
        *text += &shown(&piece[..snap(piece, head)]);
        *text += GAP;
        *text += &shown(&piece[snap(piece, piece.len() - tail)..]);
    } else {
        *text += &shown(piece);
    }
}

/// `at`, moved back to where it splits neither a character nor a CRLF.
pub(crate) fn snap(source: &[u8], at: usize) -> usize {
    let at = at.min(source.len());
    let straddles = |&from: &usize| {
        let near = &source[from..source.len().min(from + 4)];
        // A broken character is shown as one sign, so it is not split either.
        let unit = near.utf8_chunks().next().map_or(0, |chunk| {
            chunk.valid().chars().next().map_or(chunk.invalid().len(), char::len_utf8)
        });
        let length = unit + usize::from(near.starts_with(b"\r\n"));
        from + length > at
    };
    (at.saturating_sub(3)..at).find(straddles).unwrap_or(at)
}

fn is_break(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

fn line_start(source: &[u8], at: usize) -> usize {
    match source[..at].iter().rposition(is_break) {
        Some(end) => end + 1,
        None if source[..at].starts_with("\u{feff}".as_bytes()) => '\u{feff}'.len_utf8(),
        None => 0,
    }
}

fn count_breaks(text: &[u8]) -> usize {
    let text = String::from_utf8_lossy(text);
    let is_lone = |&(at, _): &(usize, &str)| text.as_bytes().get(at + 1) != Some(&b'\n');
    text.matches('\n').count() + text.match_indices('\r').filter(is_lone).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_line_keeps_the_surroundings_of_each_span() {
        let filler = "é".repeat(5000);
        let source = format!("a\r\nb\r{filler}one{filler}two{filler}\nc");
        let span = |word| source.find(word).map(|at| Span::new(at, at + 3)).unwrap();
        let excerpt = Excerpt::new(source.as_bytes(), &[span("two"), span("one")]);
        let kept = "é".repeat(20);
        assert_eq!(excerpt.text, format!("...{kept}one{kept}...{kept}two{kept}...\n"));
        assert_eq!(&excerpt.text[excerpt.spans[0].range()], "two");
        assert_eq!((excerpt.first_line, excerpt.line, excerpt.column), (3, 3, 10_004));
        assert_eq!(excerpt.with_true_column("f", "--> f:3:70"), "--> f:3:10004");
    }

    #[test]
    fn any_span_lands_between_characters() {
        let source = b"\xef\xbb\xbf\xc3\xa9\r\n\x80\x80\r\xf0\x9f\x98\x80\n\xe2\x82";
        for start in 0..20 {
            for end in 0..20 {
                let excerpt = Excerpt::new(source, &[Span::new(start, end)]);
                assert!(excerpt.text.get(excerpt.spans[0].range()).is_some());
            }
        }
    }
}
