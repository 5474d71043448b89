//! GLR parsers of random grammars, and the inputs for them.

pub mod random;

use std::cell::Cell;

use flm_support::{Error, ErrorKind, Span};
use random::{RandomGrammar, TOKENS};

/// A weight for each rule. They are primes, so that a product tells which rules a tree has.
pub const WEIGHTS: [u64; 9] = [3, 5, 7, 11, 13, 17, 19, 23, 29];

thread_local! {
    /// How the generated parsers merge two values.
    pub static MERGE: Cell<fn(u64, u64) -> u64> = const { Cell::new(u64::wrapping_add) };
}

fn merge(one: u64, other: u64) -> u64 {
    MERGE.get()(one, other)
}

/// What becomes of an input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The start symbol has this value.
    Value(u64),
    /// It has readings that nothing settles.
    Ambiguous,
    /// It is no sentence.
    Rejected,
}

/// A grammar and its generated parser.
pub struct Subject {
    /// The grammar.
    pub grammar: RandomGrammar,
    /// Parses a text of tokens with these weights.
    pub parse: fn(&[u8], &[u64]) -> Result<u64, Error>,
}

impl Subject {
    /// What the generated parser makes of the text.
    pub fn outcome(&self, text: &[u8], weights: &[u64]) -> Outcome {
        match (self.parse)(text, weights).map_err(Error::into_kind) {
            Ok(value) => Outcome::Value(value),
            Err(ErrorKind::Ambiguous) => Outcome::Ambiguous,
            Err(ErrorKind::Syntax { .. }) => Outcome::Rejected,
            Err(other) => panic!("{other:?} for {}", text.escape_ascii()),
        }
    }
}

macro_rules! subject {
    ($seed:literal, $spec:literal) => {{
        mod parser {
            flm_support::include_spec!($spec);
        }
        let parse = |text: &[u8], weights: &[u64]| {
            let item = |(at, &byte)| Ok((parser::Token::literal([byte]), Span::new(at, at + 1)));
            parser::parse(text.iter().enumerate().map(item), weights)
        };
        Subject { grammar: RandomGrammar::new($seed), parse }
    }};
}

/// All generated parsers.
pub fn subjects() -> Vec<Subject> {
    include!(concat!(env!("OUT_DIR"), "/subjects.rs")).into()
}

/// Every text of at most `longest` tokens.
pub fn texts(longest: usize) -> impl Iterator<Item = Vec<u8>> {
    (0..=longest).flat_map(|length| {
        (0..1 << length)
            .map(move |bits: usize| (0..length).map(|at| TOKENS[bits >> at & 1]).collect())
    })
}
