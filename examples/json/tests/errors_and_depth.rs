//! What serde_json cannot vouch for: the messages, and documents deeper than its limit.

use flm_support::ErrorKind;

/// A hundred thousand levels: far more than a test's thread has room for in call frames.
fn deep_document() -> String {
    r#"[{"a":"#.repeat(50_000) + "1" + &"}]".repeat(50_000)
}

#[test]
fn errors_name_their_cause_and_text() {
    for (text, cause, marked) in [
        ("[1e999]", "number out of range", "1e999"),
        (r#"["\ud800"]"#, "half of a surrogate pair", r#""\ud800""#),
        (r#"["a\x"]"#, "invalid escape", r#""a\"#),
        ("[\"a\tb\"]", "control character in a string", "\"a\t"),
        (r#"["abc"#, "unclosed string", r#""abc"#),
        ("[?]", "unexpected character `?`", "?"),
    ] {
        let error = json::parse(text).unwrap_err();
        assert_eq!((&*error.to_string(), &text[error.span().range()]), (cause, marked));
    }
}

#[test]
fn a_deep_document_is_parsed_printed_and_dropped() {
    let text = deep_document();
    assert!(json::parse(&text).unwrap().to_string() == text);
}

#[test]
fn a_deep_value_is_dropped_on_an_error() {
    let text = format!("[{},]", deep_document());
    assert_eq!(json::parse(&text).unwrap_err().span().start, text.len() - 1);
}

#[test]
fn a_deep_value_is_dropped_when_a_later_member_replaces_it() {
    let text = format!(r#"{{"a":{},"a":0}}"#, deep_document());
    assert_eq!(json::parse(&text).unwrap().to_string(), r#"{"a":0}"#);
}

#[test]
fn endless_nesting_meets_the_limit() {
    let error = json::parse(&"[".repeat(2_000_000)).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::TooDeep), "{error}");
}
