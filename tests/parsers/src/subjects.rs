//! The parsers of the random specs, behind one signature.

use flm_support::{Error, Span};

use crate::journal::{Journal, Serial};

/// A generated parser and its spec.
pub struct Subject {
    /// The text of the spec.
    pub spec: &'static str,
    /// Parses the tokens with these names.
    pub parse: fn(&[&str], &mut Journal) -> Result<(), Error>,
    /// Likewise with recovery: whether there is a value, and the errors.
    pub parse_recovering: fn(&[&str], &mut Journal) -> (bool, Vec<Error>),
}

/// Where the token at an index stands. The gaps between tokens show up spans that stretch.
pub fn span_of(index: usize) -> Span {
    Span::new(3 * index + 1, 3 * index + 3)
}

/// A variant of `Token` is either a token or a function that makes one.
trait Variant<Token, Kind> {
    fn make(self, serial: usize) -> Token;
}

impl<Token> Variant<Token, ()> for Token {
    fn make(self, _: usize) -> Token {
        self
    }
}

impl<Token, Value: Serial, F: Fn(Value) -> Token> Variant<Token, (Value,)> for F {
    fn make(self, serial: usize) -> Token {
        self(Value::of(serial))
    }
}

macro_rules! subject {
    ($spec:literal, $name:literal) => {{
        mod parser {
            flm_support::include_spec!($name);
        }
        use parser::Token;
        fn scan(names: &[&str]) -> impl Iterator<Item = Result<(Token, Span), Error>> {
            names.iter().enumerate().map(|(index, &name)| {
                let token: Token = match name {
                    "a" => Token::a.make(index),
                    "b" => Token::b.make(index),
                    "c" => Token::c.make(index),
                    "d" => Token::d.make(index),
                    "e" => Token::e.make(index),
                    "f" => Token::f.make(index),
                    _ => Token::YYUNDEF,
                };
                Ok((token, span_of(index)))
            })
        }
        Subject {
            spec: $spec,
            parse: |names, journal| parser::parse(scan(names), journal).map(drop),
            parse_recovering: |names, journal| {
                let (value, errors) = parser::parse_recovering(scan(names), journal);
                (value.is_some(), errors)
            },
        }
    }};
}

/// All of them.
pub fn subjects() -> Vec<Subject> {
    include!(concat!(env!("OUT_DIR"), "/subjects.rs")).into()
}
