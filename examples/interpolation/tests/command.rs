//! The same characters are text in a string and code in a hole, at any depth.

use std::process::Command;

/// The value, or the first line of the error.
fn evaluate(source: &str) -> Result<String, String> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_interpolation"));
    let output = command.arg(source).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    if output.status.success() {
        Ok(text(output.stdout))
    } else {
        Err(text(output.stderr).lines().next().unwrap().to_owned())
    }
}

#[test]
fn holes_and_strings_nest() {
    for (source, value) in [
        (r#""Hello, ${upper("${name}!")}""#, "Hello, WORLD!"),
        (r#""name + ${ name + "" } + name""#, "name + World + name"),
        (r#""a${"b${"}"}c"}d""#, "ab}cd"),
        (r#""$5 \${name} \"\\\n.""#, "$5 ${name} \"\\\n."),
    ] {
        assert_eq!(evaluate(source), Ok(format!("{value}\n")));
    }
}

#[test]
fn errors_have_their_place() {
    for (source, column, cause) in [
        (r#""a ${who}""#, 6, "there is no variable `who`"),
        (r#""a\q""#, 3, "unknown escape"),
        (r#""a" }"#, 5, "unexpected character `}`"),
        (r#""${"a""#, 7, "expected `+` or `}`, found end of input"),
    ] {
        let message = format!("input:1:{column}: error: {cause}");
        assert_eq!(evaluate(source), Err(message));
    }
}
