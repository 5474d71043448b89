//! The forms that actions and declarations can take.

#![warn(clippy::pedantic)]

mod parser {
    flm_support::include_spec!("actions.y");
}

use flm_support::Error;
use parser::Token;
use test_parsers::subjects::span_of;

/// The spec names it from its own module.
type Seen<'a> = Vec<&'a str>;

fn parse<'a>(
    text: &'a str,
    seen: &mut Vec<&'a str>,
) -> Result<String, Error<std::num::ParseIntError>> {
    let token = |word: &'a str| match word {
        "if" => Token::r#if,
        "{" | "#" | "<=" | "?" => Token::literal(word),
        _ => Token::WORD(word),
    };
    parser::parse(
        text.split(' ').enumerate().map(|(index, word)| Ok((token(word), span_of(index)))),
        seen,
        10,
    )
}

fn value(text: &str) -> String {
    parse(text, &mut Vec::new()).unwrap()
}

#[test]
fn strings_characters_and_comments_pass_through() {
    assert_eq!(value("{"), "}$1\"}@1}$7");
}

#[test]
fn named_references_leave_the_users_variables_alone() {
    assert_eq!(value("# 7 2"), "6");
}

#[test]
fn return_gives_the_result() {
    assert_eq!(value("if "), "empty");
    assert_eq!(value("if x"), "1..6");
}

#[test]
fn parameters_are_as_declared_and_keep_their_changes() {
    let mut seen = Vec::new();
    assert_eq!(parse("<= a b", &mut seen).unwrap(), "12");
    assert_eq!(seen, ["a", "b"]);
}

#[test]
fn a_failing_action_has_its_rules_span() {
    let error = parse("# 7 x", &mut Vec::new()).unwrap_err();
    assert_eq!(
        (error.span(), error.to_string().as_str()),
        (span_of(2), "invalid digit found in string")
    );
}

#[test]
fn an_unknown_literal_is_a_syntax_error() {
    let error = parse("<= ?", &mut Vec::new()).unwrap_err();
    assert_eq!(error.to_string(), "expected word or end of input, found token");
}
