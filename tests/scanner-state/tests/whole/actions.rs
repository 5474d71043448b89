use scanner::{Condition, Scanner};

use crate::common::show;

fn scan(input: &str, texts: &[&str]) -> String {
    show(Scanner::new(input, texts))
}

#[test]
fn emitted_tokens_come_first_and_in_order() {
    assert_eq!(scan("+a", &[]), "(+, 0) 0..1; (+, 0) 0..1; (third, 1) 0..1; (own, 0) 0..1; (a, 1) 1..2");
    assert_eq!(scan("!a", &[]), "(first, 0) 0..1; failed 0..1; (a, 1) 1..2");
}

#[test]
fn advance_grows_the_text_and_the_span() {
    assert_eq!(scan("2:\n\na", &[]), "(2:\\n\\n, 4) 0..4; (a, 3) 4..5");
    assert_eq!(scan("2:a", &[]), "`yy.advance()` was asked to go past the end of the input 0..2; (a, 1) 2..3");
    assert_eq!(scan("1:é", &[]), "`yy.advance()` would cut a character in two 0..2; (é, 1) 2..4");
}

#[test]
fn set_span_changes_only_the_item() {
    assert_eq!(show(Scanner::new("'ab'c", &[]).with_offset(10)), "(quoted, 0) 11..13; (c, 1) 14..15");
    assert_eq!(scan("`", &[]), "`yy.set_span()` was given a span that ends before it starts 0..1");
}

#[test]
fn a_pushed_text_has_its_own_spans_lines_and_mark() {
    assert_eq!(
        scan("\n\n@0#", &["#\n@1b", "\u{FEFF}#$"]),
        "(directive, 1) 100..101; (directive, 1) 203..204; unexpected character `$` 204..205; \
         (b, 2) 104..105; (#, 3) 4..5"
    );
}

#[test]
fn the_last_text_pushed_is_scanned_first() {
    assert_eq!(scan("&c", &[]), "(both, 0) 0..1; (b, 1) 200..201; (a, 1) 100..101; (c, 1) 1..2");
}

#[test]
fn the_end_rule_can_push_again_and_again() {
    assert_eq!(scan("", &["last", "last"]), "(z, 1) 900..901; (z, 1) 900..901");
}

#[test]
fn terminate_ends_all_texts() {
    assert_eq!(scan("@0b", &["a.c"]), "(a, 1) 100..101");
}

#[test]
fn endless_pushing_ends_in_one_error() {
    let too_deep = "`yy.push_input()` nests more than 10,000 texts 100..102; (a, 1) 2..3";
    assert_eq!(scan("@0a", &["@0"]), too_deep);
    assert_eq!(scan("@0a", &["@0@0"]), too_deep);
    assert_eq!(scan("%a", &[]), "the actions here never consume any input 0..1; (a, 1) 1..2");
    assert_eq!(scan("^", &[]), "`yy.push_input()` was given an offset too large for the text 0..1");
    assert_eq!(Scanner::new(&"@0".repeat(20_000), &["a"]).flatten().count(), 20_000);
}

#[test]
fn only_a_leading_mark_is_skipped() {
    let items = scan("\u{FEFF}#\u{FEFF}", &[]);
    assert!(items.starts_with("(directive, 1) 3..4; unexpected character U+FEFF"), "{items}");
    assert!(scan("\u{FEFF}\u{FEFF}", &[]).ends_with(" 3..6"));
}
