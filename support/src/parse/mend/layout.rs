//! Uses line ends and indentation to find where a closer is missing.
//!
//! A parser notices a missing `end` only when the file ends, since each later `end` closes the wrong
//! block. The author's indentation shows the first line that is no longer meant to be inside.

use alloc::{vec, vec::Vec};

use super::{Mender, Scanned};
use crate::parse::{
    Word,
    repair::{ENOUGH, Edit, HORIZON, Place, Reach, Role, Top},
};

const TAB_WIDTH: u32 = 8;

/// How a token stands in its line.
#[derive(Clone, Copy, Default)]
pub(super) struct Line {
    pub is_first: bool,
    /// The width of the white space that the line begins with.
    indentation: u32,
    /// The terminal that the line begins with.
    first_terminal: u32,
}

pub(super) fn lines(source: &[u8], tokens: &[Scanned]) -> Vec<Line> {
    let mut line = Line::default();
    let mut previous_end = None;
    let of_token = |token: &Scanned| {
        let gap = source.get(previous_end.unwrap_or(0)..token.span.start).unwrap_or_default();
        let after_break =
            gap.iter().rposition(|byte| matches!(byte, b'\n' | b'\r')).map(|at| at + 1);
        let start = after_break.or(previous_end.is_none().then_some(0));
        previous_end = Some(token.span.end);
        line.is_first = start.is_some();
        if let Some(start) = start {
            line.first_terminal = token.terminal;
            let blanks = gap[start..].iter().take_while(|byte| matches!(byte, b' ' | b'\t'));
            let step =
                |width: u32, &byte| if byte == b'\t' { width | (TAB_WIDTH - 1) } else { width };
            line.indentation = blanks.fold(0, |width, byte| step(width, byte).saturating_add(1));
        }
        line
    };
    tokens.iter().map(of_token).collect()
}

impl<W: Word> Mender<'_, W> {
    /// The earliest edit before the error that the layout suggests, and that gets as far as `rival`.
    pub(super) fn edit_by_layout(
        &mut self,
        error: usize,
        rival: Option<Reach>,
        max_steps: usize,
    ) -> Option<Edit> {
        let past = if error == self.end() { error } else { self.end().min(error + ENOUGH) };
        let enough = rival.unwrap_or(Reach::Stuck(0)).max(Reach::Stuck(past));
        let closers = self.repairer.roles.all(Role::Closer);
        let checkpoint = self.repairer.forest.checkpoint();
        for at in self.untouched()..error {
            self.repairer.forest.steps += 1;
            if self.repairer.forest.steps > max_steps {
                break;
            }
            let mut suspects = self.split_keyword(at);
            if self.lines[at].is_first {
                suspects.extend(closers.iter().flat_map(|&closer| self.unclosed(at, closer)));
            }
            let works = |(edit, top): &(Edit, Top)| {
                self.repairer.reach(*top, edit.end(), error + HORIZON) >= enough
            };
            let found = suspects.into_iter().find(works);
            self.repairer.forest.roll_back(checkpoint);
            if let Some((edit, _)) = found {
                return Some(edit);
            }
        }
        None
    }

    /// Edits that put the closer before a line that is too far left to be inside the bracket, each
    /// with the stack after it. A separator at the end of the line before may belong after the closer.
    fn unclosed(&mut self, first: usize, closer: usize) -> Vec<(Edit, Top)> {
        let follows_separator =
            first > self.untouched() && self.repairer.roles.is_separator(self.terminal(first - 1));
        let places = (first - usize::from(follows_separator)..=first).filter_map(|at| {
            let closed = self.repairer.insert(self.before[at], closer, at)?;
            let opener = self.repairer.opener(closed)?;
            let line = self.lines[self.repairer.forest.first_token(opener)];
            let outer = line.indentation;
            let own = self.lines[first].indentation;
            let is_outside = own < outer || own == outer && !self.aligns_with_opener(first, line);
            is_outside
                .then(|| (Edit::insertion(Place::new(self.before[at], at), vec![closer]), closed))
        });
        places.collect()
    }

    /// Whether the token is a closer, or like `else` in that no nested construct could stand in its place.
    fn aligns_with_opener(&mut self, at: usize, opener_line: Line) -> bool {
        let terminal = self.terminal(at);
        let repairer = &mut self.repairer;
        if repairer.roles.of(terminal) == Role::Closer || repairer.roles.is_separator(terminal) {
            return repairer.roles.of(terminal) == Role::Closer;
        }
        let shifted = repairer.forest.feed(self.before[at], terminal, at);
        let Some(from) = shifted.and_then(|top| repairer.forest.below(top)) else { return false };
        // A construct begins with its opener, or with a keyword earlier in the opener's line.
        let mut beginnings = repairer.roles.all(Role::Opener);
        beginnings.push(opener_line.first_terminal as usize);
        !beginnings.into_iter().any(|first| repairer.forest.shifts(from, first))
    }

    /// The edits that join this token and the next into one, as `else if` into `elseif`.
    fn split_keyword(&mut self, at: usize) -> Vec<(Edit, Top)> {
        let names = self.repairer.forest.tables.names;
        let [head, tail] = [at, at + 1].map(|at| names[self.terminal(at)]);
        let (Some(head), Some(tail)) = (head.strip_suffix('`'), tail.strip_prefix('`')) else {
            return vec![];
        };
        let is_joined = |name: &str| name.strip_prefix(head) == Some(tail);
        let joined =
            names.iter().position(|name| is_joined(name)).filter(|_| !self.lines[at + 1].is_first);
        let place = Place::new(self.before[at], at);
        let edit = |joined| {
            let top = self.repairer.insert(place.top, joined, at)?;
            Some((Edit { place, inserted: vec![joined], deleted: 2 }, top))
        };
        joined.and_then(edit).into_iter().collect()
    }
}
