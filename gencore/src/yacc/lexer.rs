//! Cuts a `.y` file into tokens. Code and types stay spans of the file.

use crate::{
    Cursor, Diagnostic, Diagnostics, Span,
    code::{self, Language, Piece, Pieces},
    slips,
};

use super::{Name, Spec, Spelling};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Name(Spelling),
    Number(usize),
    /// `%word`, without the `%` and with `-` for `_`.
    Directive(String),
    /// What stands between `<` and `>`.
    Type(Span),
    /// The rest of the line after a directive that takes a bare type.
    BareType(Span),
    /// The type after `->`.
    Arrow(Span),
    /// `=>`
    FatArrow,
    /// The name in `[name]`.
    Label(Span),
    /// The name in `#Name`.
    NodeLabel(Span),
    /// `{ … }`
    Block,
    /// What stands between `%{` and `%}`, or after the second `%%`.
    Code(Span),
    Separator,
    Mark(char),
    End,
}

/// The tokens up to [`Token::End`]. What cannot be read is reported and left out. The comments
/// and what was left out go into `spec`.
pub(super) fn tokenize(
    text: &str,
    language: Language,
    spec: &mut Spec,
    diagnostics: &mut Diagnostics,
) -> Vec<(Token, Span)> {
    let mut lexer = Lexer { cursor: Cursor::new(text, 0), language, comments: Vec::new() };
    let mut tokens: Vec<(Token, Span)> = Vec::new();
    let mut separators = 0;
    loop {
        let blanks = lexer.cursor.offset();
        if diagnostics.report(lexer.skip_blanks()).is_none() {
            spec.skipped.push(lexer.cursor.span_from(blanks));
        }
        let start = lexer.cursor.offset();
        if lexer.cursor.at_end() {
            break;
        }
        let Some(token) = diagnostics.report(lexer.token()) else {
            let mut skipped = lexer.cursor.span_from(start);
            if text[start..].starts_with("->")
                && let Some(&(_, name)) = tokens.last()
            {
                // The name before the arrow still gets its rules, but its type is in doubt.
                tokens.push((Token::Mark(':'), skipped));
                skipped = name.to(skipped);
            }
            spec.skipped.push(skipped);
            continue;
        };
        let span = lexer.cursor.span_from(start);
        separators += usize::from(token == Token::Separator);
        if separators == 2 {
            tokens.push((Token::Code(Span::new(span.end, text.len())), span));
            break;
        }
        let takes_type = matches!(&token, Token::Directive(name) if name == "error-type" || name == "token-type");
        tokens.push((token, span));
        if takes_type {
            let ty = lexer.bare_type();
            tokens.push((Token::BareType(ty), ty));
        }
    }
    spec.comments = lexer.comments;
    let end = tokens.last().map_or(0, |(_, span)| span.end);
    tokens.push((Token::End, Span::new(end, end)));
    tokens
}

pub(super) struct Lexer<'a> {
    pub cursor: Cursor<'a>,
    language: Language,
    comments: Vec<Span>,
}

