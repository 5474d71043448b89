//! `parse_recovering`, with `error` rules and without.

#![warn(clippy::pedantic)]

use std::fmt::Debug;

use flm_support::{Error, ErrorKind, Span};

/// One token for each character but blanks. `@` is an error of the scanner.
fn scan<T>(text: &str, token: impl Fn(u8) -> T) -> impl Iterator<Item = Result<(T, Span), Error>> {
    text.bytes().enumerate().filter(|&(_, byte)| byte != b' ').map(move |(at, byte)| match byte {
        b'@' => Err(Error::new(ErrorKind::NoMatch, Span::new(at, at + 1))),
        _ => Ok((token(byte), Span::new(at, at + 1))),
    })
}

/// The value, then the place of each error with its repair or its message.
fn summary<T: Debug>((value, errors): (Option<T>, Vec<Error>)) -> String {
    let errors = errors.iter().map(|error| match error.kind() {
        ErrorKind::Syntax { repair: Some(repair), .. } => {
            format!(", {} {repair}", error.span().start)
        }
        ErrorKind::Syntax { .. } => format!(", {}", error.span().start),
        _ => format!(", {:?} {error}", error.span().range()),
    });
    value.map_or("none".to_owned(), |value| format!("{value:?}").replace('"', ""))
        + &errors.collect::<String>()
}

macro_rules! suite {
    ($backend:ident, $spec:literal) => {
        mod $backend {
            use super::{scan, summary};

            flm_support::include_spec!($spec);

            fn token(byte: u8) -> Token {
                match byte {
                    b'a'..=b'z' => Token::ID(byte.into()),
                    b'0'..=b'9' => Token::N((byte - b'0').into()),
                    _ => Token::literal([byte]),
                }
            }

            fn statements(text: &str) -> String {
                summary(parse_recovering_statements(scan(text, token)))
            }

            fn expression(text: &str) -> String {
                summary(parse_recovering_e(scan(text, token)))
            }

            #[test]
            fn nonassoc_fails_at_the_second_operator() {
                let error = parse_e(scan("1=2=3", token)).unwrap_err();
                assert_eq!(error.span().start, 3);
                assert_eq!(error.to_string(), "expected `+`, `*` or end of input, found `=`");
            }

            #[test]
            fn an_error_rule_skips_to_its_token() {
                assert_eq!(statements("a; @; b;"), "[a, 3..4, b], 3..4 unexpected character");
                assert_eq!(statements("a; x y z; b;"), "[a, 5..8, b], 5");
                assert_eq!(statements("a; x y"), "none, 5");
                assert_eq!(statements("@@@;"), "[0..3], 0..3 unexpected character");
                assert!(parse_statements(scan("a; @; b;", token)).is_err());
            }

            #[test]
            fn three_tokens_must_follow_before_the_next_report() {
                assert_eq!(statements("+; a+;"), "[0..1, 4..5], 0");
                assert_eq!(statements("+; a;+;"), "[0..1, a, 5..6], 0, 5");
                assert_eq!(statements("+! a+;"), "[ok, 4..5], 0, 4");
            }

            #[test]
            fn actions_steer_the_recovery_but_cannot_make_it_endless() {
                assert_eq!(statements("{+a;"), "[cleared, a?], 1");
                assert_eq!(statements("[+;"), "[stuck, 1..2], 1");
                assert_eq!(statements("[a;"), "[stuck, a], 1");
            }

            #[test]
            fn a_repair_keeps_the_value_where_it_can() {
                assert_eq!(expression("2*(3+4"), "14, 6 insert `)`");
                assert_eq!(expression("((2*(3+4"), "14, 8 insert `)` `)` `)`");
                assert_eq!(expression("2+*3+4"), "9, 2 delete it");
                assert_eq!(expression("(2+3;*4"), "20, 4 replace it with `)`");
                assert_eq!(expression("2+@3"), "5, 2..3 unexpected character");
            }

            #[test]
            fn a_repair_that_keeps_the_value_comes_first() {
                // There is no `%missing` number, so the operators go.
                assert_eq!(
                    expression("(2+)*3+4+5*"),
                    "15, 3 delete what stands before it, 11 delete what stands before it"
                );
                // `1+2` has been computed by the time `)` proves wrong.
                assert_eq!(expression("1+2)*3"), "9, 3 delete it");
                assert_eq!(expression("((((((2"), "2, 7 insert `)` `)` `)` `)` `)` and more");
            }

            #[test]
            fn without_a_value_it_goes_on_checking() {
                assert_eq!(expression("((()))+1+1+((()))"), "none, 3 insert N, 14 insert N");
            }

            #[test]
            fn many_errors_on_a_deep_stack_come_to_an_end() {
                let (_, errors) = parse_recovering_e(scan(
                    &("1+(".repeat(20_000) + &"1+2+3+;".repeat(50) + "1+2+3"),
                    token,
                ));
                assert_eq!(errors.len(), 51);
                assert_eq!(
                    parse_recovering_statements(scan(&"a;b;+;".repeat(5000), token)).1.len(),
                    5000
                );
            }
        }
    };
}

suite!(code, "recovery.y");
suite!(table, "table-recovery.y");

macro_rules! raising {
    ($backend:ident, $spec:literal) => {
        mod $backend {
            use super::{scan, summary};

            flm_support::include_spec!($spec);

            fn token(byte: u8) -> Token {
                if byte == b';' { Token::literal(";") } else { Token::N((byte - b'0').into()) }
            }

            #[test]
            fn yyerror_starts_a_recovery_and_a_question_mark_does_not() {
                let guarded = |text| summary(parse_recovering_guarded(scan(text, token)));
                assert_eq!(
                    guarded("1;9;2;8;"),
                    "[1, -1, 2, -1], 2..3 too large, 6..7 this is not allowed here"
                );
                assert_eq!(guarded("9;7;9;"), "none, 0..1 too large, 2..3 fatal");
                assert_eq!(
                    summary(parse_recovering_bare(scan("19;1", token))),
                    "none, 1..2 too large, 2 delete it"
                );
                assert_eq!(
                    parse_guarded(scan("1;9;", token)).unwrap_err().to_string(),
                    "too large"
                );
            }
        }
    };
}

raising!(raising_code, "raising.y");
raising!(raising_table, "table-raising.y");
