//! The tokens of a listing. Any character can be a token, so scanning cannot fail.

use flm_support::Span;
use flm_support::text::{look_alike, printable};

use super::ListingError;

const LINE_COMMENTS: [&str; 4] = ["//", "#", "%", "--"];
const BLOCK_COMMENTS: [(&str, &str); 2] = [("(*", "*)"), ("/*", "*/")];
const LINE_ENDS: [char; 2] = ['\n', '\r'];
const MAX_QUOTED: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TokenKind {
    Word,
    /// A digit and whatever letters and digits follow it, with an optional sign, point and exponent.
    Number,
    /// Any other character.
    Mark,
    /// A line break, or a comment that holds one.
    LineEnd,
    /// The opening of a comment that never ends.
    OpenComment,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct ListingToken<'text> {
    pub(crate) kind: TokenKind,
    pub(crate) text: &'text str,
    pub(crate) span: Span,
}

impl ListingToken<'_> {
    pub(crate) fn is(&self, text: &str) -> bool {
        self.text.eq_ignore_ascii_case(text)
    }

    /// Whether this token is at most one typo away from `word`, which is in upper case.
    pub(crate) fn resembles(&self, word: &str) -> bool {
        self.text.len().abs_diff(word.len()) <= 1
            && strsim::osa_distance(&self.text.to_ascii_uppercase(), word) <= 1
    }

    /// The text in backticks for a message, cut if it is long.
    pub(crate) fn quoted(&self) -> String {
        let shown: String = self.text.chars().take(MAX_QUOTED).collect();
        let rest = if shown.len() < self.text.len() { "…" } else { "" };
        format!("`{}{rest}`", printable(&shown))
    }

    pub(crate) fn unexpected(&self, expected: &str) -> ListingError {
        if let Some(found) = self.text.chars().next().and_then(look_alike) {
            let message = format!("expected {expected}, found {found}");
            let error = ListingError::new(message, self.span);
            return match found.plain {
                "'" | "\"" => error.with_help("delete it"),
                _ => error.with_help(found.help()),
            };
        }
        let message = format!("expected {expected}, found {}", self.quoted());
        ListingError::new(message, self.span)
    }
}

pub(crate) struct ListingTokens<'text> {
    text: &'text str,
    at: usize,
    line_is_blank: bool,
}

impl<'text> ListingTokens<'text> {
    pub(crate) fn new(text: &'text str) -> Self {
        Self { text, at: 0, line_is_blank: true }
    }

    /// The kind and length of what `rest` starts with; no kind for blanks and comments.
    fn measure(&self, rest: &str, first: char) -> (Option<TokenKind>, usize) {
        // A `;` starts a comment only at the start of a line. Elsewhere it separates instructions.
        let assembler_comment = first == ';' && self.line_is_blank;
        if assembler_comment || LINE_COMMENTS.iter().any(|open| rest.starts_with(open)) {
            return (None, rest.find(LINE_ENDS).unwrap_or(rest.len()));
        }
        for (open, close) in BLOCK_COMMENTS {
            if let Some(inside) = rest.strip_prefix(open) {
                let Some((comment, after)) = inside.split_once(close) else {
                    return (Some(TokenKind::OpenComment), open.len());
                };
                let kind = comment.contains(LINE_ENDS).then_some(TokenKind::LineEnd);
                return (kind, rest.len() - after.len());
            }
        }
        let is_inner = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
        let word = || 1 + rest.bytes().skip(1).take_while(is_inner).count();
        match first {
            '\n' | '\r' => (Some(TokenKind::LineEnd), 1),
            ' ' | '\t' | '\x0c' => (None, 1),
            'A'..='Z' | 'a'..='z' | '_' => (Some(TokenKind::Word), word()),
            '0'..='9' => (Some(TokenKind::Number), number_length(rest)),
            '+' | '-' if rest[1..].starts_with(|next: char| next.is_ascii_digit()) => {
                (Some(TokenKind::Number), number_length(rest))
            }
            _ => (Some(TokenKind::Mark), first.len_utf8()),
        }
    }
}

/// A point or a sign belongs to a number only inside a real, so that `1. LIT` and `FP+1` come apart.
fn number_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let is_inner = |&at: &usize| {
        let digit_follows = bytes.get(at + 1).is_some_and(u8::is_ascii_digit);
        match bytes[at] {
            b'.' => digit_follows,
            b'+' | b'-' => digit_follows && bytes[at - 1].eq_ignore_ascii_case(&b'e'),
            byte => byte.is_ascii_alphanumeric() || byte == b'_',
        }
    };
    1 + (1..bytes.len()).take_while(is_inner).count()
}

impl<'text> Iterator for ListingTokens<'text> {
    type Item = ListingToken<'text>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let rest = &self.text[self.at..];
            let (kind, len) = self.measure(rest, rest.chars().next()?);
            let span = Span::new(self.at, self.at + len);
            self.at = match kind {
                Some(TokenKind::OpenComment) => self.text.len(),
                _ => span.end,
            };
            if let Some(kind) = kind {
                self.line_is_blank = kind == TokenKind::LineEnd;
                let text = &rest[..len];
                return Some(ListingToken { kind, text, span });
            }
        }
    }
}
