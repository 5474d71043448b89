//! The `%` directives: POSIX yacc's, bison 3.8's and our own.

use super::{
    Associativity, CIdiom, Declaration, DeclarationKind, Direction, Entry, Spec, Spelling,
    WrittenAttribute, WrittenMissing, lexer::Token, options::TreeMode, reader::Reader,
};
use crate::{
    Diagnostic, Span,
    collections::{Collection, Gather},
    source::Include,
    suggest,
};

/// Directives without an operand that say nothing about a Rust parser.
const FLAGS: &str = "debug error-verbose fixed-output-files locations no-lines pure-parser \
    token-table verbose yacc";
/// Directives with a string that say nothing about a Rust parser.
const WITH_STRING: &str = "file-prefix language name-prefix output require skeleton";
const IN_RULES: &str = "prec empty dprec merge ?";
/// The rest, for suggestions.
const OTHERS: &str = "token nterm type left right nonassoc precedence start parse-param param \
    lex-param error-type expect expect-rr define code default-prec no-default-prec header defines \
    union destructor printer initial-action glr-parser inline include trivia missing syn inh \
    token-type generics derive";

pub(super) fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|known| known == word)
}

impl Reader<'_> {
    /// Reads the operands of the `directive` that stands at `span`.
    pub(super) fn declaration(&mut self, directive: &str, span: Span) -> Result<(), Diagnostic> {
        match directive {
            "token" | "term" => self.symbols(DeclarationKind::Token)?,
            "trivia" => {
                self.spec.own_directive.get_or_insert(span);
                self.symbols(DeclarationKind::Token)?;
                let entries = self.spec.declarations.last().into_iter().flat_map(|it| &it.entries);
                self.spec.trivia.add_all(entries.map(|entry| entry.name.clone()));
            }
            "missing" => {
                self.spec.own_directive.get_or_insert(span);
                self.missing()?;
            }
            "syn" => self.attribute(Direction::Synthesised, span)?,
            "inh" => self.attribute(Direction::Inherited, span)?,
            "nterm" => self.symbols(DeclarationKind::Nonterminal)?,
            "type" => self.symbols(DeclarationKind::Type)?,
            "left" => self.precedence(Associativity::Left)?,
            "right" => self.precedence(Associativity::Right)?,
            "nonassoc" | "binary" => self.precedence(Associativity::Nonassoc)?,
            "precedence" => self.precedence(Associativity::Unspecified)?,
            "default-prec" => self.spec.no_default_precedence = false,
            "no-default-prec" => self.spec.no_default_precedence = true,
            "start" => self.starts()?,
            "expect" => self.spec.options.expected_shift_reduce = Some(self.count(span)?),
            "expect-rr" => self.spec.options.expected_reduce_reduce = Some(self.count(span)?),
            "define" => self.define()?,
            "include" => self.include()?,
            "parse-param" | "param" => {
                let params = self.params()?;
                self.spec.params.add_all(params);
            }
            "error-type" => {
                self.spec.own_directive.get_or_insert(span);
                self.spec.error_type = self.bare_type();
            }
            "token-type" => {
                self.spec.own_directive.get_or_insert(span);
                let ty = self.bare_type();
                if let Some(earlier) = std::mem::replace(&mut self.spec.token_type, ty) {
                    let error = Diagnostic::error("`%token-type` is given twice");
                    return Err(error.at(span, "the second").at(earlier, "the first"));
                }
            }
            "generics" | "derive" => {
                self.spec.own_directive.get_or_insert(span);
                let list = inside(self.block()?);
                let Spec { generics, derives, .. } = &mut self.spec;
                if directive == "derive" { derives } else { generics }.push(list);
            }
            "glr-parser" | "nondeterministic-parser" => self.spec.options.glr = Some(span),
            "code" => {
                let _place_in_c = self.name();
                let block = self.block()?;
                self.spec.code.push(inside(block));
            }
            _ => self.declaration_for_c(directive, span)?,
        }
        Ok(())
    }

    fn declaration_for_c(&mut self, directive: &str, span: Span) -> Result<(), Diagnostic> {
        match directive {
            "union" => {
                self.name();
                self.block()?;
                self.answer(CIdiom::Union, span);
            }
            "destructor" | "printer" => {
                self.block()?;
                while self.name().is_some() || self.tag().is_some() {}
                if directive == "destructor" {
                    self.answer(CIdiom::Destructor, span);
                }
            }
            "initial-action" => {
                self.block()?;
                self.answer(CIdiom::InitialAction, span);
            }
            "lex-param" => drop(self.params()?),
            "header" | "defines" => drop(self.string()),
            _ if is_among(directive, FLAGS) => {}
            _ if is_among(directive, WITH_STRING) => {
                self.eat(&Token::Mark('='));
                let text = self.string().ok_or_else(|| self.expected("a string"))?;
                if directive == "skeleton" && text.starts_with("glr") {
                    self.spec.options.glr = Some(span);
                }
                if matches!(directive, "skeleton" | "language") {
                    self.answer(CIdiom::Skeleton, span);
                }
            }
            _ if is_among(directive, IN_RULES) => {
                return Err(
                    Diagnostic::error(format!("`%{directive}` belongs in a rule")).at(span, "")
                );
            }
            _ => return Err(unknown(directive, span)),
        }
        Ok(())
    }

    fn precedence(&mut self, associativity: Associativity) -> Result<(), Diagnostic> {
        self.symbols(DeclarationKind::Precedence(associativity))
    }

    fn symbols(&mut self, kind: DeclarationKind) -> Result<(), Diagnostic> {
        let takes_numbers = matches!(kind, DeclarationKind::Token | DeclarationKind::Precedence(_));
        let mut entries = Vec::new();
        let mut ty = None;
        loop {
            self.skip_commas();
            ty = self.tag().or(ty);
            let Some(name) = self.name() else { break };
            let number = if takes_numbers { self.number() } else { None };
            let has_alias = kind == DeclarationKind::Token
                && !matches!(name.spelling, Spelling::String(_))
                && matches!(self.peek(), Token::Name(Spelling::String(_)));
            let alias = if has_alias { self.name() } else { None };
            let is_translatable =
                alias.as_ref().is_some_and(|alias| self.source.slice(alias.span).starts_with('_'));
            let description =
                if kind == DeclarationKind::Nonterminal { self.description()? } else { None };
            let pattern = self.pattern(kind)?;
            entries.push(Entry { name, ty, number, alias, is_translatable, description, pattern });
        }
        if entries.is_empty() {
            return Err(self.expected("a symbol"));
        }
        self.spec.declarations.push(Declaration { kind, entries });
        Ok(())
    }

    fn bare_type(&mut self) -> Option<Span> {
        self.take(|token| match *token {
            Token::BareType(ty) => Some(ty),
            _ => None,
        })
    }

    fn pattern(&mut self, kind: DeclarationKind) -> Result<Option<Span>, Diagnostic> {
        let Some(arrow) = self.eat(&Token::FatArrow) else { return Ok(None) };
        self.spec.own_directive.get_or_insert(arrow);
        if kind != DeclarationKind::Token {
            return Err(Diagnostic::error("only `%token` gives a pattern").at(arrow, ""));
        }
        let help = "a pattern stands in braces, as in `=> { Tok::Number($$) }`";
        self.block().map(|block| Some(inside(block))).map_err(|error| error.with_help(help))
    }

    fn description(&mut self) -> Result<Option<(String, Span)>, Diagnostic> {
        let span = self.span();
        let Some(text) = self.string() else { return Ok(None) };
        self.spec.own_directive.get_or_insert(span);
        if text.trim().is_empty() {
            return Err(Diagnostic::error("this description is empty")
                .at(span, "")
                .with_help("write what messages should say, such as \"an expression\""));
        }
        Ok(Some((text, span)))
    }

    fn missing(&mut self) -> Result<(), Diagnostic> {
        let code = self.block().map_err(|error| {
            error.with_help("the value comes first, as in `%missing { 0 } NUM`")
        })?;
        let mut missing = WrittenMissing { code, names: Vec::new(), types: Vec::new() };
        loop {
            self.skip_commas();
            if let Some(ty) = self.tag() {
                missing.types.push(ty);
            } else if let Some(name) = self.name() {
                missing.names.push(name);
            } else {
                break;
            }
        }
        if matches!(self.peek(), Token::Mark('(' | '?' | '*' | '+')) {
            return Err(Diagnostic::error("`%missing` takes only plain names and types")
                .at(self.span(), "")
                .with_help("name the symbols that this is made of, or give it a rule of its own"));
        }
        if missing.names.is_empty() && missing.types.is_empty() {
            return Err(self.expected("a symbol or a `<Type>`"));
        }
        self.spec.missing.push(missing);
        Ok(())
    }

    fn attribute(&mut self, direction: Direction, directive: Span) -> Result<(), Diagnostic> {
        self.spec.own_directive.get_or_insert(directive);
        if self.spec.options.tree == TreeMode::Off {
            self.spec.options.tree = TreeMode::Declared(directive);
        }
        let form = format!("write `{} <Type> name : symbol …`", self.source.slice(directive));
        let ty = self.tag().ok_or_else(|| self.expected("a `<Type>`").with_help(&form))?;
        if !matches!(self.peek(), Token::Name(Spelling::Identifier(_))) {
            return Err(self.expected("the name of an attribute").with_help(form));
        }
        let name = self.bump();
        self.eat(&Token::Mark(':')).ok_or_else(|| self.expected("`:`").with_help(&form))?;
        let symbols: Vec<_> = std::iter::from_fn(|| {
            self.skip_commas();
            self.name()
        })
        .gather();
        if symbols.is_empty() {
            return Err(self.expected("a symbol").with_help(form));
        }
        self.spec.attributes.push(WrittenAttribute { direction, ty, name, symbols });
        Ok(())
    }

    fn include(&mut self) -> Result<(), Diagnostic> {
        let span = self.span();
        let name = self.string().ok_or_else(|| self.expected("the name of a file in quotes"))?;
        let include = Include { name, span, end: span.end };
        if let Err(error) = self.source.check_include(&include) {
            self.diagnostics.push(error);
            self.spec.skipped.push(span);
            self.spec.lacks_a_file = true;
        }
        self.spec.includes.push(include);
        Ok(())
    }

    fn starts(&mut self) -> Result<(), Diagnostic> {
        let names: Vec<_> = std::iter::from_fn(|| self.name()).gather();
        if names.is_empty() {
            return Err(self.expected("the name of a rule"));
        }
        self.spec.starts.add_all(names);
        Ok(())
    }

    /// The number after a directive, and the span of both.
    pub(super) fn count(&mut self, directive: Span) -> Result<(usize, Span), Diagnostic> {
        let span = directive.to(self.span());
        let count = self.number().ok_or_else(|| self.expected("a number"))?;
        Ok((count, span))
    }

    fn string(&mut self) -> Option<String> {
        self.take(|token| match token {
            Token::Name(Spelling::String(text)) => Some(text.clone()),
            _ => None,
        })
    }

    fn params(&mut self) -> Result<Vec<Span>, Diagnostic> {
        if *self.peek() != Token::Block {
            return Err(self.expected("`{ name: Type }`"));
        }
        Ok(std::iter::from_fn(|| self.eat(&Token::Block).map(inside)).gather())
    }
}

pub(super) fn inside(block: Span) -> Span {
    Span::new(block.start + 1, block.end - 1)
}

fn unknown(directive: &str, span: Span) -> Diagnostic {
    let error = Diagnostic::error(format!("unknown directive `%{directive}`")).at(span, "");
    let known =
        [OTHERS, IN_RULES, WITH_STRING, FLAGS].into_iter().flat_map(|words| words.split(' '));
    match suggest::closest(directive, known) {
        Some(known) if known.eq_ignore_ascii_case(directive) => {
            error.with_help(format!("directives are written in lower case: `%{known}`"))
        }
        Some(known) => error.with_suggestion(span, &format!("%{known}")),
        None => error,
    }
}
