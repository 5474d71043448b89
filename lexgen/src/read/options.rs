//! `%option` lines.

use flm_gencore::{Diagnostic, Span};

use super::reader::{Reader, is_blank};
use crate::syntax::{DeclarationKind, WrittenOption};

impl<'a> Reader<'a> {
    /// Reads the rest of an `%option` line.
    pub fn options(&mut self) -> Result<DeclarationKind, Diagnostic> {
        let mut options = Vec::new();
        loop {
            self.skip_trivia()?;
            let start = self.cursor.offset();
            let name = self.option_name();
            if name.is_empty() {
                self.expect_line_end("the options")?;
                return Ok(DeclarationKind::Options(options));
            }
            let mut name = name.to_ascii_lowercase();
            if name == "no" {
                self.cursor.eat_while(is_blank);
                name += &self.option_name().to_ascii_lowercase();
            }
            let value = self.option_value();
            options.push(WrittenOption { span: self.cursor.span_from(start), name, value });
        }
    }

    fn option_name(&mut self) -> &'a str {
        self.cursor.eat_while(|c| c.is_ascii_alphanumeric() || "_-+".contains(c))
    }

    fn option_value(&mut self) -> Option<Span> {
        let mut ahead = self.cursor;
        ahead.eat_while(is_blank);
        if !ahead.eat("=") {
            return None;
        }
        ahead.eat_while(is_blank);
        let is_quoted = ahead.eat("\"");
        let start = ahead.offset();
        ahead.eat_while(|c| c != '"' && c != '\n' && (is_quoted || !is_blank(c)));
        let value = ahead.span_from(start);
        ahead.eat("\"");
        self.cursor = ahead;
        Some(value)
    }
}
