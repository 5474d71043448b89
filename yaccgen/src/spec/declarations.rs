//! The `%` directives.

use flm_gencore::{Diagnostic, Span, suggest};

use super::{Declaration, DeclarationKind, Entry, Spelling, lexer::Token, reader::Reader};
use crate::grammar::Associativity;

const DIRECTIVES: [&str; 9] = [
    "token",
    "type",
    "left",
    "right",
    "nonassoc",
    "precedence",
    "start",
    "parse-param",
    "error-type",
];

impl Reader<'_> {
    /// Reads the declaration that the next token, a directive, starts.
    pub(super) fn declaration(&mut self) -> Result<(), Diagnostic> {
        let span = self.bump();
        match &self.source.slice(span)[1..] {
            "token" => self.symbols(DeclarationKind::Token),
            "type" => self.symbols(DeclarationKind::Type),
            "left" => self.symbols(DeclarationKind::Precedence(Associativity::Left)),
            "right" => self.symbols(DeclarationKind::Precedence(Associativity::Right)),
            "nonassoc" => self.symbols(DeclarationKind::Precedence(Associativity::Nonassoc)),
            "precedence" => self.symbols(DeclarationKind::Precedence(Associativity::Unspecified)),
            "start" => self.start(),
            "parse-param" => self.params(),
            "error-type" => {
                self.spec.error_type = Some(match *self.peek() {
                    Token::BareType(ty) => ty,
                    _ => return Err(self.expected("a type")),
                });
                self.bump();
                Ok(())
            }
            unknown => {
                let error =
                    Diagnostic::error(format!("unknown directive `%{unknown}`")).at(span, "");
                Err(match suggest::closest(unknown, DIRECTIVES) {
                    Some(known) => error.help(format!("did you mean `%{known}`?")),
                    None => error,
                })
            }
        }
    }

    fn symbols(&mut self, kind: DeclarationKind) -> Result<(), Diagnostic> {
        let mut entries = Vec::new();
        let mut ty = None;
        loop {
            if let Token::Type(span) = *self.peek() {
                ty = Some(span);
                self.bump();
            }
            let Some(name) = self.name() else { break };
            let has_alias = kind == DeclarationKind::Token
                && !matches!(name.spelling, Spelling::String(_))
                && matches!(self.peek(), Token::Name(Spelling::String(_)));
            let alias = if has_alias { self.name() } else { None };
            entries.push(Entry { name, ty, alias });
        }
        if entries.is_empty() {
            return Err(self.expected("a symbol"));
        }
        self.spec.declarations.push(Declaration { kind, entries });
        Ok(())
    }

    fn start(&mut self) -> Result<(), Diagnostic> {
        let name = self
            .name()
            .ok_or_else(|| self.expected("the name of a rule"))?;
        if !self.spec.starts.is_empty() {
            return Err(Diagnostic::error("the start symbol is declared twice").at(name.span, ""));
        }
        self.spec.starts.push(name);
        Ok(())
    }

    fn params(&mut self) -> Result<(), Diagnostic> {
        if *self.peek() != Token::Block {
            return Err(self.expected("`{ name: Type }`"));
        }
        while let Some(block) = self.eat(&Token::Block) {
            self.spec
                .params
                .push(Span::new(block.start + 1, block.end - 1));
        }
        Ok(())
    }
}
