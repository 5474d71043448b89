//! Runs a peer that is a program around `peer.c`. Starting it and reading the input are not timed.

use std::{
    io::{self, Write},
    process::{Command, Output, Stdio},
    time::Duration,
};

use crate::workload::Run;

pub fn run(path: &str, text: &str) -> Result<Run, String> {
    let output = output(path, text).map_err(|cause| format!("{path}: {cause}"))?;
    if !output.status.success() {
        let cause = String::from_utf8_lossy(&output.stderr);
        return Err(format!("{} ({})", cause.trim(), output.status));
    }
    let printed = String::from_utf8_lossy(&output.stdout);
    parse(&printed).ok_or_else(|| format!("{path} printed {printed:?}"))
}

fn output(path: &str, text: &str) -> io::Result<Output> {
    let mut child = Command::new(path)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()?;
    // The program reads everything before it writes anything, so neither side waits for the other.
    if let Some(mut stdin) = child.stdin.take() {
        stdin.write_all(text.as_bytes())?;
    }
    child.wait_with_output()
}

fn parse(printed: &str) -> Option<Run> {
    let (digest, nanoseconds) = printed.trim().split_once(' ')?;
    Some(Run {
        digest: digest.parse().ok()?,
        time: Duration::from_nanos(nanoseconds.parse().ok()?),
    })
}
