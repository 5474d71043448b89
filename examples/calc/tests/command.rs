//! The calculator as its user sees it: values, and errors with their places.

use std::process::Command;

/// What the command prints: to standard output if it succeeds, to standard error if not.
fn calc(source: &str) -> Result<String, String> {
    let output = Command::new(env!("CARGO_BIN_EXE_calc")).arg(source).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    match output.status.code() {
        Some(0) => Ok(text(output.stdout)),
        Some(1) => Err(text(output.stderr)),
        _ => panic!("{source:?} ended with {output:?}"),
    }
}

#[test]
fn operators_bind_as_declared() {
    for (source, value) in [
        ("2 * (x + 4)", 14),
        ("1 + 2 * 3", 7),
        ("10 - 4 - 3", 3),
        ("100 / 10 / 5", 2),
        ("7 / 2 * 2", 6),
        ("-2 + 5", 3),
        ("2 - - -x", -1),
        ("\t1\r\n+\n1 ", 2),
    ] {
        assert_eq!(calc(source), Ok(format!("{value}\n")), "{source}");
    }
}

#[test]
fn scanner_and_action_errors_mark_their_text() {
    let too_large = "number too large to fit in target type";
    for (source, column, width, cause) in [
        ("1 + é", 5, 1, "unexpected character `é`"),
        ("1 + 99999999999999999999", 5, 20, too_large),
        ("1 + why", 5, 3, "unknown name"),
        ("1 + 6 / (x - 3) + 1", 5, 11, "division by zero"),
    ] {
        let carets = " ".repeat(column - 1) + &"^".repeat(width);
        let message = format!("input:1:{column}: error: {cause}\n{source}\n{carets}\n");
        assert_eq!(calc(source), Err(message));
    }
}

#[test]
fn a_syntax_error_names_what_can_follow() {
    for (source, headline) in [
        ("1 +\n* 2", "input:2:1: error: expected NUM, NAME, `-` or `(`, found `*`"),
        ("(1 2", "input:1:4: error: expected `)` or an operator, found `2`"),
        ("1 )", "input:1:3: error: expected end of input or an operator, found `)`"),
    ] {
        assert_eq!(calc(source).unwrap_err().lines().next(), Some(headline));
    }
}
