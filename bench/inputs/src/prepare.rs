//! Rules that turn a real file into the text that all contestants of a workload get. Where a rule
//! leaves something out, the input's name says how much is kept.

use std::{
    io::{self, Write},
    process::{Command, Stdio},
    thread,
};

use harness::workload::{Input, Outcome};

use crate::{sources::fail, typedefs};

/// A short line has fewer bytes than this.
const SHORT: usize = 40;

/// Standard C for what gcc's headers would spell with its extensions.
const PREPROCESS: &[&str] = &[
    "-E",
    "-P",
    "-std=c99",
    "-w",
    "-U__GNUC__",
    "-D__attribute__(x)=",
    "-D__builtin_va_list=char*",
    "-D__builtin_va_arg(list,type)=(*(type*)list)",
    "-D__builtin_offsetof(type,member)=((long)&((type*)0)->member)",
    "-xc",
    "-",
];

/// The short lines that `peer` accepts on their own, without those whose digest is that of the
/// empty text, such as blank lines and comments.
pub fn short_lines(input: Input, peer: fn(&str) -> Outcome) -> Input {
    let empty = peer("").ok();
    let has_tokens = |line| peer(line).is_ok_and(|digest| Some(digest) != empty);
    let lines = input.text.lines().filter(|line| line.len() < SHORT && has_tokens(line));
    let lines: Vec<_> = lines.map(|line| format!("{line}\n")).collect();
    let name = format!("{}, {} of {} lines", input.name, lines.len(), input.text.lines().count());
    Input { name, text: lines.concat() }
}

/// Cuts SQL after each `;` that ends a line, and keeps the pieces that `peer` accepts.
pub fn statements(input: Input, peer: fn(&str) -> Outcome) -> Input {
    let pieces = input.text.split_inclusive(";\n");
    let text: String = pieces.filter(|piece| peer(piece).is_ok()).collect();
    let share = 100 * text.len() / input.text.len().max(1);
    Input { name: format!("{}, {share}% kept", input.name), text }
}

/// C after gcc's preprocessor, with a `$` before each use of a typedef name.
pub fn preprocessed(input: Input) -> Input {
    let text = preprocess(&input.text).unwrap_or_else(|cause| {
        fail(format!("cannot preprocess {} with gcc: {cause}", input.name))
    });
    Input { name: format!("{}, preprocessed", input.name), text: typedefs::mark(&text) }
}

fn preprocess(text: &str) -> io::Result<String> {
    let mut gcc = Command::new("gcc")
        .args(PREPROCESS)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    let stdin = gcc.stdin.take();
    let output = thread::scope(|scope| {
        // A failure to write shows in gcc's status.
        scope.spawn(|| stdin.map(|mut stdin| stdin.write_all(text.as_bytes())));
        gcc.wait_with_output()
    })?;
    if !output.status.success() {
        return Err(io::Error::other(output.status.to_string()));
    }
    String::from_utf8(output.stdout).map_err(io::Error::other)
}
