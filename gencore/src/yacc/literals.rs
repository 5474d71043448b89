//! Characters, strings and numbers, with C's escapes.

use crate::{Diagnostic, Span, code, escape};

use super::{
    Spelling,
    lexer::{Lexer, Token},
};

impl Lexer<'_> {
    pub(super) fn number(&mut self, start: usize) -> Result<Token, Diagnostic> {
        self.cursor.eat_while(|c| c.is_ascii_alphanumeric() || c == '_');
        let span = self.cursor.span_from(start);
        let digits = self.cursor.text()[span.range()].replace('_', "");
        let value = match digits.strip_prefix("0x").or(digits.strip_prefix("0X")) {
            Some(hex) => usize::from_str_radix(hex, 16),
            None => digits.parse(),
        };
        value
            .map(Token::Number)
            .map_err(|cause| Diagnostic::error("invalid number").at(span, cause.to_string()))
    }

    /// The rest of `_("text")`, an alias that bison's parsers translate.
    pub(super) fn translatable(&mut self, opener: Span) -> Result<Token, Diagnostic> {
        let text = self.quoted('"', opener)?;
        if !self.cursor.eat(")") {
            return Err(code::unclosed("alias", opener, ")"));
        }
        Ok(Token::Name(Spelling::String(text)))
    }

    pub(super) fn character(&mut self, opener: Span) -> Result<Token, Diagnostic> {
        let text = self.quoted('\'', opener)?;
        let mut characters = text.chars();
        match (characters.next(), characters.next()) {
            (Some(only), None) => Ok(Token::Name(Spelling::Character(only))),
            _ => Err(Diagnostic::error("a literal in single quotes holds one character")
                .at(self.cursor.span_from(opener.start), "")
                .with_help(format!("write {text:?}"))),
        }
    }

    pub(super) fn quoted(&mut self, quote: char, opener: Span) -> Result<String, Diagnostic> {
        let mut text = Ok(String::new());
        loop {
            let next = match self.cursor.bump() {
                Some(c) if c == quote => return text,
                Some('\n') | None => {
                    return Err(code::unclosed("literal", opener, &quote.to_string()));
                }
                Some('\\') => self.escape(),
                Some(c) => Ok(c),
            };
            text = text.and_then(|mut text| {
                text.push(next?);
                Ok(text)
            });
        }
    }

    /// What follows a backslash: C's escapes, and Rust's `\u{…}`.
    fn escape(&mut self) -> Result<char, Diagnostic> {
        let start = self.cursor.offset() - 1;
        let escaped = if self.cursor.peek().is_some_and(|c| c.is_digit(8)) {
            self.code_point(8, 3)
        } else {
            match self.cursor.bump() {
                Some('x') => self.code_point(16, 8),
                Some('u') if self.cursor.eat("{") => {
                    self.code_point(16, 6).filter(|_| self.cursor.eat("}"))
                }
                Some('u') => self.code_point(16, 4),
                Some('U') => self.code_point(16, 8),
                Some(c @ ('\\' | '\'' | '"' | '?')) => Some(c),
                other => other.and_then(escape::control),
            }
        };
        escaped
            .ok_or_else(|| Diagnostic::error("invalid escape").at(self.cursor.span_from(start), ""))
    }

    fn code_point(&mut self, radix: u32, max_digits: usize) -> Option<char> {
        escape::number(&mut self.cursor, radix, max_digits).and_then(char::from_u32)
    }
}
