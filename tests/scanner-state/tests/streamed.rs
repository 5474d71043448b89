//! `reject`, `top_state`, the byte-order mark and steering do the same in a text and on a stream.

#![forbid(unsafe_code)]
#![warn(clippy::pedantic)]

mod common;

use common::{show, Trickle};

mod code {
    flm_support::include_spec!("code-streamed.l");
}
mod table {
    flm_support::include_spec!("table-streamed.l");
}
mod lazy {
    flm_support::include_spec!("lazy-streamed.l");
}
mod bytes {
    flm_support::include_spec!("marked_bytes.l");
}

#[track_caller]
fn check(input: &str, expected: &str) {
    assert_eq!(show(code::Scanner::new(input)), expected);
    assert_eq!(show(table::Scanner::new(input)), expected);
    assert_eq!(show(lazy::Scanner::new(input)), expected);
    assert_eq!(show(lazy::ReadScanner::new(Trickle(input.as_bytes()))), expected);
    assert_eq!(show(code::ReadScanner::new(input.as_bytes())), expected);
    assert_eq!(show(code::ReadScanner::new(Trickle(input.as_bytes()))), expected);
}

#[test]
fn reject_goes_to_later_rules_and_then_to_shorter_texts() {
    check("if", "keyword if 0..2; if 0..2");
    check("inner", "keyword in 0..2; in 0..2; ne 2..4; r 4..5");
    check("go!", "context 0..2; go 0..2; unexpected character `!` 2..3");
}

#[test]
fn reject_keeps_the_condition_the_line_start_and_the_kept_text_of_its_match() {
    check("do it", "do 0..2; IT 3..5");
    check("dot", "do 0..2; T 2..3");
    check("done", "do 0..2; NE 2..4");
    check("4\n44", "four 0..1; four 2..3; unexpected character `4` 3..4");
    check("-if", "keyword -if 0..3; -i 0..2; f 2..3");
}

#[test]
fn top_state_is_the_saved_condition() {
    check("?((", "None 0..1; Some(INITIAL) 1..2; Some(INNER) 2..3");
}

#[test]
fn a_helper_that_needs_the_whole_input_is_told_so() {
    assert_eq!(show(code::Scanner::new("123")), "rest 23 0..1; k 100..101");
    for (input, method) in [("1", "rest"), ("2", "advance"), ("3", "push_input")] {
        let items = show(code::ReadScanner::new(input.as_bytes()));
        assert!(items.contains(&format!("`yy.{method}()` cannot work on a stream")), "{items}");
    }
}

#[test]
fn a_line_starts_after_the_mark() {
    check("\u{FEFF}#", "directive 3..4");
    check("\u{FEFF}4", "four 3..4");
    check("\u{FEFF}", "");
    for (input, expected) in [
        (&b"\xEF\xBB\xBF##"[..], "1 3..4; 2 4..5"),
        (b"\xEF!#", "3 0..2; 2 2..3"),
        (b"\xEF\xBB", "unexpected byte 0xEF 0..1; unexpected byte 0xBB 1..2"),
    ] {
        assert_eq!(show(bytes::Scanner::new(input)), expected);
        assert_eq!(show(bytes::ReadScanner::new(Trickle(input))), expected);
    }
}

#[test]
fn the_caller_steers_a_stream_and_gets_its_rest() {
    let mut scanner = code::ReadScanner::new(&b"a b c.tail\xFF"[..]);
    scanner.push_state(code::Condition::UPPER);
    assert_eq!(show(scanner.by_ref().take(1)), "A 0..1");
    scanner.pop_state();
    scanner.pop_state();
    let expected = "`pop_state()` found no state to go back to 1..1; b 2..3; c 4..5";
    assert_eq!(show(scanner.by_ref()), expected);
    assert_eq!(scanner.into_inner(), (&b""[..], b"tail\xFF".to_vec()));
}
