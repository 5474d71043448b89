//! The memory in which a stream far larger than it is scanned.

use std::io::{self, Read, Write};

use super::{expect_tokens, scanners::C_LIKE, usage};
use crate::Result;

const STREAM_BYTES: usize = 1_000_000_000;
/// The line that the stream repeats. Its length is odd, so over time a read ends at every position
/// in it.
const LINE: &str = "total=f(12,\"é\")/*note*/\n";
const TOKENS_PER_LINE: usize = 10;

/// [`LINE`] without end.
struct Lines {
    offset: usize,
}

impl Read for Lines {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut filled = 0;
        while filled < buffer.len() {
            let copied = (&LINE.as_bytes()[self.offset..]).read(&mut buffer[filled..])?;
            self.offset = (self.offset + copied) % LINE.len();
            filled += copied;
        }
        Ok(filled)
    }
}

pub fn run(out: &mut impl Write) -> Result {
    let lines = STREAM_BYTES / LINE.len();
    let bytes = lines * LINE.len();
    let before = usage::cpu_time()?;
    let tokens = (C_LIKE.stream)(&mut Lines { offset: 0 }.take(bytes as u64));
    let seconds = (usage::cpu_time()? - before).as_secs_f64();
    expect_tokens("the stream", tokens, lines * TOKENS_PER_LINE)?;
    let peak = usage::peak_memory()? as f64 / 1e6;
    Ok(writeln!(
        out,
        "A stream of {} MB, {tokens} tokens: {seconds:.1} s, with a peak of {peak:.1} MB for the whole process.",
        bytes / 1_000_000
    )?)
}
