//! Adds what only BPS knows to the errors of the parser: its keywords, comments and comparisons.

use flm_support::text::look_alike;
use flm_support::{Error, ErrorKind, Repair, Span};

use super::scanner::Scanner;
use crate::Diagnostic;
use crate::diagnostic::quoted;

const COMPARISONS: [&str; 6] = ["`<`", "`<=`", "`=`", "`<>`", "`>`", "`>=`"];

pub(super) fn all(source: &str, errors: &[Error]) -> Vec<Diagnostic> {
    let mut tokens = Scanner::new(source)
        .map(|item| item.map_or_else(|error| error.span(), |(_, span)| span))
        .peekable();
    let mut explained = Vec::new();
    let mut previous = Span::default();
    for error in errors {
        let span = error.span();
        while let Some(token) = tokens.next_if(|token| token.start < span.start) {
            previous = token;
        }
        let place = ErrorSite { source, previous, span };
        explained.push(match error.kind() {
            ErrorKind::Syntax { found, expected, .. } => place.syntax(error, found, expected),
            ErrorKind::NoMatch => place.stray_character(),
            _ => Diagnostic::new(error.to_string(), span),
        });
        // The only action that can fail is that for an unclosed comment. The comment swallows the
        // rest of the file, so later errors would only be its consequences.
        if matches!(error.kind(), ErrorKind::Action(_)) {
            break;
        }
    }
    explained
}

/// The offending token and the one before it.
struct ErrorSite<'source> {
    source: &'source str,
    previous: Span,
    span: Span,
}

impl ErrorSite<'_> {
    fn text(&self, span: Span) -> &str {
        &self.source[span.range()]
    }

    /// The blanks and comments between the two tokens.
    fn gap(&self) -> &str {
        let rest = &self.source[self.previous.end..];
        match self.span.is_empty() {
            true => rest,
            false => &rest[..self.span.start - self.previous.end],
        }
    }

    fn stray_character(&self) -> Diagnostic {
        let text = self.text(self.span);
        let first = text.chars().next().unwrap_or_default();
        let shown = match look_alike(first) {
            Some(found) => found.to_string(),
            None if first.is_ascii_graphic() || first.is_alphanumeric() => {
                quoted(first.encode_utf8(&mut [0; 4]))
            }
            None => format!("U+{:04X}", u32::from(first)),
        };
        let plain = look_alike(first).and_then(|found| found.plain.chars().next());
        let help = match plain.unwrap_or(first) {
            '"' | '\'' => Some("BPS has no strings; a comment is `(* … *)`"),
            '{' | '}' => Some("a comment is `(* … *)`, and a sequence is `begin … end`"),
            '!' | '&' | '|' => Some("the logical operators are `not`, `and` and `or`"),
            '%' => Some("the remainder is `mod`"),
            _ if first.is_alphabetic() => Some("a name has only ASCII letters, digits and `_`"),
            _ => None,
        };
        Diagnostic::new(format!("unexpected character: {shown}"), self.span)
            .with_optional_help(help)
    }

    fn syntax(&self, error: &Error, found: &str, expected: &[&str]) -> Diagnostic {
        let repair = error.repair();
        if let Some(error) = repair.and_then(|repair| self.misspelt_keyword(repair)) {
            return error;
        }
        // Where the cause is known better than the repair tells it, the message must not follow that.
        let unexpected =
            || Diagnostic::new(format!("unexpected {}", quoted(self.text(self.span))), self.span);
        if let Some(comment) = self.runaway_comment().filter(|_| !self.span.is_empty()) {
            return unexpected()
                .related("this comment runs on past the next `(*`", comment)
                .with_help("comments do not nest; each ends at the first `*)`");
        }
        if expected == ["end of input"] && self.text(self.previous) == "." {
            return unexpected()
                .related("the program ends here", self.previous)
                .with_help("commands are joined by `;`, within `begin … end`");
        }
        if COMPARISONS.contains(&found) && expected.contains(&"`+`") {
            return unexpected().with_help("comparisons do not chain; join two with `and`");
        }
        let mut labels = error.labels().into_iter();
        let place = labels.next().map_or(self.span, |(place, _)| place);
        let mut worded = Diagnostic::new(error.message(self.source), place);
        if let Some((opener, label)) = labels.next() {
            worded = worded.related(label, opener);
        }
        let is_reserved = expected.contains(&"a name")
            && !expected.contains(&"`not`")
            && !expected.contains(&"`begin`")
            && found.starts_with('`')
            && self.text(self.span).bytes().all(|byte| byte.is_ascii_lowercase());
        if is_reserved && repair.is_some_and(|it| it.deleted() == 1 && it.inserted() == ["a name"])
        {
            return worded.with_help(format!("{found} is a keyword; choose another name"));
        }
        // In a file without any token, a suggested repair would be an arbitrary program.
        let repair = repair.filter(|_| !self.previous.is_empty() || !self.span.is_empty());
        worded.with_optional_help(repair.map(|repair| advice(repair, place)))
    }

    /// The error for a misspelt keyword, if the repair replaces a name by a keyword that is nearly
    /// the same. A parser with actions sees no text, so it cannot tell.
    fn misspelt_keyword(&self, repair: &Repair) -> Option<Diagnostic> {
        let span = match (repair.removes_previous(), repair.deleted()) {
            (true, 0) => self.previous,
            (false, 1) => self.span,
            _ => return None,
        };
        let &[inserted] = repair.inserted() else {
            return None;
        };
        let keyword = inserted.strip_prefix('`')?.strip_suffix('`')?;
        let written = self.text(span);
        let is_word =
            |text: &str| text.len() > 1 && text.bytes().all(|byte| byte.is_ascii_alphabetic());
        let is_typo = is_word(keyword)
            && is_word(written)
            && written.len() <= keyword.len() + 1
            && strsim::osa_distance(&written.to_ascii_lowercase(), keyword) <= 1;
        is_typo.then(|| {
            Diagnostic::new(format!("`{written}` is not a keyword"), span)
                .with_help(format!("did you mean {inserted}?"))
        })
    }

    /// The `(*` of a comment just before the error that contains a second `(*`. Its own `*)` was
    /// probably forgotten.
    fn runaway_comment(&self) -> Option<Span> {
        let mut at = self.previous.end;
        self.gap().split_inclusive("*)").find_map(|piece| {
            let mut openings = piece.match_indices("(*").map(|(offset, _)| at + offset);
            let first = openings.next().filter(|_| openings.next().is_some());
            at += piece.len();
            first.map(|start| Span::new(start, start + "(*".len()))
        })
    }
}

/// The repair in words, in which "it" is the text at `place`.
fn advice(repair: &Repair, place: Span) -> String {
    let advice = match repair.inserted() {
        _ if place.is_empty() || repair.span() != Some(place) => repair.to_string(),
        [] => "delete it".to_owned(),
        inserted => format!("replace it with {}", inserted.join(" ")),
    };
    advice.replace("`(` `)`", "`()`")
}
