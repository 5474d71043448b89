//! Generated code of both back ends reduces as bison 3.8.2 does, under each algorithm.

use test_parsers::subjects::span_of;

type Run = (&'static str, Option<&'static [usize]>);

struct Case {
    name: &'static str,
    /// The rules in order of use, if the tokens are accepted.
    parse: fn(&str) -> Option<Vec<usize>>,
    runs: &'static [Run],
}

macro_rules! case {
    ($name:literal, [$($token:ident),*], $runs:expr) => {{
        mod parser {
            flm_support::include_spec!($name);
        }
        let parse = |text: &str| {
            let token = |word| match word {
                $(stringify!($token) => parser::Token::$token,)*
                _ => parser::Token::literal(word.trim_matches('\'')),
            };
            let tokens = text.split(' ').enumerate().map(|(index, word)| Ok((token(word), span_of(index))));
            let mut used = Vec::new();
            parser::parse(tokens, &mut used).ok().map(|()| used)
        };
        Case { name: $name, parse, runs: &$runs }
    }};
}

#[test]
fn every_run_agrees_with_bison() {
    let cases: [Case; 78] = include!(concat!(env!("OUT_DIR"), "/recorded.rs"));
    for case in cases {
        for &(tokens, reductions) in case.runs {
            assert_eq!((case.parse)(tokens).as_deref(), reductions, "{}: {tokens}", case.name);
        }
    }
}
