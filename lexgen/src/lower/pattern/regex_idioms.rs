//! Warnings for what the regex crate and its relatives read differently from flex, such as `*?`.
//!
//! The pattern keeps flex's meaning. Where that is also the likely intent, as for `[\b]`, `"\b"` or
//! `\<`, there is no warning.

use flm_gencore::{
    Diagnostic, Span,
    collections::{Map, Set},
};

use super::parser::Parser;
use crate::read::is_space;

/// Where in a pattern an escape stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Bare,
    Class,
    Quotes,
}

/// What has been seen so far in the pattern of one rule.
#[derive(Default)]
pub struct RegexIdioms {
    /// The warnings, by the offsets that they point at.
    pub warnings: Map<usize, Diagnostic>,
    /// Their messages, so that `\bif\b` gets one warning.
    messages: Set<String>,
    /// The groups that have been opened, to which `\1` could refer.
    pub groups: usize,
    /// A `[` in a class, which was meant to open a nested class if a spare `]` follows.
    inner_bracket: Option<Span>,
    /// Whether a class has had `&&` or the like, whose warning covers a class nested after it.
    has_set_operator: bool,
}

/// An escape that means something else elsewhere.
struct Escape {
    /// Its length after the backslash.
    length: usize,
    /// What it is elsewhere.
    meant: &'static str,
    help: String,
}

