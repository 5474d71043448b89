//! Which reading wins, when its actions run, and what the errors say.

use flm_support::ErrorKind;

use crate::scan;

flm_support::include_spec!("readings.y");

fn token(byte: u8) -> Token {
    if byte.is_ascii_lowercase() { Token::NAME(byte.into()) } else { Token::literal([byte]) }
}

fn sum_of(terms: usize) -> String {
    vec!["n"; terms].join("+")
}

#[test]
fn a_sum_has_a_catalan_number_of_trees() {
    let mut catalan = vec![1u64];
    for n in 1..60 {
        catalan.push(
            (0..n).fold(0, |sum, k| sum.wrapping_add(catalan[k].wrapping_mul(catalan[n - 1 - k]))),
        );
    }
    for terms in [1, 2, 3, 4, 10, 60] {
        let trees = parse_count(scan(&sum_of(terms), token), &mut Vec::new());
        assert_eq!(trees.unwrap(), catalan[terms - 1]);
    }
}

#[test]
fn work_ends_at_its_limit() {
    let error = parse_count(scan(&sum_of(2000), token), &mut Vec::new()).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::Limit(_)), "{error}");
}

#[test]
fn an_ambiguity_shows_its_span_and_both_readings() {
    let error = parse_sum(scan(" a + b + c ", token), &mut Vec::new()).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::Ambiguous));
    assert_eq!(error.span().range(), 1..10);
    assert_eq!(
        error.to_string(),
        "this sum is ambiguous: it reads as `sum + sum[sum + sum]` and as `sum[sum + sum] + sum`"
    );
}

#[test]
fn only_the_actions_of_the_winning_reading_run() {
    let mut log = Vec::new();
    parse_statements(scan("T(a); T(b)!; T(c)=;", token), &mut log).unwrap();
    assert_eq!(
        log.join(", "),
        "declare a, declaration at 0..5, use b, cast at 6..12, declare c, declaration at 13..19"
    );
}

#[test]
fn a_syntax_error_expects_what_any_reading_could_take() {
    let mut log = Vec::new();
    let error = parse_statements(scan("T(a) b", token), &mut log).unwrap_err();
    assert_eq!(error.message("T(a) b"), "expected `;`, `!` or `=`, found `b`");
    assert!(log.is_empty(), "{log:?}");
}

#[test]
fn hidden_left_recursion_runs_each_empty_action_at_any_depth() {
    for depth in [0, 1, 2, 50_000] {
        let mut log = Vec::new();
        let text = "n".to_owned() + &"!".repeat(depth);
        assert_eq!(parse_hidden(scan(&text, token), &mut log).unwrap(), depth);
        assert_eq!(log.len(), depth);
    }
}
