//! Collects changes to the gaps between tokens, and knows the columns that result.

use std::collections::BTreeMap;

use flm_gencore::{SourceFile, Span, source::Include};

pub const INDENT: usize = 4;
const TAB_STOP: usize = 8;
/// The blanks between the widest line of a table and its aligned column.
const GUTTER: usize = 2;
/// A wider line does not push the column of its neighbours to the right.
const MAX_ALIGNED_WIDTH: usize = 56;

/// White space to put in place of other white space.
pub struct Edit {
    pub span: Span,
    pub text: String,
}

/// Each method names a gap by the offset of the token after it.
pub struct Layout<'a> {
    text: &'a str,
    /// Ascending. The ends of comments, patterns and code, whose last blanks belong to no gap.
    fences: Vec<usize>,
    /// By the end of their gaps.
    edits: BTreeMap<usize, Edit>,
}

impl<'a> Layout<'a> {
    pub fn new(source: &'a SourceFile, includes: &[Include], mut fences: Vec<usize>) -> Self {
        // The gap on the line after an `%include` must not reach back into the included file.
        fences.extend(includes.iter().filter_map(|include| {
            let (file, name) = source.locate(include.span);
            source.offset_of(file, name.end + file.text()[name.end..].find('\n')? + 1)
        }));
        fences.sort_unstable();
        Self { text: source.text(), fences, edits: BTreeMap::new() }
    }

    pub fn into_edits(self) -> Vec<Edit> {
        self.edits.into_values().filter(|it| self.text[it.span.range()] != it.text).collect()
    }

    pub fn gap(&self, at: usize) -> &'a str {
        let fence = self.fences[..self.fences.partition_point(|&end| end <= at)].last();
        let before = &self.text[fence.copied().unwrap_or(0)..at];
        &before[before.trim_end_matches([' ', '\t', '\n']).len()..]
    }

    pub fn starts_line(&self, at: usize) -> bool {
        let before = self.text[..at].trim_end_matches([' ', '\t']);
        before.is_empty() || before.ends_with('\n')
    }

    pub fn spans_lines(&self, span: Span) -> bool {
        self.text[span.range()].trim_end().contains('\n')
    }

    pub fn set(&mut self, at: usize, text: String) {
        self.edits.insert(at, Edit { span: Span::new(at - self.gap(at).len(), at), text });
    }

    pub fn space(&mut self, at: usize, blanks: usize) {
        self.set(at, " ".repeat(blanks));
    }

    /// Puts a blank before a token that touches the one before it.
    pub fn separate(&mut self, at: usize) {
        if self.gap(at).is_empty() {
            self.space(at, 1);
        }
    }

    /// Indents a token that starts a line.
    pub fn indent(&mut self, at: usize, column: usize) {
        self.break_lines(at, &" ".repeat(column));
    }

    /// Tidies the lines before a token that starts one, and leaves the token where it is.
    pub fn keep_indent(&mut self, at: usize) {
        self.break_lines(at, self.gap(at).rsplit('\n').next().unwrap_or_default());
    }

    /// Drops the blanks at the ends of lines, and all empty lines but one.
    fn break_lines(&mut self, at: usize, indent: &str) {
        if !self.starts_line(at) {
            return;
        }
        let gap = self.gap(at);
        let most = match &self.text[..at - gap.len()] {
            "" => 0,
            before if before.ends_with('\n') => 1,
            _ => 2,
        };
        self.set(at, "\n".repeat(gap.matches('\n').count().min(most)) + indent);
    }

    /// The column of `at` before any change, counted from 0.
    pub fn old_column(&self, at: usize) -> usize {
        width(self.text[..at].rsplit('\n').next().unwrap_or_default().chars())
    }

    /// The column of `at` with the changes so far.
    pub fn column(&self, at: usize) -> usize {
        self.column_with(at, self.edits.range(..=at))
    }

    /// The column at which the gap before `at` starts.
    fn width_before(&self, at: usize) -> usize {
        self.column_with(at - self.gap(at).len(), self.edits.range(..at))
    }

    fn column_with<'e>(
        &self,
        at: usize,
        earlier: impl DoubleEndedIterator<Item = (&'e usize, &'e Edit)>,
    ) -> usize {
        let mut backwards = Vec::new();
        let mut end = at;
        for (_, edit) in earlier.rev() {
            let parts = [&self.text[edit.span.end..end], &edit.text];
            backwards.extend(parts);
            end = edit.span.start;
            if parts.iter().any(|part| part.contains('\n')) {
                break;
            }
        }
        backwards.push(&self.text[..end]);
        let characters = backwards.iter().flat_map(|part| part.chars().rev());
        let line: Vec<char> = characters.take_while(|&c| c != '\n').collect();
        width(line.into_iter().rev())
    }

    /// Starts `cells`, each on a line of its own, in one column.
    ///
    /// A column that they share already is kept, since it may be that of a larger table. A cell of
    /// several lines keeps its own column where it can, because its later lines cannot follow it.
    pub fn align(&mut self, cells: &[Span]) {
        let measured: Vec<_> = cells
            .iter()
            .map(|&cell| (cell, self.width_before(cell.start), self.old_column(cell.start)))
            .collect();
        let voters = || {
            let narrow = measured.iter().filter(|(_, width, _)| *width <= MAX_ALIGNED_WIDTH);
            narrow.filter(|(cell, ..)| !self.spans_lines(*cell))
        };
        let shared = voters().next().map(|&(.., old)| old);
        let column = shared
            .filter(|&column| voters().all(|&(_, width, old)| old == column && width < column))
            .or_else(|| voters().map(|(_, width, _)| width + GUTTER).max());
        for &(cell, width, old) in &measured {
            let target = if self.spans_lines(cell) { old } else { column.unwrap_or(old) };
            self.space(cell.start, if width < target { target - width } else { GUTTER });
        }
    }
}

fn width(line: impl Iterator<Item = char>) -> usize {
    line.fold(0, |column, c| column + if c == '\t' { TAB_STOP - column % TAB_STOP } else { 1 })
}