impl Parser<'_> {
    fn warn(&mut self, span: Span, message: String, help: impl Into<String>) {
        if self.idioms.messages.insert(message.clone()) {
            let warning = Diagnostic::warning(message).at(span, "").with_help(help);
            self.idioms.warnings.insert(span.start, warning);
        }
    }

    /// Looks at what follows the repetition operator that starts at `start` and ends at the cursor.
    pub fn check_repetition(&mut self, start: usize) {
        let first = &self.cursor.text()[start..self.cursor.offset()];
        let (second, meant, advice) = match self.cursor.peek() {
            Some('?') => (
                '?',
                "lazy",
                "the longest match always wins, so exclude the closer from what repeats, as in \
                 `\"<\"[^>]*\">\"`, or use a start condition",
            ),
            Some('+') => ('+', "possessive", "drop the `+`, or put it in quotes to match it"),
            _ => return,
        };
        self.warn(
            Span::new(start, self.cursor.offset() + 1),
            format!("`{first}{second}` is not {meant}: it is `{first}` and then `{second}`"),
            format!("{advice}; if you mean both operators, write `(r{first}){second}`"),
        );
    }

    /// Looks at the escape at the cursor, if there is one.
    pub fn check_escape(&mut self, place: Place) {
        let Some(text) = self.cursor.rest().strip_prefix('\\') else { return };
        let escape = match place {
            Place::Quotes => self.code_point_escape(text),
            Place::Class => self.code_point_escape(text).or_else(|| self.class_escape(text)),
            Place::Bare => self
                .code_point_escape(text)
                .or_else(|| self.class_escape(text))
                .or_else(|| self.position_escape(text)),
        };
        let Some(Escape { length, meant, help }) = escape else { return };
        let written = &text[..length];
        let actual = match written.as_bytes() {
            [b'b'] => "a backspace".to_owned(),
            [b'1'..=b'7'] => format!("the character U+000{written}"),
            [.., b'{'] => format!("`{}`", &written[..1]),
            _ if place == Place::Class && length > 1 => format!("the characters of `{written}`"),
            _ => format!("`{written}`"),
        };
        let written = written.trim_end_matches('{');
        let start = self.cursor.offset();
        let message = format!("`\\{written}` is not {meant}: it matches {actual}");
        self.warn(Span::new(start, start + 1 + written.len()), message, help);
    }

    /// `\u0080`, `\U0001F600` and `\U{80}`. `text` follows the backslash.
    fn code_point_escape(&self, text: &str) -> Option<Escape> {
        let as_flex = self.patterns.flex_escapes;
        let (length, digits) = match text.as_bytes() {
            [b'U', b'{', b'0'..=b'9' | b'A'..=b'F', ..] => (2, None),
            [b'u' | b'x', b'{', b'0'..=b'9', ..] if as_flex => (2, None),
            [b'u', ..] => (5, Some(text.get(1..5)?)),
            [b'U', ..] => (9, Some(text.get(1..9)?)),
            _ => return None,
        };
        if digits.is_some_and(|digits| !digits.bytes().all(|it| it.is_ascii_hexdigit())) {
            return None;
        }
        let number = digits.and_then(|digits| u32::from_str_radix(digits, 16).ok());
        let help = match number.filter(|&number| char::from_u32(number).is_some()) {
            _ if as_flex => {
                "flex scans bytes: write those of the character, as in `\\xC3\\xA9`".into()
            }
            Some(number) => format!("write `\\u{{{number:X}}}`"),
            None => "write `\\u` and the whole character's number, as in `\\u{1F600}`".into(),
        };
        Some(Escape { length, meant: "a Unicode escape", help })
    }

    /// The escapes that stand for a class or a character elsewhere.
    fn class_escape(&self, text: &str) -> Option<Escape> {
        let as_flex = self.patterns.flex_escapes;
        let (length, meant, instead) = match text.as_bytes() {
            [b'p' | b'P', b'{' | b'C' | b'L' | b'M' | b'N' | b'P' | b'S' | b'Z', ..] if as_flex => {
                (2, "a Unicode property", "a class of bytes, such as `[[:alpha:]\\x80-\\xFF]`")
            }
            [b'p' | b'P', b'C' | b'L' | b'M' | b'N' | b'P' | b'S' | b'Z', ..] => {
                let help = format!("write `\\{}{{{}}}`", &text[..1], &text[1..2]);
                return Some(Escape { length: 2, meant: "a Unicode property", help });
            }
            [b'd', ..] if as_flex => (1, "a class to flex", "`[0-9]`"),
            [b'D', ..] if as_flex => (1, "a class to flex", "`[^0-9]`"),
            [b's', ..] if as_flex => (1, "a class to flex", "`[[:space:]]`"),
            [b'S', ..] if as_flex => (1, "a class to flex", "`[^[:space:]]`"),
            [b'w', ..] if as_flex => (1, "a class to flex", "`[[:alnum:]_]`"),
            [b'W', ..] if as_flex => (1, "a class to flex", "`[^[:alnum:]_]`"),
            [b'h', ..] => (1, "a class of blanks", "`[ \\t]`"),
            [b'R', ..] => (1, "a line break", "`(\\r?\\n)`"),
            [b'e', ..] => (1, "the escape character", "`\\x1B`"),
            _ => return None,
        };
        let help = format!("write {instead}, or drop the backslash to match the letter");
        Some(Escape { length, meant, help })
    }

    /// The escapes that stand for a position or for earlier text elsewhere.
    fn position_escape(&self, text: &str) -> Option<Escape> {
        const BOUNDARY: &str = "drop it: the longest match wins, so a rule for names keeps `if` \
            from matching in `iffy`";
        const BACK_REFERENCE: &str = "write a rule for each text that the group can match, or \
            find the closer in the action with `yy.rest()` and `yy.advance(n)`";
        let (meant, advice) = match text.as_bytes() {
            // A rule for nothing but a word boundary would be pointless.
            [b'b', after @ ..]
                if self.cursor.offset() == self.origin.start
                    && after.first().is_none_or(|&next| is_space(next.into())) =>
            {
                return None;
            }
            [b'b', ..] => ("a word boundary", BOUNDARY),
            [b'B', ..] => ("an assertion", "drop it, or say what must follow, as in `r/[a-z]`"),
            [b'A' | b'G', ..] => (
                "an anchor",
                "write `^` for the start of a line, and test `yyspan.start` for that of the input",
            ),
            [b'z' | b'Z', ..] => {
                ("an anchor", "write `$` for the end of a line, or an `<<EOF>>` rule")
            }
            [b'K', ..] => ("an assertion", "match what comes before in a rule of its own"),
            [b'Q', ..] => ("the start of a quotation", "put the text in double quotes"),
            [b'1'..=b'7', b'0'..=b'7', ..] => return None,
            [digit @ b'1'..=b'9', ..] if usize::from(digit - b'0') <= self.idioms.groups => {
                ("a back-reference", BACK_REFERENCE)
            }
            [b'k', b'<', ..] if self.idioms.groups > 0 => ("a back-reference", BACK_REFERENCE),
            _ => return None,
        };
        let help = format!("{advice}; to match the character, write `\"\\{}\"`", &text[..1]);
        Some(Escape { length: 1, meant, help })
    }

    /// Looks at the next member of a class, which is not the first. `follows_set` tells that the
    /// member before it has several characters, unlike the `+` in the range `+--`.
    pub fn check_set_operator(&mut self, follows_set: bool) {
        let (meant, help) = match self.cursor.rest().as_bytes() {
            [_, _, b']', ..] => return,
            [b'&', b'&', ..] => {
                ("an intersection", "subtract the rest, as in `[a-z]{-}[^a-f]`, or list `&` once")
            }
            [b'-', b'-', ..] if follows_set => {
                ("a difference", "write `[a-z]{-}[aeiou]`, or `\\-` for the character")
            }
            [b'~', b'~', ..] => (
                "a symmetric difference",
                "write `([a-f]{-}[d-k]|[d-k]{-}[a-f])`, or list `~` once",
            ),
            _ => return,
        };
        let start = self.cursor.offset();
        let operator = &self.cursor.rest()[..2];
        self.idioms.has_set_operator = true;
        let message = format!("`{operator}` is not {meant}: it adds characters to the class");
        self.warn(Span::new(start, start + 2), message, help);
    }

    /// Remembers a `[` at the cursor that is a member of a class, unless `]` is listed next.
    pub fn note_inner_bracket(&mut self) {
        let after = self.cursor.rest().strip_prefix('[');
        if after.is_some_and(|after| !after.starts_with(']') && !after.starts_with("\\]")) {
            self.idioms.inner_bracket = Some(self.cursor.next_span());
        }
    }

    /// Looks at a character outside quotes and classes. `is_first` tells that it starts a choice.
    pub fn check_character(&mut self, is_first: bool) {
        let (anchor, end) = match self.cursor.rest().as_bytes() {
            [b']', ..] if !self.idioms.has_set_operator => {
                if let Some(bracket) = self.idioms.inner_bracket.take() {
                    let message = "classes do not nest: this `[` is a member, and the next `]` ends the class";
                    let help = "write `[a-z]{+}[0-9]`, or `\\[` for the character";
                    self.warn(bracket, message.into(), help);
                }
                return;
            }
            // In `^^a`, the first is the anchor.
            [b'^', ..]
                if is_first && !self.cursor.text()[..self.cursor.offset()].ends_with('^') =>
            {
                ('^', "start")
            }
            [b'$', b'|' | b')', ..] => ('$', "end"),
            _ => return,
        };
        self.warn(
            self.cursor.next_span(),
            format!("`{anchor}` is not an anchor here: it matches `{anchor}`"),
            format!(
                "it is one only at the {end} of a rule, so give this choice a rule of its own; to \
                 match the character, write `\"{anchor}\"`"
            ),
        );
    }
}

/// What to write for a kind of group that flex lacks, known by the characters where its flags fail.
pub fn group_advice(found: Option<char>, next: Option<char>) -> Option<&'static str> {
    Some(match (found?, next) {
        (')', _) => "flags hold for a group: write `(?i:r)`",
        ('=' | '!', _) => "to look ahead, write `r/s`, where `s` is what must follow",
        ('<', Some('=' | '!')) => "a pattern cannot look behind: use `^` or a start condition",
        ('<', _) | ('p', Some('<')) => "groups capture nothing: write `(r)`, and slice `yytext`",
        _ => return None,
    })
}
