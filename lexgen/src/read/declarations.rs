//! The first section: code, definitions and directives.

use flm_gencore::{
    Diagnostic, Span,
    code::{self, Language},
    slips, suggest,
};

use super::{
    pattern,
    reader::{Reader, is_blank},
};
use crate::syntax::{Declaration, DeclarationKind, TypeDirective};

const DIRECTIVES: [&str; 9] =
    ["grammar", "include", "token-type", "error-type", "extra", "option", "top", "s", "x"];

impl Reader<'_> {
    /// Reads up to and including the first `%%`.
    pub fn declarations(&mut self) -> Result<(), Diagnostic> {
        while !self.eat_separator() {
            if self.cursor.at_end() {
                let end = self.source.text().trim_end().len();
                return Err(Diagnostic::error("the spec has no rules section")
                    .at(Span::new(end, end), "expected `%%`")
                    .with_help("put `%%` on a line of its own before the first rule"));
            }
            if self.eat_line_end()? {
                continue;
            }
            if self.cursor.looking_at("/*") {
                self.skip_trivia()?;
                continue;
            }
            let start = self.cursor.offset();
            let kind = self.declaration()?;
            self.file.declarations.push(Declaration { span: self.cursor.span_from(start), kind });
        }
        self.end_marker_line("`%%`")
    }

    fn declaration(&mut self) -> Result<DeclarationKind, Diagnostic> {
        let start = self.cursor.offset();
        if self.cursor.looking_at("%{") {
            let code = self.percent_block()?;
            self.end_marker_line("`%}`")?;
            Ok(DeclarationKind::Code(code))
        } else if let Some(error) = slips::reversed_opener(self.cursor) {
            Err(error)
        } else if self.cursor.eat("#line") {
            self.cursor.eat_line();
            Ok(DeclarationKind::Ignored)
        } else if self.cursor.peek().is_some_and(is_blank) {
            Ok(self.indented_code())
        } else if self.cursor.eat("%") {
            let (name, _) = self.name();
            self.directive(name, self.cursor.span_from(start))
        } else {
            Ok(self.definition())
        }
    }

    /// Adjacent indented lines are one piece of code, since an item may span several.
    fn indented_code(&mut self) -> DeclarationKind {
        let start = self.cursor.offset();
        while self.cursor.peek().is_some_and(|c| is_blank(c) || c == '\n') {
            self.cursor.eat_line();
        }
        DeclarationKind::Code(self.cursor.span_from(start))
    }

    fn definition(&mut self) -> DeclarationKind {
        let (text, name) = self.name();
        let body = self.rest_of_line();
        if text.is_empty() || body.is_empty() {
            let error = Diagnostic::error("expected a definition: a name, a blank and a pattern")
                .at(name.to(body), "")
                .with_help("rules go after `%%`, and code goes between `%{` and `%}`");
            self.diagnostics.push(self.blame_look_alike(name.end, error));
            return DeclarationKind::Ignored;
        }
        let pattern = pattern::of_definition(self.source.text(), body, &mut self.file.comments);
        DeclarationKind::Definition { name, pattern, body }
    }

    fn directive(&mut self, name: &str, span: Span) -> Result<DeclarationKind, Diagnostic> {
        let folded = name.to_ascii_lowercase();
        let name = folded.trim_end_matches(|c: char| c.is_ascii_digit());
        let is_c = self.language == Language::C;
        match name {
            "token-type" => self.type_directive(TypeDirective::Token, span),
            "error-type" => self.type_directive(TypeDirective::Error, span),
            "extra" => self.type_directive(TypeDirective::Extra, span),
            "option" => self.options(),
            "include" => self.include(span).map(|()| DeclarationKind::Ignored),
            "grammar" => Ok(match self.file_name(span)? {
                Some((name, span)) => DeclarationKind::Grammar { name, span },
                None => DeclarationKind::Ignored,
            }),
            "top" => self.top(span),
            "s" | "start" | "state" => self.conditions(false),
            "x" | "xstart" | "xstate" => self.conditions(true),
            // flex goes by the first letter, which would hide a typo such as `%xtra`.
            _ if is_c && name.starts_with(['s', 'x']) => self.conditions(name.starts_with('x')),
            // These set how C stores `yytext`, and the original lex's table sizes and host language.
            "array" | "pointer" | "a" | "c" | "e" | "k" | "n" | "o" | "p" | "r" => {
                self.cursor.eat_line();
                Ok(DeclarationKind::Ignored)
            }
            _ => {
                let error =
                    Diagnostic::error(format!("unknown directive `{}`", self.source.slice(span)))
                        .at(span, "");
                self.diagnostics.push(match suggest::closest(name, DIRECTIVES) {
                    Some(known) => error.with_help(format!("did you mean `%{known}`?")),
                    None => error,
                });
                self.cursor.eat_line();
                Ok(DeclarationKind::Ignored)
            }
        }
    }

    fn type_directive(
        &mut self,
        directive: TypeDirective,
        span: Span,
    ) -> Result<DeclarationKind, Diagnostic> {
        let ty = self.line_of_code()?;
        if ty.is_empty() {
            let message = format!("`%{}` needs a type", directive.name());
            self.diagnostics.push(Diagnostic::error(message).at(span, ""));
            return Ok(DeclarationKind::Ignored);
        }
        Ok(DeclarationKind::Type { directive, ty })
    }

    fn top(&mut self, span: Span) -> Result<DeclarationKind, Diagnostic> {
        self.cursor.eat_while(is_blank);
        if !self.cursor.looking_at("{") {
            return Err(Diagnostic::error("`%top` needs a block in braces").at(span, ""));
        }
        let block = code::braced_block(self.source.text(), self.cursor.offset(), self.language)?;
        self.cursor.seek(block.end);
        self.expect_line_end("the block")?;
        Ok(DeclarationKind::Code(Span::new(block.start + 1, block.end - 1)))
    }

    fn conditions(&mut self, exclusive: bool) -> Result<DeclarationKind, Diagnostic> {
        let mut names = Vec::new();
        loop {
            self.skip_trivia()?;
            let (name, span) = self.name();
            if name.is_empty() {
                self.expect_line_end("the names of the start conditions")?;
                return Ok(DeclarationKind::Conditions { exclusive, names });
            }
            names.push(span);
        }
    }
}
