//! The rules section.

use flm_gencore::{Diagnostic, Span};

use super::{Alternative, Definition, Element, Name, lexer::Token, reader::Reader};

impl Reader<'_> {
    /// Reads all alternatives of one name. As in yacc, the closing `;` may be left out.
    pub(super) fn definition(&mut self) -> Result<(), Diagnostic> {
        let name = match self.peek() {
            Token::Name(spelling) if self.at_definition() => Name {
                spelling: spelling.clone(),
                span: self.bump(),
            },
            _ => return Err(self.expected("a rule such as `name : symbols ;`")),
        };
        let mut alternatives = Vec::new();
        let mut opener = Some(self.bump());
        while let Some(span) = opener {
            alternatives.push(self.alternative(span)?);
            while self.eat(&Token::Mark(';')).is_some() {}
            opener = self.eat(&Token::Mark('|'));
        }
        self.spec
            .definitions
            .push(Definition { name, alternatives });
        Ok(())
    }

    fn alternative(&mut self, opener: Span) -> Result<Alternative, Diagnostic> {
        let mut alternative = Alternative::default();
        let mut empty = None;
        loop {
            match self.peek() {
                Token::Name(_) | Token::Block if !self.at_definition() => {
                    self.element(&mut alternative)?;
                }
                Token::Directive(name) if name == "empty" => empty = Some(self.bump()),
                Token::Directive(name) if name == "prec" => {
                    let span = self.bump();
                    let token = self
                        .name()
                        .ok_or_else(|| self.expected("a token after `%prec`"))?;
                    if alternative.precedence.replace(token).is_some() {
                        return Err(
                            Diagnostic::error("a rule has at most one `%prec`").at(span, "")
                        );
                    }
                }
                Token::Name(_) | Token::Mark(';' | '|') | Token::Code(_) | Token::End => break,
                _ => return Err(self.expected("a symbol, an action, `|` or `;`")),
            }
        }
        let elements = &alternative.elements;
        alternative.span = match (elements.first().zip(elements.last()), empty) {
            (Some(_), Some(empty)) => {
                return Err(Diagnostic::error("`%empty` in a rule that is not empty").at(empty, ""));
            }
            (Some((first, last)), None) => first.symbol.span.to(last.symbol.span),
            (None, _) => empty.unwrap_or(opener),
        };
        Ok(alternative)
    }

    fn element(&mut self, alternative: &mut Alternative) -> Result<(), Diagnostic> {
        if let Some(action) = alternative.action {
            return Err(Diagnostic::error("an action must come last in its rule").at(action, ""));
        }
        let Some(symbol) = self.name() else {
            alternative.action = Some(self.bump());
            return Ok(());
        };
        let label = match self.peek() {
            Token::Label(label) => Some(label.clone()),
            _ => None,
        };
        if label.is_some() {
            self.bump();
        }
        alternative.elements.push(Element { symbol, label });
        Ok(())
    }
}
