//! A yaccgen parser that takes the tokens of a logos lexer as they are.

use flm_support::{Error, ErrorKind, Span};
use logos::Logos;

mod parser {
    flm_support::include_spec!("sums.y");
}

#[derive(Logos)]
#[logos(skip r"\s+")]
enum Token {
    #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
    Number(i64),
    #[token("+")]
    Plus,
    #[token("*")]
    Star,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}

/// The value of sums and products of whole numbers.
pub fn evaluate(text: &str) -> Result<i64, Error<&'static str>> {
    parser::parse(Token::lexer(text).spanned().map(|(token, range)| {
        let span = Span::new(range.start, range.end);
        token.map(|token| (token, span)).map_err(|()| Error::new(ErrorKind::NoMatch, span))
    }))
}

#[test]
fn values_and_errors() {
    assert_eq!(evaluate("2 * (3 + 4) + 1"), Ok(15));
    assert_eq!(evaluate("1 ? 2"), Err(Error::new(ErrorKind::NoMatch, Span::new(2, 3))));
    assert_eq!(evaluate("1 + *").unwrap_err().to_string(), "expected Number or `(`, found `*`");
}
