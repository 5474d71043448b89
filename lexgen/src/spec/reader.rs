//! Reads the three sections of a spec, and holds what their readers share.
//!
//! A bad pattern or option is reported and reading goes on. After a fault in the structure of the
//! file, such as an unclosed block, the rest would be misread, so reading stops.

use flm_gencore::{
    Cursor, Diagnostic, Diagnostics, SourceFile, Span,
    code::{self, Language, Piece, Pieces},
    slips,
};

use super::{Condition, Spec, Unit};

pub struct Reader<'a> {
    pub source: &'a SourceFile,
    pub language: Language,
    pub cursor: Cursor<'a>,
    pub spec: Spec,
    pub diagnostics: &'a mut Diagnostics,
}

/// The spec in `source`. It is incomplete if errors were added to `diagnostics`.
pub fn read(
    source: &SourceFile,
    language: Language,
    unit: Unit,
    diagnostics: &mut Diagnostics,
) -> Spec {
    let mut spec = Spec::default();
    spec.options.unit = unit;
    spec.conditions.push(Condition { name: "INITIAL".into(), span: None, exclusive: false });
    // A spec that shows no language may well be for us, so only a sign of flex makes it scan bytes.
    if language == Language::C {
        spec.options.flex_escapes = code::sign_of_c(source.text()).is_some();
        if spec.options.flex_escapes || has_high_byte_escape(source.text()) {
            spec.options.unit = Unit::Byte;
        }
    }
    let cursor = Cursor::new(source.text(), 0);
    let mut reader = Reader { source, language, cursor, spec, diagnostics };
    if let Err(error) = reader.sections() {
        reader.diagnostics.push(error);
    }
    reader.spec
}

fn has_high_byte_escape(text: &str) -> bool {
    let is_high = |after: &str| match after.as_bytes() {
        [b'x', b'8' | b'9' | b'a'..=b'f' | b'A'..=b'F', low, ..] => low.is_ascii_hexdigit(),
        [b'2' | b'3', b'0'..=b'7', b'0'..=b'7', ..] => true,
        _ => false,
    };
    let mut unescaped = text.split("\\\\");
    unescaped.any(|part| part.split('\\').skip(1).any(is_high))
}

pub fn is_blank(c: char) -> bool {
    c == ' ' || c == '\t'
}

impl<'a> Reader<'a> {
    fn sections(&mut self) -> Result<(), Diagnostic> {
        self.declarations()?;
        self.rules()?;
        if !self.cursor.rest().trim().is_empty() {
            self.spec.items.push(Span::new(self.cursor.offset(), self.source.text().len()));
        }
        Ok(())
    }

    /// Steps over blanks and comments, but not over the end of a line.
    pub fn skip_trivia(&mut self) -> Result<(), Diagnostic> {
        loop {
            self.cursor.eat_while(is_blank);
            if self.cursor.looking_at("/*") {
                self.cursor.eat_block_comment()?;
            } else if self.cursor.looking_at("//") {
                self.cursor.eat_while(|c| c != '\n');
            } else {
                return Ok(());
            }
        }
    }

    /// Steps to the next line if only blanks and comments are left on this one.
    pub fn eat_line_end(&mut self) -> Result<bool, Diagnostic> {
        let before = self.cursor;
        self.skip_trivia()?;
        let found = self.cursor.eat("\n") || self.cursor.at_end();
        if !found {
            self.cursor = before;
        }
        Ok(found)
    }

    pub fn expect_line_end(&mut self, after: &str) -> Result<(), Diagnostic> {
        if !self.eat_line_end()? {
            let rest = self.rest_of_line();
            let error = Diagnostic::error(format!("unexpected text after {after}")).at(rest, "");
            self.diagnostics.push(self.blame_look_alike(rest.start, error));
        }
        Ok(())
    }

    /// `error`, unless a look-alike at `offset` is its cause.
    pub fn blame_look_alike(&self, offset: usize, error: Diagnostic) -> Diagnostic {
        slips::look_alike(self.source.text(), offset).unwrap_or(error)
    }

    /// Steps over what follows `%%` or `%}` on its line, which flex ignores.
    pub fn end_marker_line(&mut self, marker: &str) -> Result<(), Diagnostic> {
        if self.language == Language::Rust {
            return self.expect_line_end(marker);
        }
        if !self.eat_line_end()? {
            self.cursor.eat_line();
        }
        Ok(())
    }

    /// Steps to the next line, and returns what was left of this one without the blanks around it.
    pub fn rest_of_line(&mut self) -> Span {
        self.cursor.eat_while(is_blank);
        let start = self.cursor.offset();
        Span::new(start, start + self.cursor.eat_line().trim_end_matches(is_blank).len())
    }

    /// The name of a definition, condition or directive. It is empty if none is here.
    pub fn name(&mut self) -> (&'a str, Span) {
        let start = self.cursor.offset();
        (crate::pattern::eat_name(&mut self.cursor), self.cursor.span_from(start))
    }

    /// The code in the `%{ %}` that starts here.
    pub fn percent_block(&mut self) -> Result<Span, Diagnostic> {
        let span = match self.c_percent_block() {
            Some(span) => span,
            None => code::percent_block(self.source.text(), self.cursor.offset(), self.language)?,
        };
        self.cursor.seek(span.end + "%}".len());
        Ok(span)
    }

    /// flex does not look into a block, so C in it may have stray quotes, as under `#if 0`.
    fn c_percent_block(&self) -> Option<Span> {
        let start = self.cursor.offset() + "%{".len();
        let rest = &self.source.text()[start..];
        let length = rest.find("%}")?;
        let starts_line = rest[..length].trim_end_matches(is_blank).ends_with('\n');
        (self.language == Language::C && starts_line).then(|| Span::new(start, start + length))
    }

    /// The code from here to the first line end outside brackets, without comments at its end.
    pub fn line_of_code(&mut self) -> Result<Span, Diagnostic> {
        self.cursor.eat_while(is_blank);
        let mut code = self.cursor.span_from(self.cursor.offset());
        let mut pieces = Pieces::new(self.source.text(), code.start, self.language);
        let mut open: Vec<(Span, &str)> = Vec::new();
        // The next line is no code, so it must not even be looked at.
        while !(open.is_empty() && self.cursor.eat("\n")) {
            let Some((piece, span)) = pieces.next().transpose()? else {
                self.cursor.seek(self.source.text().len());
                break;
            };
            match (piece, self.language) {
                (Piece::Mark(b'{'), _) => open.push((span, "}")),
                (Piece::Mark(b'('), Language::Rust) => open.push((span, ")")),
                (Piece::Mark(b'['), Language::Rust) => open.push((span, "]")),
                (Piece::Mark(b'}'), _) | (Piece::Mark(b')' | b']'), Language::Rust) => {
                    let closer = self.source.slice(span);
                    if let Some((opener, wanted)) =
                        open.pop().filter(|&(_, wanted)| wanted != closer)
                    {
                        return Err(code::unclosed("bracket", opener, wanted));
                    }
                }
                _ => {}
            }
            if piece != Piece::Comment {
                code.end = span.end;
            }
            self.cursor.seek(span.end);
            self.cursor.eat_while(|c| c != '\n' && c.is_ascii_whitespace());
        }
        match open.first() {
            Some(&(opener, closer)) => Err(code::unclosed("block", opener, closer)),
            None => Ok(code),
        }
    }
}
