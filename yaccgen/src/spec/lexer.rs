//! Cuts a `.y` file into tokens. Code and types stay spans of the file.

use flm_gencore::{
    Cursor, Diagnostic, Diagnostics, Span,
    code::{self, Language},
};

use super::Spelling;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Name(Spelling),
    /// `%word`, without the `%`.
    Directive(String),
    /// What stands between `<` and `>`.
    Type(Span),
    /// The rest of the line after a directive that takes a bare type.
    BareType(Span),
    /// `[name]`
    Label(String),
    /// `{ … }`
    Block,
    /// What stands between `%{` and `%}`, or after the second `%%`.
    Code(Span),
    Separator,
    Mark(char),
    End,
}

/// The tokens up to [`Token::End`]. What cannot be read is reported and left out.
pub(super) fn tokenize(
    text: &str,
    language: Language,
    diagnostics: &mut Diagnostics,
) -> Vec<(Token, Span)> {
    let mut lexer = Lexer {
        cursor: Cursor::new(text, 0),
        language,
    };
    let mut tokens = Vec::new();
    let mut separators = 0;
    loop {
        diagnostics.report(lexer.skip_blanks());
        let start = lexer.cursor.offset();
        if lexer.cursor.at_end() {
            break;
        }
        let Some(token) = diagnostics.report(lexer.token()) else {
            continue;
        };
        let span = lexer.cursor.span_from(start);
        separators += usize::from(token == Token::Separator);
        if separators == 2 {
            tokens.push((Token::Code(Span::new(span.end, text.len())), span));
            break;
        }
        let takes_type = matches!(&token, Token::Directive(name) if name == "error-type");
        tokens.push((token, span));
        if takes_type {
            let ty = lexer.bare_type();
            tokens.push((Token::BareType(ty), ty));
        }
    }
    let end = tokens.last().map_or(0, |(_, span)| span.end);
    tokens.push((Token::End, Span::new(end, end)));
    tokens
}

struct Lexer<'a> {
    cursor: Cursor<'a>,
    language: Language,
}

pub(crate) fn is_name_start(c: char) -> bool {
    c.is_alphabetic() || c == '_' || c == '.'
}

fn is_name_part(c: char) -> bool {
    is_name_start(c) || c.is_ascii_digit() || c == '-'
}

