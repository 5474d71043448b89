//! Turns a place in a copy into the place in its original.
//!
//! Lines are the same in both. So are columns, unless generated text stands earlier in the line.

use lsp_types::{Position, Range};

use super::message::Span;

/// So many characters on each side of a place are enough to recognise it.
const CONTEXT: usize = 40;

/// A copy and its original, by lines.
pub struct Texts {
    copy: Vec<Vec<char>>,
    original: Vec<Vec<char>>,
}

impl Texts {
    pub fn new(copy: &str, original: &str) -> Self {
        let lines = |text: &str| {
            text.trim_start_matches('\u{feff}').lines().map(|it| it.chars().collect()).collect()
        };
        Self { copy: lines(copy), original: lines(original) }
    }

    /// How many characters of code stand at the same place in both.
    pub fn likeness(&self) -> usize {
        let pairs = self.copy.iter().zip(&self.original).flat_map(|(a, b)| a.iter().zip(b));
        pairs.filter(|(a, b)| a == b && !a.is_whitespace()).count()
    }

    pub fn range(&self, span: &Span) -> Range {
        let [first, last, start, end] =
            [span.line_start, span.line_end, span.column_start, span.column_end]
                .map(|number| number.saturating_sub(1));
        let (line, column, end_line, end) = match self.framed_code(first, start) {
            Some((line, column)) => (line, column, line, self.end_of_code(line, column)),
            None => (first, start, last, end),
        };
        let start = self.position(line, self.column(line, column));
        if (line, column) == (end_line, end) {
            return Range::new(start, start);
        }
        // What follows the last character may be generated, so it is that one which is looked up.
        let end = end.checked_sub(1).map_or(0, |last| self.column(end_line, last) + 1);
        Range::new(start, self.position(end_line, end).max(start))
    }

    /// If a frame is called here, as in `yy_1f_2! { names`, where the code that it is given starts.
    fn framed_code(&self, line: usize, column: usize) -> Option<(usize, usize)> {
        let rest: String = line_of(&self.copy, line).get(column..)?.iter().collect();
        let (name, arguments) = rest.strip_prefix("yy_")?.split_once("! {")?;
        if !name.chars().all(|it| it.is_ascii_hexdigit() || it == '_') {
            return None;
        }
        if let Some(brace) = arguments.find('{') {
            return Some((
                line,
                column + rest.chars().count() - arguments[brace..].chars().count(),
            ));
        }
        let indent = line_of(&self.copy, line + 1).iter().position(|it| !it.is_whitespace())?;
        Some((line + 1, indent))
    }

    /// The end of the user's code that starts here, within this line of the copy.
    fn end_of_code(&self, line: usize, column: usize) -> usize {
        let copy = &line_of(&self.copy, line)[column..];
        let original = line_of(&self.original, line).iter().skip(self.column(line, column));
        let length = copy.iter().zip(original).take_while(agree).count();
        column + copy[..length].iter().rposition(|it| !it.is_whitespace()).map_or(1, |it| it + 1)
    }

    /// The column of the original whose surroundings are most like those of this one in the copy.
    fn column(&self, line: usize, column: usize) -> usize {
        let (copy, original) = (line_of(&self.copy, line), line_of(&self.original, line));
        let (before, after) = copy.split_at(column.min(copy.len()));
        let likeness = |place: usize| {
            let (left, right) = original.split_at(place);
            let forwards = after.iter().zip(right).take(CONTEXT).take_while(agree);
            let backwards = before.iter().rev().zip(left.iter().rev()).take(CONTEXT);
            let same = forwards.chain(backwards.take_while(agree));
            same.filter(|(a, b)| a == b && !a.is_whitespace()).count()
        };
        let nearness = |place: usize| std::cmp::Reverse(place.abs_diff(column));
        (0..=original.len()).max_by_key(|&place| (likeness(place), nearness(place))).unwrap_or(0)
    }

    fn position(&self, line: usize, column: usize) -> Position {
        let line = line.min(self.original.len().saturating_sub(1));
        let units = line_of(&self.original, line).iter().take(column).map(|it| it.len_utf16());
        let narrow = |number: usize| u32::try_from(number).unwrap_or(u32::MAX);
        Position::new(narrow(line), narrow(units.sum()))
    }
}

fn line_of(lines: &[Vec<char>], line: usize) -> &[char] {
    lines.get(line).map_or(&[], Vec::as_slice)
}

/// In the copy, a reference such as `$1` is a name of the same length.
fn agree((copy, original): &(&char, &char)) -> bool {
    copy == original || matches!(original, '$' | '@')
}
