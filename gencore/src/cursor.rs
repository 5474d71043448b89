//! A position in a spec that the hand-written readers move forward.

use crate::{Diagnostic, Span};

/// Reads text from left to right. Copy it to look ahead.
#[derive(Clone, Copy, Debug)]
pub struct Cursor<'a> {
    text: &'a str,
    offset: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str, offset: usize) -> Self {
        Self { text, offset }
    }

    /// The whole text, which offsets and spans refer to.
    pub fn text(&self) -> &'a str {
        self.text
    }

    pub fn offset(&self) -> usize {
        self.offset
    }

    pub fn seek(&mut self, offset: usize) {
        self.offset = offset;
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    pub fn at_end(&self) -> bool {
        self.offset == self.text.len()
    }

    pub fn peek(&self) -> Option<char> {
        match self.text.as_bytes().get(self.offset) {
            Some(&byte) if byte < 0x80 => Some(byte as char),
            _ => self.rest().chars().next(),
        }
    }

    pub fn bump(&mut self) -> Option<char> {
        let next = self.peek()?;
        self.offset += next.len_utf8();
        Some(next)
    }

    pub fn looking_at(&self, prefix: &str) -> bool {
        self.text.as_bytes()[self.offset..].starts_with(prefix.as_bytes())
    }

    /// Steps over `prefix` if it comes next.
    pub fn eat(&mut self, prefix: &str) -> bool {
        let found = self.looking_at(prefix);
        if found {
            self.offset += prefix.len();
        }
        found
    }

    pub fn eat_while(&mut self, keep: impl Fn(char) -> bool) -> &'a str {
        let start = self.offset;
        while let Some(next) = self.peek()
            && keep(next)
        {
            self.offset += next.len_utf8();
        }
        &self.text[start..self.offset]
    }

    /// Steps over the rest of the line and its end, and returns the former.
    pub fn eat_line(&mut self) -> &'a str {
        let line = self.eat_while(|c| c != '\n');
        self.eat("\n");
        line
    }

    /// Steps over the `/* */` comment that starts here. As in C, it does not nest.
    pub fn eat_block_comment(&mut self) -> Result<(), Diagnostic> {
        let opener = Span::new(self.offset, self.offset + 2);
        match self.text[opener.end..].find("*/") {
            Some(length) => {
                self.offset = opener.end + length + 2;
                Ok(())
            }
            None => {
                self.offset = self.text.len();
                Err(crate::code::unclosed("comment", opener, "*/"))
            }
        }
    }

    /// From `start` up to here.
    pub fn span_from(&self, start: usize) -> Span {
        Span::new(start, self.offset)
    }

    /// The next character, or the empty span at the end.
    pub fn next_span(&self) -> Span {
        Span::new(self.offset, self.offset + self.peek().map_or(0, char::len_utf8))
    }
}
