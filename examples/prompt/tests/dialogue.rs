//! Each answer arrives before the next line is typed.

use std::{
    io::{BufReader, Read, Write},
    process::{Command, Stdio},
    sync::mpsc,
    thread,
    time::Duration,
};

/// Only so that a prompt which waits for more input fails the test instead of hanging it.
const PATIENCE: Duration = Duration::from_secs(60);

/// Types each line and awaits its reply. Then ends the input, and returns what is still printed.
fn talk(dialogue: &[(&str, &str)]) -> String {
    let mut prompt = Command::new(env!("CARGO_BIN_EXE_prompt"));
    let prompt = prompt.stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = prompt.spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    let output = child.stdout.take().unwrap();
    let (sender, printed) = mpsc::channel();
    let mut bytes = BufReader::new(output).bytes();
    thread::spawn(move || bytes.try_for_each(|byte| sender.send(char::from(byte.unwrap()))));

    for (line, reply) in [("", "> ")].iter().chain(dialogue) {
        input.write_all(line.as_bytes()).unwrap();
        for expected in reply.chars() {
            assert_eq!(printed.recv_timeout(PATIENCE), Ok(expected), "{line:?}");
        }
    }
    drop(input);
    assert!(child.wait().unwrap().success());
    printed.iter().collect()
}

#[test]
fn a_finished_entry_is_answered_and_another_asks_for_more() {
    let rest = talk(&[
        ("1 + 2 * 3\n", "7\n> "),
        ("\n", "> "),
        ("r = (1 +\n", ". "),
        ("2\n", ". "),
        (")\r\n", "3\n> "),
        ("-2 * r\n", "-6\n> "),
    ]);
    assert_eq!(rest, "\n");
}

#[test]
fn an_error_drops_its_entry_and_nothing_else() {
    talk(&[
        ("x = 1\n", "1\n> "),
        ("x = 2 ? (\n", "error: unexpected character `?`\n> "),
        ("x = y\n", "error: unknown name\n> "),
        ("x = (\n", ". "),
        (") 3\n", "error: expected an expression, found `)`\n> "),
        ("x\n", "1\n> "),
    ]);
}

#[test]
fn the_end_of_the_input_ends_an_entry() {
    assert_eq!(talk(&[("6 / 4", "")]), "\n1.5\n");
    assert!(
        talk(&[("6 /\n", ". ")]).starts_with("\nerror: expected an expression, found end of input")
    );
}
