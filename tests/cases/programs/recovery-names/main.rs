mod parser { flm_support::include_spec!("s.y"); }
use flm_support::{Error, Span};
use parser::Token;

/// Each character is a token.
fn scan(source: &str) -> impl Iterator<Item = Result<(Token, Span), Error>> {
    source.char_indices().map(|(at, c)| {
        let token = match c {
            'a'..='z' => Token::NAME(c.to_string()),
            _ => Token::literal(&source[at..=at]),
        };
        Ok((token, Span::new(at, at + 1)))
    })
}

fn main() {
    let error = parser::parse(scan("??")).unwrap_err();
    let flm_support::ErrorKind::Syntax { expected, .. } = error.kind() else { panic!("{error}") };
    let mut expected = expected.to_vec();
    expected.sort_unstable();
    println!("{}", expected.join("\n"));
    println!("{}", parser::parse(scan("=.")).unwrap_err());
}
