//! Finds the way through the Rust or C in a spec without parsing it.
//!
//! Braces, quotes and `$` inside strings, raw strings, characters, lifetimes and comments never
//! count as code.

pub use crate::language::Language;
use crate::{Diagnostic, Span};

/// What [`Pieces`] tells apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece {
    /// An identifier, a keyword or a number.
    Word,
    /// A string or a character.
    Literal,
    Lifetime,
    Comment,
    /// Any other byte that is not white space.
    Mark(u8),
}

/// The pieces of the code in `text` from an offset on. An error is the last item.
#[derive(Clone)]
pub struct Pieces<'a> {
    text: &'a [u8],
    at: usize,
    language: Language,
}

impl<'a> Pieces<'a> {
    pub fn new(text: &'a str, start: usize, language: Language) -> Self {
        Self { text: text.as_bytes(), at: start, language }
    }

    /// The byte at `at`, or NUL past the end.
    #[inline(always)]
    fn byte(&self, at: usize) -> u8 {
        if at < self.text.len() { self.text[at] } else { 0 }
    }

    fn skip_word(&mut self) {
        while is_word_byte(self.byte(self.at)) {
            self.at += 1;
        }
    }

    fn piece(&mut self) -> Result<Piece, Diagnostic> {
        let start = self.at;
        self.at += 1;
        match (self.text[start], self.byte(self.at)) {
            (b'/', b'/') => {
                while self.at < self.text.len() && self.text[self.at] != b'\n' {
                    self.at += 1;
                }
                Ok(Piece::Comment)
            }
            (b'/', b'*') => self.block_comment(start),
            (b'"', _) => self.string(start),
            (b'\'', _) => Ok(self.character_or_lifetime()),
            (byte, _) if is_word_byte(byte) => {
                self.skip_word();
                self.raw_string(start)
            }
            (byte, _) => Ok(Piece::Mark(byte)),
        }
    }

    fn block_comment(&mut self, start: usize) -> Result<Piece, Diagnostic> {
        let mut depth = 1;
        self.at += 1;
        while depth > 0 {
            match (self.byte(self.at), self.byte(self.at + 1)) {
                (b'*', b'/') => (depth, self.at) = (depth - 1, self.at + 2),
                (b'/', b'*') if self.language == Language::Rust => {
                    (depth, self.at) = (depth + 1, self.at + 2);
                }
                _ if self.at < self.text.len() => self.at += 1,
                _ => return Err(unclosed("comment", Span::new(start, start + 2), "*/")),
            }
        }
        Ok(Piece::Comment)
    }

    fn string(&mut self, start: usize) -> Result<Piece, Diagnostic> {
        while self.at < self.text.len() {
            self.at += 1;
            match self.text[self.at - 1] {
                b'"' => return Ok(Piece::Literal),
                b'\\' => self.at += 1,
                _ => {}
            }
        }
        Err(unclosed("string", Span::new(start, start + 1), "\""))
    }

    /// After the word at `start`: the raw string that it opens, or else just the word.
    fn raw_string(&mut self, start: usize) -> Result<Piece, Diagnostic> {
        if !matches!(self.byte(self.at), b'"' | b'#') {
            return Ok(Piece::Word);
        }
        let word = &self.text[start..self.at];
        let rest = &self.text[self.at..];
        let closer = if matches!(word, b"r" | b"br" | b"cr") {
            let hashes = rest.iter().take_while(|&&byte| byte == b'#').count();
            if rest.get(hashes) != Some(&b'"') {
                return Ok(Piece::Word);
            }
            [b"\"", &rest[..hashes]].concat()
        } else if word == b"R"
            && self.language == Language::C
            && let Some(open) = rest.iter().take(18).position(|&byte| byte == b'(')
        {
            [b")", &rest[1..open], b"\""].concat()
        } else {
            return Ok(Piece::Word);
        };
        let body = self.at + closer.len().min(rest.len());
        match self.text[body..].windows(closer.len()).position(|window| window == closer) {
            Some(length) => self.at = body + length + closer.len(),
            None => {
                let closer = String::from_utf8_lossy(&closer);
                return Err(unclosed("raw string", Span::new(start, body), &closer));
            }
        }
        Ok(Piece::Literal)
    }

