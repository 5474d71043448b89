//! What actions can do, in a crate as strict as a user's can be.

#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, rust_2018_idioms, clippy::pedantic, clippy::nursery)]

extern crate alloc;

use alloc::{
    string::{String, ToString},
    vec::Vec,
};

use Token::{At, Literal, Number, Text, Word};
use flm_support::{ErrorKind, Span};

mod actions {
    use alloc::{format, string::String};
    flm_support::include_spec!("actions.l");
}
mod bytes {
    flm_support::include_spec!("bytes.l");
}
mod shadowing {
    flm_support::include_spec!("shadowing.l");
}

#[derive(Debug, PartialEq)]
pub(crate) enum Token<'input> {
    Number(i64),
    Word(&'input str),
    Text(String),
    At(usize),
    Literal(&'input str),
}

impl<'input> Token<'input> {
    const fn literal(text: &'input str) -> Self {
        Self::Literal(text)
    }
}

fn tokens(input: &str) -> Vec<Token<'_>> {
    actions::Scanner::new(input).map(|item| item.unwrap().0).collect()
}

#[test]
fn an_action_yields_its_value_or_what_it_returns() {
    assert_eq!(tokens("12 word #5 #0"), [Number(12), Word("word"), Number(-5), Word("zero")]);
    assert_eq!(tokens("%1 ?1 ?2 &1"), [1, 1, 2, 1].map(Number));
    assert_eq!(tokens("  here never"), [At(2), Word("never")]);
}

#[test]
fn an_action_without_a_value_goes_on_scanning() {
    assert_eq!(tokens("#101 %2 &2 unit\t\n3\n"), [Number(3)]);
}

#[test]
fn a_bar_shares_the_next_action() {
    assert_eq!(tokens("one uno eins"), [1, 1, 1].map(Number));
}

#[test]
fn rust_passes_through_untouched() {
    assert_eq!(tokens("braces call"), ["}{\"braces", "CALL"].map(|text| Text(text.into())));
    assert_eq!(tokens("closure percent"), [4, 3].map(Number));
}

#[test]
fn each_literal_gets_its_own_text() {
    assert_eq!(tokens("-+<<=>"), ["-", "+", "<", "<=", ">"].map(Literal));
}

#[test]
fn errors_are_items_and_the_scan_goes_on() {
    let mut scanner = actions::Scanner::new("fail € 1 ");
    let error = scanner.next().unwrap().unwrap_err();
    assert_eq!((error.to_string().as_str(), error.span()), ("failed", Span::new(0, 4)));
    let error = scanner.next().unwrap().unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::NoMatch));
    assert_eq!(error.span(), Span::new(5, 8));
    assert_eq!(scanner.next().unwrap().unwrap(), (Number(1), Span::new(9, 10)));
    assert!(scanner.next().is_none() && scanner.next().is_none());
}

#[test]
#[should_panic(expected = "on line 24")]
fn an_action_is_on_its_line_of_the_spec() {
    tokens("panic");
}

#[test]
fn bytes_with_an_error_type_of_their_own() {
    let mut scanner = bytes::Scanner::new(b"\xC3\xA9\0\xFF\xFF");
    assert_eq!(scanner.next().unwrap().unwrap().0, "é".as_bytes());
    assert_eq!(scanner.next().unwrap().unwrap().0, b"\0\xFF");
    let kind = scanner.next().unwrap().unwrap_err().into_kind();
    assert!(matches!(kind, ErrorKind::Action(error) if error.valid_up_to() == 0));
}

#[test]
fn the_users_names_do_not_disturb_generated_code() {
    use shadowing::Token as Name;
    let items = shadowing::Scanner::new("none ok some other");
    let tokens: Vec<_> = items.map(|item| item.ok().map(|(name, _)| name)).collect();
    assert_eq!(tokens, [Some(Name::None), Some(Name::Ok), Some(Name::Some), None]);
}
