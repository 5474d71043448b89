//! The first section: code, definitions and directives.

use flm_gencore::{
    Diagnostic, Span,
    code::{self, Language},
    slips, suggest,
};

use super::{
    Condition, Definition,
    reader::{Reader, is_blank},
};

const DIRECTIVES: [&str; 7] = ["token-type", "error-type", "extra", "option", "top", "s", "x"];

impl Reader<'_> {
    /// Reads up to and including the first `%%`.
    pub fn declarations(&mut self) -> Result<(), Diagnostic> {
        while !self.cursor.eat("%%") {
            if self.cursor.at_end() {
                let end = self.source.text().trim_end().len();
                return Err(Diagnostic::error("the spec has no rules section")
                    .at(Span::new(end, end), "expected `%%`")
                    .with_help("put `%%` on a line of its own before the first rule"));
            }
            if !self.eat_line_end()? {
                self.declaration()?;
            }
        }
        self.end_marker_line("`%%`")
    }

    fn declaration(&mut self) -> Result<(), Diagnostic> {
        let start = self.cursor.offset();
        if self.cursor.looking_at("%{") {
            let code = self.percent_block()?;
            self.spec.items.push(code);
            self.end_marker_line("`%}`")
        } else if let Some(error) = slips::reversed_opener(self.cursor) {
            Err(error)
        } else if self.cursor.looking_at("/*") {
            self.skip_trivia()
        } else if self.cursor.eat("#line") {
            self.cursor.eat_line();
            Ok(())
        } else if self.cursor.peek().is_some_and(is_blank) {
            self.indented_code();
            Ok(())
        } else if self.cursor.eat("%") {
            let (name, _) = self.name();
            self.directive(name, self.cursor.span_from(start))
        } else {
            let definition = self.definition();
            self.spec.definitions.extend(self.diagnostics.report(definition));
            Ok(())
        }
    }

    /// Adjacent indented lines are one piece of code, since an item may span several.
    fn indented_code(&mut self) {
        let start = self.cursor.offset();
        while self.cursor.peek().is_some_and(|c| is_blank(c) || c == '\n') {
            self.cursor.eat_line();
        }
        self.spec.items.push(self.cursor.span_from(start));
    }

    fn definition(&mut self) -> Result<Definition, Diagnostic> {
        let (text, name) = self.name();
        let body = self.rest_of_line();
        if text.is_empty() || body.is_empty() {
            let error = Diagnostic::error("expected a definition: a name, a blank and a pattern")
                .at(name.to(body), "")
                .with_help("rules go after `%%`, and code goes between `%{` and `%}`");
            return Err(self.blame_look_alike(name.end, error));
        }
        match self.spec.definitions.iter().find(|earlier| self.source.slice(earlier.name) == text) {
            Some(earlier) => Err(twice(&format!("`{text}` is defined"), name, earlier.name)),
            None => Ok(Definition { name, body }),
        }
    }

    fn directive(&mut self, name: &str, span: Span) -> Result<(), Diagnostic> {
        let folded = name.to_ascii_lowercase();
        let name = folded.trim_end_matches(|c: char| c.is_ascii_digit());
        let is_c = self.language == Language::C;
        match name {
            "token-type" | "error-type" | "extra" => self.type_directive(name, span),
            "option" => self.options(),
            "top" => self.top(span),
            "s" | "start" | "state" => self.conditions(false),
            "x" | "xstart" | "xstate" => self.conditions(true),
            // flex goes by the first letter, which would hide a slip such as `%xtra`.
            _ if is_c && name.starts_with(['s', 'x']) => self.conditions(name.starts_with('x')),
            // How C stores `yytext`, and the table sizes and host languages of the first lex.
            "array" | "pointer" | "a" | "c" | "e" | "k" | "n" | "o" | "p" | "r" => {
                self.cursor.eat_line();
                Ok(())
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
                Ok(())
            }
        }
    }

    fn type_directive(&mut self, name: &str, span: Span) -> Result<(), Diagnostic> {
        let ty = self.line_of_code()?;
        let slot = match name {
            "token-type" => &mut self.spec.token_type,
            "error-type" => &mut self.spec.error_type,
            _ => &mut self.spec.extra_type,
        };
        if ty.is_empty() {
            self.diagnostics
                .push(Diagnostic::error(format!("`%{name}` needs a type")).at(span, ""));
        } else if let Some(earlier) = slot.replace(ty) {
            self.diagnostics.push(twice(&format!("`%{name}` is given"), ty, earlier));
        }
        Ok(())
    }

    fn top(&mut self, span: Span) -> Result<(), Diagnostic> {
        self.cursor.eat_while(is_blank);
        if !self.cursor.looking_at("{") {
            return Err(Diagnostic::error("`%top` needs a block in braces").at(span, ""));
        }
        let block = code::braced_block(self.source.text(), self.cursor.offset(), self.language)?;
        self.spec.items.push(Span::new(block.start + 1, block.end - 1));
        self.cursor.seek(block.end);
        self.expect_line_end("the block")
    }

    fn conditions(&mut self, exclusive: bool) -> Result<(), Diagnostic> {
        loop {
            self.skip_trivia()?;
            let (name, span) = self.name();
            if name.is_empty() {
                return self.expect_line_end("the names of the start conditions");
            }
            if self.spec.conditions.iter().any(|earlier| earlier.name == name) {
                let message = format!("there already is a start condition `{name}`");
                self.diagnostics.push(Diagnostic::warning(message).at(span, "this one is ignored"));
                continue;
            }
            self.spec.conditions.push(Condition { name: name.into(), span: Some(span), exclusive });
        }
    }
}

fn twice(what: &str, again: Span, first: Span) -> Diagnostic {
    Diagnostic::error(format!("{what} twice")).at(again, "").at(first, "first here")
}
