//! The first section: code, definitions and directives.

use flm_gencore::{Diagnostic, Span, code, suggest};

use super::{
    Condition, Definition,
    reader::{Reader, is_blank},
};

const DIRECTIVES: [&str; 7] = [
    "token-type",
    "error-type",
    "extra",
    "option",
    "top",
    "s",
    "x",
];

impl Reader<'_> {
    /// Reads up to and including the first `%%`.
    pub fn declarations(&mut self) -> Result<(), Diagnostic> {
        while !self.cursor.eat("%%") {
            if self.cursor.at_end() {
                let end = self.source.text().trim_end().len();
                return Err(Diagnostic::error("the spec has no rules section")
                    .at(Span::new(end, end), "expected `%%`")
                    .help("put `%%` on a line of its own before the first rule"));
            }
            if !self.eat_line_end()? {
                self.declaration()?;
            }
        }
        self.expect_line_end("`%%`")
    }

    fn declaration(&mut self) -> Result<(), Diagnostic> {
        let start = self.cursor.offset();
        if self.cursor.looking_at("%{") {
            let code = self.percent_block()?;
            self.spec.items.push(code);
            self.expect_line_end("`%}`")
        } else if self.cursor.looking_at("/*") {
            self.skip_trivia()
        } else if self.cursor.peek().is_some_and(is_blank) {
            self.indented_code();
            Ok(())
        } else if self.cursor.eat("%") {
            let (name, _) = self.name();
            self.directive(name, self.cursor.span_from(start))
        } else {
            let definition = self.definition();
            self.spec
                .definitions
                .extend(self.diagnostics.report(definition));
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
        let is_separated = self.cursor.peek().is_some_and(is_blank);
        let body = self.rest_of_line();
        if text.is_empty() || !is_separated || body.is_empty() {
            return Err(
                Diagnostic::error("expected a definition: a name, a blank and a pattern")
                    .at(name.to(body), "")
                    .help("rules go after `%%`, and code goes between `%{` and `%}`"),
            );
        }
        match self
            .spec
            .definitions
            .iter()
            .find(|earlier| self.source.slice(earlier.name) == text)
        {
            Some(earlier) => Err(twice(&format!("`{text}` is defined"), name, earlier.name)),
            None => Ok(Definition { name, body }),
        }
    }

    fn directive(&mut self, name: &str, span: Span) -> Result<(), Diagnostic> {
        match name {
            "token-type" | "error-type" | "extra" => self.type_directive(name, span),
            "option" => self.options(),
            "top" => self.top(span),
            "s" | "S" | "start" | "Start" | "state" => self.conditions(false),
            "x" | "X" => self.conditions(true),
            // How C stores `yytext`, and the table sizes of the first lex.
            "array" | "pointer" | "a" | "e" | "k" | "n" | "o" | "p" => {
                self.cursor.eat_line();
                Ok(())
            }
            _ => {
                let error = Diagnostic::error(format!("unknown directive `%{name}`")).at(span, "");
                self.diagnostics
                    .push(match suggest::closest(name, DIRECTIVES) {
                        Some(known) => error.help(format!("did you mean `%{known}`?")),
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
            self.diagnostics
                .push(twice(&format!("`%{name}` is given"), ty, earlier));
        }
        Ok(())
    }

    fn top(&mut self, span: Span) -> Result<(), Diagnostic> {
        self.cursor.eat_while(is_blank);
        if !self.cursor.looking_at("{") {
            return Err(Diagnostic::error("`%top` needs a block in braces").at(span, ""));
        }
        let block = code::braced_block(self.source.text(), self.cursor.offset(), self.language)?;
        self.spec
            .items
            .push(Span::new(block.start + 1, block.end - 1));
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
            if self
                .spec
                .conditions
                .iter()
                .any(|earlier| earlier.name == name)
            {
                let message = format!("there already is a start condition `{name}`");
                self.diagnostics
                    .push(Diagnostic::error(message).at(span, ""));
            }
            self.spec.conditions.push(Condition {
                name: name.into(),
                span: Some(span),
                exclusive,
            });
        }
    }
}

fn twice(what: &str, again: Span, first: Span) -> Diagnostic {
    Diagnostic::error(format!("{what} twice"))
        .at(again, "")
        .at(first, "first here")
}
