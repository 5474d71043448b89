//! Valid Rust means in an action what it means in a function.

#![forbid(dead_code, unreachable_code, unused_mut, unused_variables, nonstandard_style)]

mod scanner {
    flm_support::include_spec!("any_rust.l");
}

fn scan(input: &str) -> Vec<String> {
    scanner::Scanner::new(input).map(|item| item.unwrap().0).collect()
}

#[test]
fn return_leaves_the_action_from_within_macros_and_labels() {
    assert_eq!(scan("a1 a b2 b c e"), ["1", "no digit", "2", "local macro", "label"]);
}

#[test]
fn a_return_that_is_data_stays_as_written() {
    assert_eq!(scan("d"), ["return 1 keyword"]);
}

#[test]
fn a_variable_may_have_the_name_of_a_start_condition() {
    assert_eq!(scan("? #note ? @me"), ["elsewhere", "note", "in comment", "me 1"]);
    assert_eq!(scan("! ! ?"), ["false", "true", "in word"]);
}

#[test]
fn a_variable_may_be_called_yytext() {
    assert_eq!(scan("<z"), ["<Z", "z"]);
}

#[test]
fn a_function_that_is_given_yy_may_keep_text() {
    assert_eq!(scan("++z + z"), ["++z", "z"]);
}
