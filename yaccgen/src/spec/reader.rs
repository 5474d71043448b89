//! The two sections of a `.y` file, and the token stream that their readers share.

use flm_gencore::{Diagnostic, Diagnostics, SourceFile, Span, code::Language};

use super::{
    Name, Spec, Spelling,
    lexer::{Token, tokenize},
};

/// Reads a spec. After a syntax error it goes on at the next declaration or rule.
pub(crate) fn read(
    source: &SourceFile,
    language: Language,
    diagnostics: &mut Diagnostics,
) -> Result<Spec, Diagnostics> {
    let tokens = tokenize(source.text(), language, diagnostics);
    diagnostics.stop_on_errors()?;
    let mut reader = Reader {
        source,
        tokens,
        at: 0,
        spec: Spec::default(),
    };
    reader.declarations_section(diagnostics);
    reader.rules_section(diagnostics);
    diagnostics.stop_on_errors()?;
    Ok(reader.spec)
}

pub(super) struct Reader<'a> {
    pub source: &'a SourceFile,
    tokens: Vec<(Token, Span)>,
    at: usize,
    pub spec: Spec,
}

impl Reader<'_> {
    fn declarations_section(&mut self, diagnostics: &mut Diagnostics) {
        loop {
            let step = match *self.peek() {
                Token::Separator => return self.spec.separator = self.bump(),
                Token::Directive(_) => self.declaration(),
                Token::Code(code) => {
                    self.spec.code.push(code);
                    self.bump();
                    Ok(())
                }
                Token::Mark(';') => {
                    self.bump();
                    Ok(())
                }
                _ if *self.peek() == Token::End || self.at_definition() => {
                    return diagnostics.push(self.expected("`%%` before the rules"));
                }
                _ => Err(self.expected("a declaration such as `%token`")),
            };
            if diagnostics.report(step).is_none() {
                while !matches!(
                    self.peek(),
                    Token::Directive(_) | Token::Separator | Token::End
                ) {
                    self.bump();
                }
            }
        }
    }

    fn rules_section(&mut self, diagnostics: &mut Diagnostics) {
        loop {
            match *self.peek() {
                Token::End => return,
                Token::Code(code) => {
                    self.spec.code.push(code);
                    self.bump();
                }
                _ => {
                    if diagnostics.report(self.definition()).is_none() {
                        while *self.peek() != Token::End && !self.at_definition() {
                            self.bump();
                        }
                    }
                }
            }
        }
    }

    pub fn peek(&self) -> &Token {
        self.peek_ahead(0)
    }

    pub fn peek_ahead(&self, distance: usize) -> &Token {
        self.tokens
            .get(self.at + distance)
            .map_or(&Token::End, |(token, _)| token)
    }

    pub fn span(&self) -> Span {
        self.tokens[self.at].1
    }

    /// Steps over the next token and returns its span.
    pub fn bump(&mut self) -> Span {
        let span = self.span();
        self.at = (self.at + 1).min(self.tokens.len() - 1);
        span
    }

    pub fn eat(&mut self, token: &Token) -> Option<Span> {
        (self.peek() == token).then(|| self.bump())
    }

    /// The next token if it is a symbol, other than the one that starts a rule.
    pub fn name(&mut self) -> Option<Name> {
        match self.peek() {
            Token::Name(spelling) if !self.at_definition() => Some(Name {
                spelling: spelling.clone(),
                span: self.bump(),
            }),
            _ => None,
        }
    }

    pub fn at_definition(&self) -> bool {
        matches!(self.peek(), Token::Name(Spelling::Identifier(_)))
            && *self.peek_ahead(1) == Token::Mark(':')
    }

    pub fn expected(&self, what: &str) -> Diagnostic {
        let found = match self.peek() {
            Token::End => "the end of the file".to_owned(),
            Token::Block | Token::Code(_) => "code".to_owned(),
            _ => format!("`{}`", self.source.slice(self.span())),
        };
        Diagnostic::error(format!("expected {what}, found {found}")).at(self.span(), "")
    }
}
