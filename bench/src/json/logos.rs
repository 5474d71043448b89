//! JSON by logos, as in its handbook: its own skipping, borrowed slices and its default features.

use logos::Logos;

use harness::{digest::mix_token, workload::Outcome};

#[derive(Logos, Clone, Copy, Debug)]
#[logos(skip r"[ \t\r\n]+")]
pub enum Token<'input> {
    #[token("{")]
    LBrace,
    #[token("}")]
    RBrace,
    #[token("[")]
    LBracket,
    #[token("]")]
    RBracket,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("null")]
    Null,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?")]
    Number(&'input str),
    #[regex(r#""([^"\\\x00-\x1f]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#)]
    String(&'input str),
}

pub fn scan(text: &str) -> Outcome {
    let mut digest = 0;
    let mut lexer = Token::lexer(text);
    while let Some(item) = lexer.next() {
        let token = item.map_err(|()| format!("no token at byte {}", lexer.span().start))?;
        let (kind, text) = match token {
            Token::LBrace => (0, ""),
            Token::RBrace => (1, ""),
            Token::LBracket => (2, ""),
            Token::RBracket => (3, ""),
            Token::Colon => (4, ""),
            Token::Comma => (5, ""),
            Token::True => (6, ""),
            Token::False => (7, ""),
            Token::Null => (8, ""),
            Token::Number(text) => (9, text),
            Token::String(text) => (10, text),
        };
        digest = mix_token(digest, kind, text, lexer.span());
    }
    Ok(digest)
}
