//! Rewords the parser's errors for BPS, each with its likely cause and advice on a fix.

use flm_support::text::look_alike;
use flm_support::{Error, ErrorKind, Repair, Span};

use super::scanner::Scanner;
use crate::Diagnostic;
use crate::diagnostic::quoted;

/// Where all of a group's tokens may follow, a message names the group instead.
const GROUPS: [(&str, &[&str]); 4] = [
    ("a command", &["name", "`begin`", "`if`", "`while`", "`new`"]),
    ("a type", &["name", "`array`", "`record`", "`pointer`"]),
    (
        "an expression",
        &["name", "integer", "real", "`(`", "`-`", "`not`", "`true`", "`false`", "`nil`"],
    ),
    ("an operator", &["`+`", "`-`", "`*`", "`/`", "`mod`", "`and`", "`or`"]),
];
const SELECTORS: [&str; 3] = ["`[`", "`.`", "`^`"];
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
            ErrorKind::Syntax { found, expected, repair, .. } => {
                place.syntax(found, expected, repair.as_ref())
            }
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

    fn syntax(&self, found: &str, expected: &[&str], repair: Option<&Repair>) -> Diagnostic {
        if let Some(error) = repair.and_then(|repair| self.misspelt_keyword(repair)) {
            return error;
        }
        let is_chain = COMPARISONS.contains(&found) && expected.contains(&"`+`");
        let is_reserved = expected.contains(&"name")
            && !expected.contains(&"`not`")
            && !expected.contains(&"`begin`")
            && found.starts_with('`')
            && self.text(self.span).bytes().all(|byte| byte.is_ascii_lowercase());
        let found = match found {
            "name" | "integer" | "real" => format!("{found} {}", quoted(self.text(self.span))),
            _ => found.to_owned(),
        };
        let message = format!("unexpected {found}, expected {}", readable(expected));
        let error = Diagnostic::new(message, self.span);
        if let Some(comment) = self.runaway_comment() {
            return error
                .related("this comment runs on past the next `(*`", comment)
                .with_help("comments do not nest; each ends at the first `*)`");
        }
        if is_reserved && repair.is_some_and(|it| it.deleted() == 1 && it.inserted() == ["name"]) {
            return error.with_help(format!("{found} is a keyword; choose another name"));
        }
        if expected == ["end of input"] && self.text(self.previous) == "." {
            return error
                .related("the program ends here", self.previous)
                .with_help("commands are joined by `;`, within `begin … end`");
        }
        if is_chain {
            return error.with_help("comparisons do not chain; join two with `and`");
        }
        // In a file without any token, a suggested repair would be an arbitrary program.
        let repair = repair.filter(|_| !self.previous.is_empty() || !self.span.is_empty());
        let error = error.with_optional_help(repair.map(|repair| advice(repair, expected)));
        let is_far =
            !self.previous.is_empty() && !self.span.is_empty() && self.gap().contains(['\n', '\r']);
        match repair {
            Some(repair) if is_far && repair.removes_previous() => {
                error.related("this stands before it", self.previous)
            }
            Some(repair) if is_far && repair.deleted() == 0 => {
                error.related("something is missing after this", self.previous)
            }
            _ => error,
        }
    }

    /// The error for a misspelt keyword, if the repair replaces a name by a keyword that is nearly
    /// the same.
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

fn advice(repair: &Repair, expected: &[&str]) -> String {
    let text = repair.to_string();
    if let &[operand @ ("name" | "integer" | "real" | "`nil`" | "`true`" | "`false`")] =
        repair.inserted()
        && !repair.removes_previous()
        && expected.contains(&"`not`")
    {
        return text.replace(operand, "an expression");
    }
    text.split(' ').map(with_article).collect::<Vec<_>>().join(" ")
}

fn with_article(token: &str) -> &str {
    match token {
        "name" => "a name",
        "integer" => "an integer",
        "real" => "a real",
        other => other,
    }
}

/// Lists the expected tokens. Single tokens come before whole groups, because they are more likely
/// what is missing.
fn readable(expected: &[&str]) -> String {
    let mut singles = expected.to_vec();
    let mut groups = Vec::new();
    // A selector may follow any variable, so listing the selectors would only distract from what is
    // missing.
    if SELECTORS.iter().all(|it| singles.contains(it)) {
        singles.retain(|token| !SELECTORS.contains(token));
    }
    for (group, members) in GROUPS {
        if members.iter().all(|member| singles.contains(member)) {
            let is_operator = members.contains(&"`+`");
            singles.retain(|token| {
                !(members.contains(token) || is_operator && COMPARISONS.contains(token))
            });
            groups.push(group);
        }
    }
    let all: Vec<_> = singles.into_iter().map(with_article).chain(groups).collect();
    match all.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        _ => all.concat(),
    }
}
