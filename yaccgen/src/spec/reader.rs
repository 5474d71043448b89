//! The two sections of a `.y` file, and the token stream that their readers share.

use std::collections::HashMap;

use flm_gencore::{Diagnostic, Diagnostics, SourceFile, Span, code::Language};

use super::{
    Name, Spec, Spelling, habits,
    lexer::{Token, tokenize},
};

/// Reads a spec. After a syntax error it goes on at the next declaration or rule.
pub(crate) fn read(
    source: &SourceFile,
    language: Language,
    diagnostics: &mut Diagnostics,
) -> Result<Spec, Diagnostics> {
    let stop_on_errors = |diagnostics: &Diagnostics| {
        diagnostics.stop_on_errors().map_err(|errors| habits::blame_c(source, language, errors))
    };
    let tokens = tokenize(source.text(), language, diagnostics);
    stop_on_errors(diagnostics)?;
    let mut reader = Reader {
        source,
        language,
        diagnostics,
        tokens,
        at: 0,
        defined: HashMap::new(),
        spec: Spec::default(),
    };
    reader.declarations_section();
    reader.rules_section();
    stop_on_errors(reader.diagnostics)?;
    Ok(reader.spec)
}

pub(super) struct Reader<'a> {
    pub source: &'a SourceFile,
    pub language: Language,
    pub diagnostics: &'a mut Diagnostics,
    tokens: Vec<(Token, Span)>,
    at: usize,
    /// The value of each `%define` so far, and where its name stands.
    pub defined: HashMap<String, (String, Span)>,
    pub spec: Spec,
}

impl Reader<'_> {
    fn declarations_section(&mut self) {
        loop {
            let step = match *self.peek() {
                Token::Separator => return self.spec.separator = self.bump(),
                Token::Directive(_) if !self.at_definition() => self.declaration(),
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
                    let error = self.expected("`%%` before the rules");
                    return self.diagnostics.push(error);
                }
                _ => Err(self.expected("a declaration such as `%token`")),
            };
            if self.diagnostics.report(step).is_none() {
                while !matches!(self.peek(), Token::Directive(_) | Token::Separator | Token::End) {
                    self.bump();
                }
            }
        }
    }

    fn rules_section(&mut self) {
        loop {
            match *self.peek() {
                Token::End => return,
                Token::Code(code) => {
                    self.spec.code.push(code);
                    self.bump();
                }
                Token::Mark(';') => drop(self.bump()),
                _ => {
                    let is_declaration =
                        matches!(self.peek(), Token::Directive(name) if name != "inline");
                    let step = if is_declaration { self.declaration() } else { self.definition() };
                    if self.diagnostics.report(step).is_none() {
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
        self.tokens.get(self.at + distance).map_or(&Token::End, |(token, _)| token)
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
            Token::Name(spelling) if !self.at_definition() => {
                Some(Name { spelling: spelling.clone(), span: self.bump() })
            }
            _ => None,
        }
    }

    /// Steps over the next token if `pick` finds something in it.
    pub fn take<T>(&mut self, pick: impl FnOnce(&Token) -> Option<T>) -> Option<T> {
        let found = pick(self.peek())?;
        self.bump();
        Some(found)
    }

    pub fn number(&mut self) -> Option<usize> {
        self.take(|token| match *token {
            Token::Number(number) => Some(number),
            _ => None,
        })
    }

    pub fn tag(&mut self) -> Option<Span> {
        self.take(|token| match *token {
            Token::Type(ty) => Some(ty),
            _ => None,
        })
    }

    pub fn block(&mut self) -> Result<Span, Diagnostic> {
        self.eat(&Token::Block).ok_or_else(|| self.expected("code in braces"))
    }

    /// Old grammars have commas between their symbols.
    pub fn skip_commas(&mut self) {
        while let Some(comma) = self.eat(&Token::Mark(',')) {
            self.diagnostics
                .push(Diagnostic::warning("this comma means nothing").at(comma, "remove it"));
        }
    }

    /// Whether `%inline` comes next, or `name(A, B)[label] -> Type :` with any of its parts.
    pub fn at_definition(&self) -> bool {
        match self.peek() {
            Token::Name(Spelling::Identifier(_)) => {}
            Token::Directive(name) => return name == "inline",
            _ => return false,
        }
        let mut ahead = 1;
        if *self.peek_ahead(ahead) == Token::Mark('(') {
            ahead += 1;
            while matches!(self.peek_ahead(ahead), Token::Name(_) | Token::Mark(',')) {
                ahead += 1;
            }
            if *self.peek_ahead(ahead) != Token::Mark(')') {
                return false;
            }
            ahead += 1;
        }
        ahead += usize::from(matches!(self.peek_ahead(ahead), Token::Label(_)));
        matches!(self.peek_ahead(ahead), Token::Arrow(_) | Token::Mark(':'))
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
