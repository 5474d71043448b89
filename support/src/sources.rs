//! Several texts in one range of offsets, with an index from offsets to lines and columns.

use alloc::{
    string::{String, ToString},
    vec::Vec,
};
use core::fmt;

use crate::{
    Span,
    text::{Excerpt, snap},
};

/// The bytes from one entry of a text's index to the next, which is the most that a look-up reads.
const STRIDE: usize = 128;

/// Texts side by side in one range of offsets, so that a [`Span`] also tells which text it is in.
///
/// Scan each text from the offset that [`add`](Self::add) gives: pass it to the scanner's
/// `with_offset`, or to `yy.push_input`.
///
/// ```
/// use flm_support::Sources;
///
/// let mut sources = Sources::new();
/// assert_eq!(sources.add("main.conf", "include colours.conf\n"), 0);
/// let colours = sources.add("colours.conf", "red = 1\ngrün = 2\n");
///
/// let place = sources.locate(colours + "red = 1\ngrün ".len());
/// assert_eq!((place.name(), place.line(), place.column()), ("colours.conf", 2, 6));
/// ```
#[derive(Clone, Default)]
pub struct Sources {
    /// In the order of their offsets.
    texts: Vec<Source>,
}

/// A place in [`Sources`]. It displays as `name:line:column`.
///
/// ```
/// let mut sources = flm_support::Sources::new();
/// sources.add("list", "one\ntwo");
/// assert_eq!(sources.locate(5).to_string(), "list:2:2");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Location<'a> {
    name: &'a str,
    line: usize,
    column: usize,
}

#[derive(Clone)]
struct Source {
    name: String,
    bytes: Vec<u8>,
    first_offset: usize,
    /// Entry `n` is for the character that has the byte `(n + 1) * STRIDE`. Entries go by bytes and
    /// not by lines, so that a column is as quick to find on a very long line.
    index: Vec<Position>,
}

/// The start of a character in one text.
#[derive(Clone, Copy)]
struct Position {
    offset: usize,
    line: usize,
    column: usize,
}

/// Stands in while no text has been added.
static NO_SOURCE: Source =
    Source { name: String::new(), bytes: Vec::new(), first_offset: 0, index: Vec::new() };

impl Sources {
    /// No texts yet.
    pub const fn new() -> Self {
        Self { texts: Vec::new() }
    }

    /// Keeps a copy of `text`, which may be bytes, and gives its first offset. That of the first
    /// text is 0.
    pub fn add(&mut self, name: impl fmt::Display, text: impl AsRef<[u8]>) -> usize {
        // The end of a text has an offset of its own, for errors at the end of the input.
        let offset = self.texts.last().map_or(0, |last| last.first_offset + last.bytes.len() + 1);
        self.texts.push(Source::new(name.to_string(), text.as_ref().to_vec(), offset));
        offset
    }

    /// Where `offset` is, in logarithmic time. Lines may end in LF, CRLF or CR.
    ///
    /// An offset inside a character counts as its start, and one beyond the last text as that
    /// text's end. If there is no text, the name is empty.
    pub fn locate(&self, offset: usize) -> Location<'_> {
        let source = self.source_at(offset);
        let Position { line, column, .. } = source.position(offset - source.first_offset);
        Location { name: &source.name, line, column }
    }

    /// The line on which `span` starts, in a time that does not grow with the text or the span.
    pub(crate) fn excerpt(&self, span: Span) -> Excerpt {
        let source = self.source_at(span.start);
        let start = source.position(span.start - source.first_offset);
        let end = source.position(span.end.max(span.start) - source.first_offset);
        let span = Span::new(start.offset, end.offset);
        Excerpt::of_first_line(&source.bytes, span, start.line == end.line)
    }

    pub(crate) fn bytes(&self, span: Span) -> Option<&[u8]> {
        let source = self.source_at(span.start);
        source
            .bytes
            .get(span.start - source.first_offset..span.end.checked_sub(source.first_offset)?)
    }

    fn source_at(&self, offset: usize) -> &Source {
        let started = self.texts.partition_point(|source| source.first_offset <= offset);
        self.texts[..started].last().unwrap_or(&NO_SOURCE)
    }
}

impl Source {
    fn new(name: String, bytes: Vec<u8>, first_offset: usize) -> Self {
        let mut position = Position::START;
        let mut index = Vec::with_capacity(bytes.len() / STRIDE);
        for offset in (STRIDE..=bytes.len()).step_by(STRIDE) {
            position = position.advanced(&bytes, offset);
            index.push(position);
        }
        Self { name, bytes, first_offset, index }
    }

    /// `offset` counts from the start of this text.
    fn position(&self, offset: usize) -> Position {
        let offset = offset.min(self.bytes.len());
        let nearest = self.index[..offset / STRIDE].last().unwrap_or(&Position::START);
        nearest.advanced(&self.bytes, offset)
    }
}

impl Position {
    const START: Self = Self { offset: 0, line: 1, column: 1 };

    /// Counts on to the character that has the byte at `target`.
    fn advanced(mut self, bytes: &[u8], target: usize) -> Self {
        let target = snap(bytes, target);
        let mut passed = &bytes[self.offset..target];
        if self.offset == 0 {
            passed = passed.strip_prefix("\u{feff}".as_bytes()).unwrap_or(passed);
        }
        let mut previous = '\0';
        for c in String::from_utf8_lossy(passed).chars() {
            match c {
                '\n' if previous == '\r' => {}
                '\n' | '\r' => {
                    self.line += 1;
                    self.column = 1;
                }
                _ => self.column += 1,
            }
            previous = c;
        }
        Self { offset: target, ..self }
    }
}

impl<'a> Location<'a> {
    /// The name that the text was added under.
    pub fn name(&self) -> &'a str {
        self.name
    }

    /// The line, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column, in characters from 1.
    pub fn column(&self) -> usize {
        self.column
    }
}

impl fmt::Display for Location<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", self.name, self.line, self.column)
    }
}

impl fmt::Debug for Sources {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let offsets = |it: &Source| it.first_offset..it.first_offset + it.bytes.len();
        f.debug_map().entries(self.texts.iter().map(|it| (&it.name, offsets(it)))).finish()
    }
}
