//! Deep and long programs compile, run and drop on a test thread's small stack, or else are refused.

use bpsc::Style;

use crate::{run, values};

const DEPTH: usize = 100_000;

fn nested(open: &str, core: &str, close: &str) -> String {
    [&open.repeat(DEPTH), core, &close.repeat(DEPTH)].concat()
}

fn result_is(block: &str, expected: usize) {
    assert_eq!(run(&format!("in/out X; {block}."), &[1]), values(&[expected as i64]));
}

#[test]
fn deep_expressions() {
    result_is(&format!("X := {}", nested("(", "2", ")")), 2);
    result_is(&format!("X := {}", nested("1 + (", "0", ")")), DEPTH);
    result_is(&format!("if {} then X := {}", nested("not ", "X = 1", ""), nested("-", "2", "")), 2);
}

#[test]
fn a_sum_of_a_million_terms() {
    result_is(&format!("X := X{}", "+1".repeat(999_999)), 1_000_000);
}

#[test]
fn deep_commands() {
    result_is(&nested("begin ", "X := 2", " end"), 2);
    result_is(&nested("if X = 0 then X := 0 else ", "X := 2", ""), 2);
    result_is(&nested("while X = 1 do ", "X := 2", ""), 2);
}

#[test]
fn deep_procedures() {
    result_is(&nested("proc P; ", "X := 2", "; P()"), 2);
}

#[test]
fn recursion_a_million_deep() {
    let block = "var N; proc P; var Mine;
                 if N < 1000000 then begin N := N + 1; P(); X := X + 1 end; P()";
    result_is(block, 1_000_001);
}

#[test]
fn an_error_in_a_long_line_is_shown_short() {
    let source = format!("in/out X; X := {}.", nested("1 + (", "Y", ")"));
    let text = bpsc::check(&source).unwrap_err().render("long.bps", &source, Style::Plain);
    assert!(text.contains("`Y` is not declared") && text.len() < 1000);
}

#[test]
fn nesting_past_the_parsers_limit_is_refused() {
    let source = format!("in/out X; X := {}", "(".repeat(3_000_000));
    assert_eq!(bpsc::check(&source).unwrap_err().to_string(), "the input is nested too deeply");
}

#[test]
fn a_source_past_the_size_limit_is_refused() {
    let source = String::from_utf8(vec![0; bpsc::MAX_SOURCE_LEN + 1]).unwrap();
    for errors in [bpsc::check(&source).err(), bpsc::read_listing(&source).err()] {
        let message = errors.unwrap().to_string();
        assert_eq!(message, "the program is longer than 256 MiB");
    }
}

#[test]
fn deep_types_and_selectors() {
    for (open, close, selector) in [("array[1..1] of ", "", "[1]"), ("record f: ", " end", ".f")] {
        let ty = nested(open, "int", close);
        let place = nested("", "V", selector);
        result_is(&format!("var V: {ty}; begin {place} := 2; X := {place} end"), 2);
    }
    let index = nested("A[", "0", "]");
    result_is(&format!("var A: array[0..0] of int; X := {index}"), 0);
}

#[test]
fn a_long_chain_of_pointer_types() {
    let chain: Vec<_> =
        (0..DEPTH).map(|n| format!("T{n} = pointer to T{}", (n + 1) % DEPTH)).collect();
    result_is(
        &format!("type {}; var P: T0; Q: T1; begin new(P); Q := P^ end", chain.join(", ")),
        1,
    );
}
