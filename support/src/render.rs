//! Errors as text for people. Nothing in the input can make it huge or steer the terminal.

use alloc::{format, string::String, vec::Vec};
use core::fmt;

use crate::{
    Error, Sources, Span,
    text::{Excerpt, printable, width},
};

const MAX_RENDERED: usize = 50;

impl<E: fmt::Display> Error<E> {
    /// The message for people: `name:line:column`, the cause, the line of `source` and a caret.
    ///
    /// An unclosed bracket follows as a note. Of a very long line it shows an excerpt, and for control characters it shows signs.
    ///
    /// ```
    /// use flm_support::{Error, ErrorKind, Span};
    ///
    /// let error = Error::new(ErrorKind::Action("unknown name"), Span::new(10, 13));
    /// assert_eq!(
    ///     error.render("sum.txt", "x = 1\nx + why"),
    ///     "sum.txt:2:5: error: unknown name\nx + why\n    ^^^",
    /// );
    /// ```
    pub fn render(&self, name: &str, source: impl AsRef<[u8]>) -> String {
        let source = source.as_ref();
        self.render_places(self.message(source), &|span| {
            let excerpt = Excerpt::new(source, &[span]);
            (format!("{name}:{}:{}", excerpt.line, excerpt.column), excerpt)
        })
    }

    /// As [`render`](Self::render), in whichever text of `sources` the span starts.
    ///
    /// `render` reads its text up to the error each time. This takes logarithmic time.
    ///
    /// ```
    /// use flm_support::{Error, ErrorKind, Sources, Span};
    ///
    /// let mut sources = Sources::new();
    /// sources.add("main", "include part");
    /// let part = sources.add("part", "x + why");
    ///
    /// let error = Error::new(ErrorKind::Action("unknown name"), Span::new(part + 4, part + 7));
    /// assert_eq!(error.render_in(&sources), "part:1:5: error: unknown name\nx + why\n    ^^^");
    /// ```
    pub fn render_in(&self, sources: &Sources) -> String {
        let message = self.message_with(&|span| sources.bytes(span));
        self.render_places(message, &|span| {
            (format!("{}", sources.locate(span.start)), sources.excerpt(span))
        })
    }

    /// `find` gives the name and the surroundings of a place.
    fn render_places(&self, message: String, find: &dyn Fn(Span) -> (String, Excerpt)) -> String {
        let mut message = Some(message);
        let place = |(span, label): (Span, String)| {
            let (place, excerpt) = find(span);
            match message.take() {
                Some(message) => marked(&format!("{place}: error: {message}"), &excerpt),
                None => marked(&format!("{place}: note: {label}"), &excerpt),
            }
        };
        self.labels().into_iter().map(place).collect::<Vec<_>>().join("\n")
    }

    /// The first 50 of `errors` as [`render`](Self::render) shows them, and the number of the rest.
    ///
    /// ```
    /// use flm_support::{Error, ErrorKind, Span};
    ///
    /// let errors = [0, 2].map(|at| Error::new(ErrorKind::Action("odd"), Span::new(at, at + 1)));
    /// assert_eq!(
    ///     Error::render_all(&errors, "list", "1 3"),
    ///     "list:1:1: error: odd\n1 3\n^\nlist:1:3: error: odd\n1 3\n  ^",
    /// );
    /// ```
    pub fn render_all(errors: &[Self], name: &str, source: impl AsRef<[u8]>) -> String {
        let mut text = String::new();
        for error in errors.iter().take(MAX_RENDERED) {
            text += &error.render(name, source.as_ref());
            text.push('\n');
        }
        if errors.len() > MAX_RENDERED {
            let all = errors.len();
            text += &format!("note: only the first {MAX_RENDERED} of {all} errors are shown\n");
        }
        text.pop();
        text
    }
}

/// The heading, the first line of the excerpt, and carets under its span.
fn marked(heading: &str, excerpt: &Excerpt) -> String {
    let span = excerpt.spans[0];
    let shown = excerpt.text.lines().next().unwrap_or_default();
    let mut text = printable(&format!("{heading}\n{shown}\n"));
    for c in shown[..span.start].chars() {
        text += if c == '\t' { "\t" } else { &"  "[..width(c)] };
    }
    let marked = shown[span.start..span.end.min(shown.len())].chars();
    text + &"^".repeat(marked.map(width).sum::<usize>().max(1))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ErrorKind;

    fn error(start: usize, length: usize) -> Error {
        Error::new(ErrorKind::NoMatch, Span::new(start, start + length))
    }

    fn check(source: &str, culprit: &str, place: &str, lines: &str) {
        assert_eq!(
            error(source.find(culprit).unwrap(), culprit.len()).render("f", source),
            format!("f:{place}: error: unexpected character\n{lines}")
        );
    }

    #[test]
    fn carets_stand_under_the_fault() {
        check("\t日e\u{301} 本x", "本", "1:6", "\t日e\u{301} 本x\n\t    ^^");
        check("\u{feff}a@", "@", "1:2", "a@\n ^");
        check("a\r\nb\rc\nd@@\r\ne", "@@\r\ne", "4:2", "d@@\n ^^");
        check("\x1b[2J\u{9b}@", "@", "1:6", "␛[2J\u{fffd}@\n     ^");
    }

    #[test]
    fn a_flood_on_one_line_stays_short() {
        let errors: Vec<_> = (0..20_000).map(|at| error(at, 1)).collect();
        let text = Error::render_all(&errors, "f", "@".repeat(20_000));
        assert_eq!(text.lines().count(), 151);
        assert!(text.lines().all(|line| line.len() < 100));
        assert!(text.ends_with("only the first 50 of 20000 errors are shown"));
    }
}
