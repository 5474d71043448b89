//! `yy`, `yyextra` and `<<EOF>>` do the same in every back end and on streams.

#![forbid(unsafe_code)]
#![warn(clippy::pedantic)]

use std::io::{self, Read};

use flm_support::{Error, Span};

mod code {
    flm_support::include_spec!("code-handle.l");
}
mod table {
    flm_support::include_spec!("table-handle.l");
}
mod lazy {
    flm_support::include_spec!("lazy-handle.l");
}
mod borrowing {
    flm_support::include_spec!("borrowing.l");
}

/// Gives one of its pieces for each read.
struct Script(std::vec::IntoIter<io::Result<Vec<u8>>>);

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.next().expect("the scanner reads no more than it needs")?.as_slice().read(buffer)
    }
}

fn script<const N: usize>(pieces: [Result<&[u8], io::ErrorKind>; N]) -> Script {
    Script(
        Vec::from(pieces.map(|piece| piece.map(<[u8]>::to_vec).map_err(io::Error::from)))
            .into_iter(),
    )
}

fn show(items: impl Iterator<Item = Result<(String, Span), Error>>) -> Vec<String> {
    let show = |item: Result<(String, Span), Error>| match item {
        Ok((token, span)) => format!("{token} {:?}", span.range()),
        Err(error) => format!("{error} {:?}", error.span().range()),
    };
    items.map(show).collect()
}

#[track_caller]
fn check(input: &str, expected: &[&str]) {
    let bytes = input.bytes().map(|byte| Ok(vec![byte])).chain([Ok(Vec::new())]);
    assert_eq!(show(code::Scanner::new(input, &mut 0)), expected);
    assert_eq!(show(table::Scanner::new(input, &mut 0)), expected);
    assert_eq!(show(lazy::Scanner::new(input, &mut 0)), expected);
    assert_eq!(show(code::ReadScanner::new(input.as_bytes(), &mut 0)), expected);
    assert_eq!(
        show(code::ReadScanner::new(Script(bytes.collect::<Vec<_>>().into_iter()), &mut 0)),
        expected
    );
}

#[test]
fn conditions_nest_and_lines_count() {
    check("a\n/* /*\n*/ x */ b", &["a@1 0..1", "b@3 16..17", "end 17..17"]);
}

#[test]
fn the_end_rule_runs_again_only_after_a_change() {
    check("/*/*", &["unclosed, now in comment 4..4", "unclosed, now in INITIAL 4..4", "end 4..4"]);
    assert_eq!(code::Scanner::new(&"/*".repeat(20_000), &mut 0).flatten().count(), 20_001);
}

#[test]
fn more_joins_matches() {
    check("\"a\nb\"c", &["\"a\nb\" 0..5", "c@2 5..6", "end 6..6"]);
    check("\"ab", &["open \"ab 0..3"]);
}

#[test]
fn skipped_text_ends_what_a_macro_kept() {
    check("+a+ b", &["+a@1 0..2", "b@1 4..5", "end 5..5"]);
}

#[test]
fn less_shortens_the_text_and_the_span() {
    check("12345%", &["12:2 0..2", "34:2 2..4", "5:1 4..5", "again 5..6", "end 6..6"]);
}

#[test]
fn terminate_ends_the_scan() {
    check("a!b", &["a@1 0..1", "last 1..2"]);
}

#[test]
fn misuse_is_an_item() {
    check("*/", &["`yy.pop_state()` found no state to go back to 0..2", "end 2..2"]);
    check("<", &["`yy.less()` was asked to keep more than the text has 0..1", "end 1..1"]);
    check("1é", &["`yy.less()` would cut a character in two 0..3", "end 3..3"]);
    check("?a", &["the actions here never consume any input 0..1", "a@1 1..2", "end 2..2"]);
    check("~", &["the actions here never consume any input 1..1"]);
}

#[test]
fn the_extra_state_is_the_users() {
    let mut words = 0;
    let mut scanner = code::Scanner::new("a b", &mut words);
    scanner.next();
    **scanner.extra_mut() += 10;
    scanner.next();
    assert_eq!(**scanner.extra(), 12);

    let mut scanner = borrowing::Scanner::new("#a\nf (#\nπé", Vec::new());
    assert_eq!(scanner.by_ref().map(|item| item.unwrap().0).collect::<Vec<_>>(), ["f", "π", "é"]);
    assert_eq!(scanner.into_extra(), ["#a"]);
}

#[test]
fn a_stream_does_not_wait_when_a_token_cannot_grow() {
    let items = show(code::ReadScanner::new(script([Ok(b"ab;")]), &mut 0).take(2));
    assert_eq!(items, ["ab@1 0..2", "; 2..3"]);
}

#[test]
fn a_token_may_be_longer_than_the_buffer() {
    let word = "a".repeat(200_000);
    let items = show(code::ReadScanner::new(format!(" {word}").as_bytes(), &mut 0).take(1));
    assert_eq!(items, [format!("{word}@1 1..200001")]);
}

#[test]
fn invalid_utf8_is_an_item() {
    let items =
        show(code::ReadScanner::new(script([Ok(b"a\xff\nb\xe2"), Ok(b"\x82"), Ok(b"")]), &mut 0));
    assert_eq!(
        items,
        ["a@1 0..1", "invalid UTF-8 1..2", "b@2 3..4", "invalid UTF-8 4..6", "end 6..6"]
    );
}

#[test]
fn only_a_lasting_read_error_ends_the_scan() {
    use io::ErrorKind::{BrokenPipe, Interrupted, WouldBlock};
    let reader = script([Ok(b"a"), Err(Interrupted), Err(WouldBlock), Ok(b"b;"), Err(BrokenPipe)]);
    let expected = [
        "cannot read the input: operation would block 1..1",
        "ab@1 0..2",
        "; 2..3",
        "cannot read the input: broken pipe 3..3",
    ];
    assert_eq!(show(code::ReadScanner::new(reader, &mut 0)), expected);
}
