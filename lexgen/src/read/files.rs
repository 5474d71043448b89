//! `%include` and `%grammar`, which name other files.

use flm_gencore::{
    Diagnostic, SourceFile, Span,
    code::{Language, pieces_of},
    source::Include,
};

use super::reader::{Reader, is_blank};
use crate::syntax::{DeclarationKind, TypeDirective};

/// The spec with all the files that it includes.
pub fn with_includes(source: &SourceFile) -> SourceFile {
    source.with_includes(&|source| super::read(source, Language::Rust).0.includes)
}

impl Reader<'_> {
    /// Reads the rest of the line after `directive`: the name of a file, and its span with the quotes.
    pub fn file_name(&mut self, directive: Span) -> Result<Option<(String, Span)>, Diagnostic> {
        self.cursor.eat_while(is_blank);
        let start = self.cursor.offset();
        let is_opened = self.cursor.eat("\"");
        let name = self.cursor.eat_while(|c| c != '"' && c != '\n').to_owned();
        if !(is_opened && self.cursor.eat("\"")) {
            let error =
                Diagnostic::error("expected the name of a file in quotes").at(directive, "");
            self.diagnostics.push(self.blame_look_alike(start, error));
            self.cursor.eat_line();
            return Ok(None);
        }
        let span = self.cursor.span_from(start);
        self.expect_line_end("the name of the file")?;
        Ok(Some((name, span)))
    }

    /// Reads the rest of an `%include` line. Without the file the rest of the spec would be
    /// misjudged, so reading then stops.
    pub fn include(&mut self, directive: Span) -> Result<(), Diagnostic> {
        let Some((name, span)) = self.file_name(directive)? else { return Ok(()) };
        let include = Include { name, span, end: self.cursor.offset() };
        let outcome = self.source.check_include(&include);
        self.file.includes.push(include);
        outcome
    }

    /// Reads an `%include` among the rules, if one is here.
    ///
    /// Where tokens are strings, the same line is also a rule with the pattern `%include`. There it
    /// is a directive only if the file exists.
    pub fn include_among_rules(&mut self) -> Result<bool, Diagnostic> {
        let before = self.cursor;
        let mut ahead = self.cursor;
        let has_keyword = ahead.eat("%include");
        let directive = ahead.span_from(before.offset());
        if !has_keyword || ahead.eat_while(is_blank).is_empty() || !ahead.eat("\"") {
            return Ok(false);
        }
        ahead.eat_while(|c| c != '"' && c != '\n');
        ahead.eat("\"");
        let rest = ahead.eat_line().trim();
        if !(rest.is_empty() || rest.starts_with("//") || rest.starts_with("/*")) {
            return Ok(false);
        }
        self.cursor.seek(directive.end);
        match self.include(directive) {
            Err(_) if self.tokens_are_strings() => {
                self.cursor = before;
                Ok(false)
            }
            outcome => outcome.map(|()| true),
        }
    }

    fn tokens_are_strings(&self) -> bool {
        self.file.declarations.iter().any(|declaration| match declaration.kind {
            DeclarationKind::Type { directive: TypeDirective::Token, ty } => {
                let ty = self.source.slice(ty);
                pieces_of(ty).last().is_some_and(|(_, word)| &ty[word.range()] == "str")
            }
            _ => false,
        })
    }
}
