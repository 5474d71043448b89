//! What the readers of the three sections share.

use flm_gencore::{
    Cursor, Diagnostic, Diagnostics, SourceFile, Span,
    code::{self, Language, Piece, Pieces},
    collections::Collection,
    slips,
};

use crate::syntax::File;

pub struct Reader<'a> {
    pub source: &'a SourceFile,
    pub language: Language,
    pub cursor: Cursor<'a>,
    pub file: File,
    pub has_read_rule: bool,
    pub diagnostics: Diagnostics,
}

pub fn is_blank(c: char) -> bool {
    c == ' ' || c == '\t'
}

impl<'a> Reader<'a> {
    pub fn sections(&mut self) -> Result<(), Diagnostic> {
        self.declarations()?;
        self.rules()?;
        if !self.cursor.rest().trim().is_empty() {
            self.file.epilogue = Some(Span::new(self.cursor.offset(), self.source.text().len()));
        }
        Ok(())
    }

    /// Steps over `%%` if it comes next.
    pub fn eat_separator(&mut self) -> bool {
        let start = self.cursor.offset();
        let found = self.cursor.eat("%%");
        if found {
            self.file.separators.push(self.cursor.span_from(start));
        }
        found
    }

    /// Steps over blanks and comments, but not over the end of a line.
    pub fn skip_trivia(&mut self) -> Result<(), Diagnostic> {
        loop {
            self.cursor.eat_while(is_blank);
            let start = self.cursor.offset();
            if self.cursor.looking_at("/*") {
                self.cursor.eat_block_comment()?;
            } else if self.cursor.looking_at("//") {
                self.cursor.eat_while(|c| c != '\n');
            } else {
                return Ok(());
            }
            self.file.comments.push(self.cursor.span_from(start));
        }
    }

    /// Steps to the next line if only blanks and comments are left on this one.
    pub fn eat_line_end(&mut self) -> Result<bool, Diagnostic> {
        let before = self.cursor;
        let comments_before = self.file.comments.len();
        self.skip_trivia()?;
        let found = self.cursor.eat("\n") || self.cursor.at_end();
        if !found {
            self.cursor = before;
            self.file.comments.truncate(comments_before);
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

    /// `error`, unless its cause is a character at `offset` that only looks like ASCII.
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
        (super::eat_name(&mut self.cursor), self.cursor.span_from(start))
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
        let mut comments_at_end = Vec::new();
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
            if piece == Piece::Comment {
                comments_at_end.push(span);
            } else {
                comments_at_end.clear();
                code.end = span.end;
            }
            self.cursor.seek(span.end);
            self.cursor.eat_while(|c| c != '\n' && c.is_ascii_whitespace());
        }
        self.file.comments.add_all(comments_at_end);
        match open.first() {
            Some(&(opener, closer)) => Err(code::unclosed("block", opener, closer)),
            None => Ok(code),
        }
    }
}
