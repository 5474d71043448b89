mod parser { flm_support::include_spec!("s.y"); }

use flm_support::{Error, ErrorKind, Span};
use parser::Token;

const WORDS: [&str; 17] =
    ["a", "1", "=", ";", "if", "then", "end", "!", "<", "+", "^", "(", ")", "[", "]", ",", "@"];

fn scan(words: &[&str]) -> Vec<Result<(Token, Span), Error>> {
    let item = |(at, &word): (usize, &&str)| {
        let span = Span::new(at, at + 1);
        match word {
            "@" => Err(Error::new(ErrorKind::NoMatch, span)),
            "a" | "?" => Ok((Token::NAME(word.into()), span)),
            _ => Ok((word.parse().map_or(Token::literal(word), Token::NUM), span)),
        }
    };
    words.iter().enumerate().map(item).collect()
}

/// Random words always give a value, which is a program, and give errors exactly if they are none.
fn main() {
    let mut state = 1u64;
    let mut below = |limit: usize| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> 33) as usize % limit
    };
    let rounds = 300;
    for _ in 0..rounds {
        let words: Vec<&str> = (0..below(14)).map(|_| WORDS[below(WORDS.len())]).collect();
        let (value, errors) = parser::parse_recovering(scan(&words));
        assert_eq!(errors.is_empty(), parser::parse(scan(&words)).is_ok(), "{words:?}");
        let text = value.unwrap_or_else(|| panic!("no value for {words:?}")).join(" ");
        let again: Vec<&str> = text.split_whitespace().collect();
        assert!(parser::parse(scan(&again)).is_ok(), "{words:?} gave {text}");
    }
    println!("{rounds} values");
}
