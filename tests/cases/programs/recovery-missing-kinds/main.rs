mod parser { flm_support::include_spec!("s.y"); }
use flm_support::{Error, Span};
use parser::Token;

/// Each character is a token.
fn scan(source: &str) -> impl Iterator<Item = Result<(Token, Span), Error>> {
    source.char_indices().map(|(at, c)| {
        let token = match c {
            'a'..='z' => Token::NAME(c.to_string()),
            '0'..='9' => Token::NUM(c as u8 - b'0'),
            _ => Token::literal(&source[at..=at]),
        };
        Ok((token, Span::new(at, at + 1)))
    })
}

fn main() {
    for source in ["(a!b!=c!d!)", "(a!b!=)", "(a!b!", "[a:]", "<,2>", "<1,>"] {
        let mut made = Vec::new();
        let (value, errors) = parser::parse_recovering(scan(source), &mut made, "?".into());
        println!("{source} {value:?} {made:?} {}", errors.len());
    }
}
