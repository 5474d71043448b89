//! What only large grammars bring out: shared rows of shifts, batches of rules, and wide numbers.

use test_parsers::subjects::span_of;

mod keywords {
    flm_support::include_spec!("keywords.y");
}
mod long_rule {
    flm_support::include_spec!("long-rule.y");
}

#[test]
fn every_keyword_is_a_name_in_every_statement() {
    let parse = |words: &[&str]| {
        keywords::parse(words.iter().map(|word| Ok((keywords::Token::literal(word), span_of(0)))))
            .ok()
    };
    let words: Vec<String> = (0..150).map(|n| format!("k{n}")).collect();
    for (first, statement) in words.iter().enumerate() {
        for (second, name) in words.iter().enumerate() {
            assert_eq!(parse(&[statement, name]), Some(1000 * (first + 1) + second));
            assert_eq!(
                parse(&[statement, name, "!"]),
                (first == second).then_some(1000 * (first + 1) + 999)
            );
        }
    }
}

#[test]
fn states_beyond_sixteen_bits_stay_apart() {
    let parse = |length| {
        long_rule::parse(
            (0..length).map(|index| Ok((long_rule::Token::literal("a"), span_of(index)))),
        )
    };
    parse(33_000).unwrap();
    assert_eq!(parse(32_999).unwrap_err().to_string(), "expected `a`, found end of input");
    assert_eq!(parse(33_001).unwrap_err().span(), span_of(33_000));
}