impl Lexer<'_> {
    fn skip_blanks(&mut self) -> Result<(), Diagnostic> {
        loop {
            self.cursor
                .eat_while(|c| c.is_ascii_whitespace() || c == '\x0b');
            if self.cursor.looking_at("//") {
                self.cursor.eat_line();
            } else if self.cursor.looking_at("/*") {
                self.cursor.eat_block_comment()?;
            } else {
                return Ok(());
            }
        }
    }

    /// The next token. The cursor moves on also where there is an error.
    fn token(&mut self) -> Result<Token, Diagnostic> {
        let (text, start) = (self.cursor.text(), self.cursor.offset());
        let here = self.cursor.next_span();
        match self.cursor.bump().unwrap_or_default() {
            '%' if self.cursor.eat("%") => Ok(Token::Separator),
            '%' if self.cursor.eat("{") => {
                let body = self.skip_code(code::percent_block(text, start, self.language))?;
                self.cursor.eat("%}");
                Ok(Token::Code(body))
            }
            '%' if self.cursor.peek().is_some_and(is_name_start) => Ok(Token::Directive(
                self.cursor.eat_while(is_name_part).to_owned(),
            )),
            '{' => self
                .skip_code(code::braced_block(text, start, self.language))
                .map(|_| Token::Block),
            '<' => self.angled_type(here),
            '[' => self.label(here),
            '"' => self
                .quoted('"', here)
                .map(|text| Token::Name(Spelling::String(text))),
            '\'' => self.character(here),
            mark @ (':' | ';' | '|') => Ok(Token::Mark(mark)),
            c if is_name_start(c) => {
                self.cursor.eat_while(is_name_part);
                Ok(Token::Name(Spelling::Identifier(
                    text[start..self.cursor.offset()].to_owned(),
                )))
            }
            c => Err(Diagnostic::error(format!("unexpected character {c:?}")).at(here, "")),
        }
    }

    /// Moves behind `code`. After unclosed code nothing can be trusted, so that ends the file.
    fn skip_code(&mut self, code: Result<Span, Diagnostic>) -> Result<Span, Diagnostic> {
        self.cursor.seek(
            code.as_ref()
                .map_or(self.cursor.text().len(), |span| span.end),
        );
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

    fn bare_type(&mut self) -> Span {
        self.cursor.eat_while(|c| c == ' ' || c == '\t');
        let start = self.cursor.offset();
        let line = self.cursor.rest().lines().next().unwrap_or_default();
        let end = ["//", "/*"]
            .iter()
            .filter_map(|comment| line.find(comment))
            .min();
        let ty = line[..end.unwrap_or(line.len())].trim_end();
        self.cursor.seek(start + ty.len());
        let brackets = usize::from(ty.starts_with(['<', '{']) && ty.ends_with(['>', '}']));
        Span::new(start + brackets, start + ty.len() - brackets)
    }

    fn label(&mut self, opener: Span) -> Result<Token, Diagnostic> {
        self.skip_blanks()?;
        let name = self.cursor.eat_while(is_name_part);
        self.skip_blanks()?;
        if self.cursor.eat("]") && name.starts_with(is_name_start) {
            return Ok(Token::Label(name.to_owned()));
        }
        Err(Diagnostic::error("expected a name in brackets")
            .at(opener, "")
            .help("`expr[left]` lets the action say `$left`"))
    }

    fn character(&mut self, opener: Span) -> Result<Token, Diagnostic> {
        let text = self.quoted('\'', opener)?;
        let mut characters = text.chars();
        match (characters.next(), characters.next()) {
            (Some(only), None) => Ok(Token::Name(Spelling::Character(only))),
            _ => Err(
                Diagnostic::error("a literal in single quotes holds one character")
                    .at(self.cursor.span_from(opener.start), "")
                    .help(format!("write {text:?}")),
            ),
        }
    }

    fn quoted(&mut self, quote: char, opener: Span) -> Result<String, Diagnostic> {
        let mut text = Ok(String::new());
        loop {
            let next = match self.cursor.bump() {
                Some(c) if c == quote => return text,
                Some('\n') | None => {
                    return Err(code::unclosed("literal", opener, &quote.to_string()));
                }
                Some('\\') => self.escape(),
                Some(c) => Ok(c),
            };
            text = text.and_then(|mut text| {
                text.push(next?);
                Ok(text)
            });
        }
    }

    /// What follows a backslash: C's escapes, and Rust's `\u{…}`.
    fn escape(&mut self) -> Result<char, Diagnostic> {
        let start = self.cursor.offset() - 1;
        let escaped = if self.cursor.peek().is_some_and(|c| c.is_digit(8)) {
            self.code_point(8, 3)
        } else {
            match self.cursor.bump() {
                Some('a') => Some('\x07'),
                Some('b') => Some('\x08'),
                Some('f') => Some('\x0c'),
                Some('n') => Some('\n'),
                Some('r') => Some('\r'),
                Some('t') => Some('\t'),
                Some('v') => Some('\x0b'),
                Some('x') => self.code_point(16, 8),
                Some('u') if self.cursor.eat("{") => {
                    self.code_point(16, 6).filter(|_| self.cursor.eat("}"))
                }
                Some('u') => self.code_point(16, 4),
                Some('U') => self.code_point(16, 8),
                other => other.filter(|c| matches!(c, '\\' | '\'' | '"' | '?')),
            }
        };
        escaped
            .ok_or_else(|| Diagnostic::error("invalid escape").at(self.cursor.span_from(start), ""))
    }

    fn code_point(&mut self, radix: u32, max_digits: usize) -> Option<char> {
        let rest = self.cursor.rest();
        let length = rest
            .chars()
            .take(max_digits)
            .take_while(|c| c.is_digit(radix))
            .count();
        self.cursor.seek(self.cursor.offset() + length);
        char::from_u32(u32::from_str_radix(&rest[..length], radix).ok()?)
    }
}