impl Lexer<'_> {
    fn skip_blanks(&mut self) -> Result<(), Diagnostic> {
        loop {
            self.cursor.eat_while(|c| c.is_ascii_whitespace() || c == '\x0b');
            let start = self.cursor.offset();
            if self.cursor.looking_at("//") || self.at_line_directive() {
                self.cursor.eat_while(|c| c != '\n');
            } else if self.cursor.looking_at("/*") {
                self.cursor.eat_block_comment()?;
            } else {
                return Ok(());
            }
            self.comments.push(self.cursor.span_from(start));
        }
    }

    /// Whether C's `#line 12` comes next, and not a label `#line`.
    fn at_line_directive(&self) -> bool {
        let operand =
            self.cursor.rest().strip_prefix("#line ").map(|rest| rest.trim_start_matches(' '));
        let starts_line = || self.cursor.text()[..self.cursor.offset()].ends_with('\n');
        operand.is_some_and(|rest| starts_line() || rest.starts_with(|c: char| c.is_ascii_digit()))
    }

    /// The next token. The cursor moves on also where there is an error.
    fn token(&mut self) -> Result<Token, Diagnostic> {
        let text = self.cursor.text();
        let start = self.cursor.offset();
        let here = self.cursor.next_span();
        if let Some(error) = slips::reversed_opener(self.cursor) {
            return self.skip_code(Err(error)).map(Token::Code);
        }
        match self.cursor.bump().unwrap_or_default() {
            '%' if self.cursor.eat("%") => Ok(Token::Separator),
            '%' if self.cursor.eat("{") => {
                let body = self.skip_code(code::percent_block(text, start, self.language))?;
                self.cursor.eat("%}");
                Ok(Token::Code(body))
            }
            '%' if self.cursor.peek().is_some_and(Name::may_start_with) => {
                Ok(Token::Directive(self.cursor.eat_while(Name::may_contain).replace('_', "-")))
            }
            '%' if self.cursor.eat("?") => Ok(Token::Directive("?".into())),
            '-' if self.cursor.eat(">") => self.arrow_type(self.cursor.span_from(start)),
            '=' if self.cursor.eat(">") => Ok(Token::FatArrow),
            '_' if self.cursor.eat("(\"") => self.translatable(here),
            '0'..='9' => self.number(start),
            '{' => {
                self.skip_code(code::braced_block(text, start, self.language)).map(|_| Token::Block)
            }
            '<' => self.angled_type(here),
            '[' => self.label(here),
            '#' if self.cursor.peek().is_some_and(|c| c.is_alphabetic() || c == '_') => {
                self.cursor.eat_while(|c| c.is_alphanumeric() || c == '_');
                Ok(Token::NodeLabel(self.cursor.span_from(start + 1)))
            }
            '"' => self.quoted('"', here).map(|text| Token::Name(Spelling::String(text))),
            '\'' => self.character(here),
            mark @ (':' | ';' | '|' | ',' | '=' | '(' | ')' | '?' | '*' | '+') => {
                Ok(Token::Mark(mark))
            }
            c if Name::may_start_with(c) => {
                if self.cursor.eat_while(Name::may_contain).ends_with('-')
                    && self.cursor.looking_at(">")
                {
                    self.cursor.seek(self.cursor.offset() - 1);
                }
                Ok(Token::Name(Spelling::Identifier(text[start..self.cursor.offset()].to_owned())))
            }
            c => Err(self.stray(c, here)),
        }
    }

    /// The error for `c`. It also stands for its repeats, and for the rest of what it quotes.
    fn stray(&mut self, c: char, span: Span) -> Diagnostic {
        self.cursor.eat_while(|next| next == c);
        if slips::is_false_quote(c) {
            self.cursor.eat_while(|c| c != '\n' && !slips::is_false_quote(c));
            self.cursor.bump();
        }
        slips::look_alike(self.cursor.text(), span.start).unwrap_or_else(|| {
            Diagnostic::error(format!("unexpected character {c:?}")).at(span, "")
        })
    }

    /// Moves behind `code`. After unclosed code nothing can be trusted, so that ends the file.
    fn skip_code(&mut self, code: Result<Span, Diagnostic>) -> Result<Span, Diagnostic> {
        self.cursor.seek(code.as_ref().map_or(self.cursor.text().len(), |span| span.end));
        code
    }

    fn angled_type(&mut self, opener: Span) -> Result<Token, Diagnostic> {
        let mut depth = 1;
        while depth > 0 {
            if self.cursor.eat("->") {
                continue;
            }
            match self.cursor.bump() {
                Some('<') => depth += 1,
                Some('>') => depth -= 1,
                Some('%') | None => {
                    self.cursor.seek(opener.end);
                    self.cursor.eat_line();
                    return Err(code::unclosed("type", opener, ">"));
                }
                Some(_) => {}
            }
        }
        Ok(Token::Type(Span::new(opener.end, self.cursor.offset() - 1)))
    }

    /// The type between `->` and the rule's `:`.
    fn arrow_type(&mut self, arrow: Span) -> Result<Token, Diagnostic> {
        let text = self.cursor.text();
        let mut pieces = Pieces::new(text, arrow.end, self.language).map_while(Result::ok);
        let mut ty: Option<Span> = None;
        let mut brackets = 0;
        while let Some((piece, span)) = pieces.next() {
            match piece {
                Piece::Comment => continue,
                Piece::Mark(b':') if text[span.end..].starts_with(':') => drop(pieces.next()),
                Piece::Mark(b':') => {
                    let Some(ty) = ty else { break };
                    self.cursor.seek(span.start);
                    return Ok(Token::Arrow(ty));
                }
                Piece::Mark(b'[') => brackets += 1,
                Piece::Mark(b']') => brackets -= 1,
                Piece::Mark(b';' | b'{' | b'|' | b'%') if brackets == 0 => break,
                _ => {}
            }
            ty = Some(ty.unwrap_or(span).to(span));
        }
        self.cursor.eat_line();
        Err(Diagnostic::error("expected a type and `:` after `->`")
            .at(arrow, "")
            .with_help("a rule is written `name -> Type : symbols ;`, or `name : symbols ;`"))
    }

    fn bare_type(&mut self) -> Span {
        self.cursor.eat_while(|c| c == ' ' || c == '\t');
        let start = self.cursor.offset();
        let line = self.cursor.rest().lines().next().unwrap_or_default();
        let end = ["//", "/*"].iter().filter_map(|comment| line.find(comment)).min();
        let ty = line[..end.unwrap_or(line.len())].trim_end();
        self.cursor.seek(start + ty.len());
        let brackets = usize::from(ty.starts_with(['<', '{']) && ty.ends_with(['>', '}']));
        Span::new(start + brackets, start + ty.len() - brackets)
    }

    fn label(&mut self, opener: Span) -> Result<Token, Diagnostic> {
        self.skip_blanks()?;
        let start = self.cursor.offset();
        let name = self.cursor.eat_while(Name::may_contain);
        let span = self.cursor.span_from(start);
        self.skip_blanks()?;
        if self.cursor.eat("]") && name.starts_with(Name::may_start_with) {
            return Ok(Token::Label(span));
        }
        Err(Diagnostic::error("expected a name in brackets")
            .at(opener, "")
            .with_help("`expr[left]` lets the action say `$left`"))
    }
}
