//! Runs `parse_recovering` on one token a byte. It must agree with `parse` up to the first error,
//! and the two back ends must agree throughout.

#![no_main]

use flm_support::{Error, ErrorKind, Span};

/// A value and errors, in a form that can be compared.
type Outcome = (Option<String>, Vec<(Span, String)>);

macro_rules! parser {
    ($name:ident, $spec:literal) => {
        fn $name(bytes: &[u8]) -> Outcome {
            mod parser {
                flm_support::include_spec!($spec);
            }
            let tokens = || tokens(bytes, parser::Token::N, parser::Token::literal);
            outcome(parser::parse(tokens()), parser::parse_recovering(tokens()))
        }
    };
}

parser!(recovering_code, "recovering-code.y");
parser!(recovering_table, "recovering-table.y");
parser!(repairing_code, "repairing-code.y");
parser!(repairing_table, "repairing-table.y");

/// Digits are numbers, `@` is a scanner's error, and other punctuation stands for itself. The
/// remaining bytes are mapped to those, so that few tokens are unknown.
fn tokens<T>(
    bytes: &[u8],
    number: fn(usize) -> T,
    literal: fn(&'static str) -> T,
) -> impl Iterator<Item = Result<(T, Span), Error>> {
    const ALPHABET: &str = "0123;?:|!<>{}=+^()[]~,@#";
    bytes.iter().enumerate().map(move |(at, &byte)| {
        let index = ALPHABET.find(char::from(byte)).unwrap_or(usize::from(byte) % ALPHABET.len());
        let span = Span::new(at, at + 1);
        match &ALPHABET[index..=index] {
            "0" | "1" | "2" | "3" => Ok((number(index), span)),
            "@" => Err(Error::new(ErrorKind::NoMatch, span)),
            text => Ok((literal(text), span)),
        }
    })
}

fn outcome(
    strict: Result<String, Error>,
    (value, errors): (Option<String>, Vec<Error>),
) -> Outcome {
    match strict {
        Ok(expected) => {
            assert!(errors.is_empty(), "errors in correct input: {errors:?}");
            assert_eq!(value, Some(expected));
        }
        Err(expected) => {
            let first = errors.first().expect("wrong input has an error");
            assert_eq!(first.span().start, expected.span().start);
            // A repair may follow.
            assert!(
                first.to_string().starts_with(&expected.to_string()),
                "`{first}` for `{expected}`"
            );
        }
    }
    let errors = errors.iter().map(|error| (error.span(), error.to_string()));
    (value, errors.collect())
}

/// The code back end keeps fewer entries on its stack, so it may get further on input where the
/// tables reach `api.max-depth`.
fn compare(code: &Outcome, table: &Outcome) {
    if !table.1.iter().any(|(_, message)| message.contains("too deeply")) {
        assert_eq!(code, table);
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    compare(&recovering_code(bytes), &recovering_table(bytes));
    compare(&repairing_code(bytes), &repairing_table(bytes));
});
