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
    // No `sum` can be followed by `.`, so its action must not run.
    for source in ["(a+b).", "(a+b."] {
        let mut sums = 0;
        let outcome = parser::parse(scan(source), &mut sums);
        println!("{source} {} {sums}", outcome.is_ok());
    }
    let (_, errors) = parser::parse_recovering(scan("(a+b."), &mut 0);
    println!("{}, opened at {:?}", errors[0], errors[0].labels()[1].0.range());
}
