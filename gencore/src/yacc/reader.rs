//! The two sections of a `.y` file, and the token stream that their readers share.

use super::{
    Directive, Name, Spec, Spelling,
    lexer::{Token, tokenize},
};
use crate::{Diagnostic, Diagnostics, SourceFile, Span, code::Language, collections::Map};

/// The grammar with all the files that it includes.
pub fn with_includes(source: &SourceFile) -> SourceFile {
    source.with_includes(&|source| {
        read(source, Language::Rust, &mut Diagnostics::new(source)).includes
    })
}

/// Reads a spec whose code is in `language`, as far as it can be understood.
pub fn read(source: &SourceFile, language: Language, diagnostics: &mut Diagnostics) -> Spec {
    let mut spec = Spec::default();
    let tokens = tokenize(source.text(), language, &mut spec, diagnostics);
    let unreadable = spec.skipped.clone();
    let mut reader = Reader {
        source,
        language,
        diagnostics,
        tokens,
        at: 0,
        unreadable,
        defined: Map::new(),
        spec,
    };
    reader.declarations_section();
    reader.rules_section();
    reader.spec
}

pub(super) struct Reader<'a> {
    pub source: &'a SourceFile,
    pub language: Language,
    pub diagnostics: &'a mut Diagnostics,
    tokens: Vec<(Token, Span)>,
    at: usize,
    /// What the lexer left out, in the order of the file.
    unreadable: Vec<Span>,
    /// The value of each `%define` so far, and where its name stands.
    pub defined: Map<String, (String, Span)>,
    pub spec: Spec,
}

impl Reader<'_> {
    fn declarations_section(&mut self) {
        loop {
            let start = self.span().start;
            let step = match *self.peek() {
                Token::Separator => return self.spec.separator = self.bump(),
                Token::Directive(_) if !self.at_definition() => self.directive(),
                Token::Code(_) | Token::Mark(';') => {
                    self.code_or_semicolon();
                    continue;
                }
                _ if *self.peek() == Token::End || self.at_definition() => {
                    let error = self.expected("`%%` before the rules");
                    return self.recover(error, start, |_| true);
                }
                _ => Err(self.expected("a declaration such as `%token`")),
            };
            if let Err(error) = step {
                self.recover(error, start, |reader| {
                    matches!(reader.peek(), Token::Directive(_) | Token::Separator | Token::Code(_))
                });
            }
        }
    }

    fn rules_section(&mut self) {
        loop {
            let start = self.span().start;
            let step = match self.peek() {
                Token::End => return,
                Token::Code(_) | Token::Mark(';') => {
                    self.code_or_semicolon();
                    continue;
                }
                Token::Directive(name) if name != "inline" => self.directive(),
                _ => self.definition(),
            };
            if let Err(error) = step {
                self.recover(error, start, Self::at_definition);
            }
        }
    }

    fn code_or_semicolon(&mut self) {
        if let Token::Code(code) = *self.peek() {
            self.spec.code.push(code);
        }
        self.bump();
    }

    fn directive(&mut self) -> Result<(), Diagnostic> {
        let word = self.bump();
        let name = self.source.slice(word)[1..].replace('_', "-");
        let outcome = self.declaration(&name, word);
        self.spec.directives.push(Directive { name, span: self.span_from(word.start) });
        outcome
    }

    /// Reports an error in what began at `start`, and skips tokens until `may_resume` holds.
    pub fn recover(&mut self, error: Diagnostic, start: usize, may_resume: impl Fn(&Self) -> bool) {
        // Where the lexer left something out, its error has named the cause.
        if !self.has_gap_since(start) {
            self.diagnostics.push(error);
        }
        while *self.peek() != Token::End && !may_resume(self) {
            self.bump();
        }
        self.spec.skipped.push(self.span_from(start));
    }

    /// Whether the lexer left something out between `start` and the next token.
    pub fn has_gap_since(&self, start: usize) -> bool {
        let later = self.unreadable.partition_point(|gap| gap.end <= start);
        let end = if *self.peek() == Token::End { usize::MAX } else { self.span().start };
        self.unreadable.get(later).is_some_and(|gap| gap.start < end)
    }

    /// From `start` to the end of the last token that was read.
    pub fn span_from(&self, start: usize) -> Span {
        let end = self.at.checked_sub(1).map_or(0, |last| self.tokens[last].1.end);
        Span::new(start, end.max(start))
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
