//! Runs the command.

use std::process::{Command, Output};

fn run(numbers: impl IntoIterator<Item = String>) -> Output {
    Command::new(env!("CARGO_BIN_EXE_binary")).args(numbers).output().unwrap()
}

#[test]
fn numbers_have_their_values() {
    let whole = (0..64).map(|n| (format!("{n:b}"), f64::from(n)));
    let sixteenths =
        (0..256).map(|n| (format!("{:b}.{:04b}", n / 16, n % 16), f64::from(n) / 16.0));
    let (numbers, expected): (Vec<_>, String) =
        whole.chain(sixteenths).map(|(number, value)| (number, format!("{value}\n"))).unzip();
    assert_eq!(String::from_utf8(run(numbers).stdout).unwrap(), expected);
}

#[test]
fn anything_else_is_refused() {
    for text in ["", "12", "1.", "1.0.1"] {
        let output = run([text.to_owned()]);
        assert_eq!((output.status.code(), output.stdout.len()), (Some(1), 0), "{text}");
    }
}