    /// After a `'`. Both languages are read alike, so that a wrong guess does no harm here.
    fn character_or_lifetime(&mut self) -> Piece {
        let first = self.at;
        if self.byte(first) == b'\\' {
            self.at += 2;
            while !matches!(self.byte(self.at), b'\'' | b'\n' | 0) {
                self.at += 1;
            }
        } else if is_word_byte(self.byte(first)) {
            self.skip_word();
        } else {
            self.at += 1;
        }
        if self.byte(self.at) == b'\'' {
            self.at += 1;
            Piece::Literal
        } else if is_word_byte(self.byte(first)) {
            Piece::Lifetime
        } else {
            self.at = first;
            Piece::Mark(b'\'')
        }
    }
}

impl Iterator for Pieces<'_> {
    type Item = Result<(Piece, Span), Diagnostic>;

    fn next(&mut self) -> Option<Self::Item> {
        while matches!(self.byte(self.at), b' ' | b'\t'..=b'\r') {
            self.at += 1;
        }
        if self.at >= self.text.len() {
            return None;
        }
        let start = self.at;
        Some(match self.piece() {
            Ok(piece) => Ok((piece, Span { start, end: self.at })),
            Err(error) => {
                self.at = self.text.len();
                Err(error)
            }
        })
    }
}

#[inline(always)]
fn is_word_byte(byte: u8) -> bool {
    matches!(byte, b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' | 0x80..)
}

/// The error for something that `opener` starts and nothing ends.
pub fn unclosed(what: &str, opener: Span, closer: &str) -> Diagnostic {
    Diagnostic::error(format!("unclosed {what}"))
        .at(opener, "it starts here")
        .with_help(format!("end it with `{closer}`"))
}

/// The block whose `{` is at `open`, with both braces.
pub fn braced_block(text: &str, open: usize, language: Language) -> Result<Span, Diagnostic> {
    let mut depth = 0usize;
    for piece in Pieces::new(text, open, language) {
        match piece? {
            (Piece::Mark(b'{'), _) => depth += 1,
            (Piece::Mark(b'}'), span) if depth <= 1 => return Ok(Span::new(open, span.end)),
            (Piece::Mark(b'}'), _) => depth -= 1,
            _ => {}
        }
    }
    Err(unclosed("block", Span::new(open, open + 1), "}"))
}

/// The code between the `%{` at `open` and its `%}`, without them.
pub fn percent_block(text: &str, open: usize, language: Language) -> Result<Span, Diagnostic> {
    let opener = Span::new(open, open + 2);
    for piece in Pieces::new(text, open + 2, language) {
        match piece? {
            (Piece::Mark(b'%'), span) if text[span.end..].starts_with('}') => {
                return Ok(Span::new(open + 2, span.start));
            }
            (Piece::Mark(b'%'), span) if is_reversed_closer(text, span) => {
                return Err(Diagnostic::error("`}%` does not close a code block")
                    .at(Span::new(span.start - 1, span.end), "write `%}`")
                    .at(opener, "the block starts here"));
            }
            _ => {}
        }
    }
    Err(unclosed("code block", opener, "%}"))
}

/// Whether `percent` ends a line in `}%`, which as a remainder nobody would write so.
fn is_reversed_closer(text: &str, percent: Span) -> bool {
    let after = text[percent.end..].trim_start_matches([' ', '\t']);
    text[..percent.start].ends_with('}') && after.starts_with('\n')
}

/// The pieces of code that is known to be well formed.
pub fn pieces_of(code: &str) -> impl Iterator<Item = (Piece, Span)> {
    Pieces::new(code, 0, Language::Rust).map_while(Result::ok)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn block(text: &str, language: Language) -> &str {
        &text[braced_block(text, 0, language).unwrap().range()]
    }

    #[test]
    fn braces_count_only_in_code() {
        for code in [
            r#"{ "}\"}" }"#,
            r##"{ r#"}"}"# br"\" }"##,
            r"{ '}' '\'' '\u{7d}' b'{' '€' }",
            "{ fn f<'a>(x: &'a u8) { 'outer: loop {} } }",
            "{ /* } /* } */ } */ // }\n }",
            "{ r#type }",
        ] {
            assert_eq!(block(&format!("{code} }} '\""), Language::Rust), code);
        }
        for code in ["{ /* /* */ }", "{ 'ab' '}' }", r#"{ R"x(}")x" }"#] {
            assert_eq!(block(&format!("{code} */ }}"), Language::C), code);
        }
    }

    #[test]
    fn unclosed_things_are_named() {
        for (code, what) in [("{ {}", "block"), ("{ \"}", "string"), ("{ /* }", "comment")] {
            let error = braced_block(code, 0, Language::Rust).unwrap_err();
            assert_eq!(error.message(), format!("unclosed {what}"));
        }
    }
}
